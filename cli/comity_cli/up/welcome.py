"""What `comity up` prints once it is ready."""

import json
import shlex
from pathlib import Path

from comity_cli.up.addresses import Addresses
from comity_cli.up.gateway import DEMO_PATH

_COMMENT = {"id": "first", "author": "ann", "text": "You are an idiot and nobody wants you here."}


def welcome(
    addresses: Addresses,
    data: Path,
    key_file: Path | None,
    *,
    console_link: str,
    has_demo: bool,
    llm: str | None = None,
) -> str:
    """`key_file` is None when the key came from the environment. The key itself is never shown."""
    lines = [
        "Comity is ready. Ctrl-C stops it.",
        "",
        f"  HTTP       {addresses.http_url}",
        f"  gRPC       {addresses.grpc_target}",
        f"  Admin key  {key_file or 'COMITY_ADMIN_KEY in the environment'}",
        f"  Data       {data}",
        *([f"  LLM        {llm}, on llama.cpp"] if llm else []),
        "",
    ]
    lines += ["Open the console. This link signs you in, once:", "", f"  {console_link}", ""]
    if has_demo:
        key = f"$(cat {shlex.quote(str(key_file))})" if key_file else "$COMITY_ADMIN_KEY"
        url = f"{addresses.http_url}{DEMO_PATH}/comments?wait=5"
        curl = (
            f'curl {shlex.quote(url)} -H "Authorization: Bearer {key}" '
            f"-H 'Content-Type: application/json' -d {shlex.quote(json.dumps(_COMMENT))}"
        )
        lines += ["Post a comment to the demo community:", "", f"  {curl}", ""]
    return "\n".join(lines)
