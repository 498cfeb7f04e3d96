"""The `comity up` command."""

from pathlib import Path
from typing import Annotated

import typer

from comity_cli.up.addresses import DEFAULT_GRPC_PORT, DEFAULT_PORT, choose_addresses

DataDir = Annotated[
    Path,
    typer.Option(
        envvar="COMITY_DATA_DIR",
        metavar="DIR",
        readable=False,
        help="Where the database and the admin key are kept.",
    ),
]
DEFAULT_DATA_DIR = Path(".comity")


def up(
    data_dir: DataDir = DEFAULT_DATA_DIR,
    port: Annotated[
        int, typer.Option(min=0, max=65535, metavar="N", help="The HTTP port; 0 picks a free one.")
    ] = DEFAULT_PORT,
    grpc_port: Annotated[
        int | None,
        typer.Option(
            min=0,
            max=65535,
            metavar="N",
            help=f"The gRPC port: {DEFAULT_GRPC_PORT}, or a free one with another --port.",
        ),
    ] = None,
    host: Annotated[
        str, typer.Option(metavar="H", help="The address to listen on; 0.0.0.0 is every one.")
    ] = "127.0.0.1",
    local_llm: Annotated[
        str | None,
        typer.Option(
            metavar="FILE_OR_HUB_NAME",
            help="Also run llama.cpp on a GGUF file, or on OWNER/REPO:QUANT from Hugging Face.",
        ),
    ] = None,
) -> None:
    """Run everything on this machine: Postgres, Valkey and every service."""
    # Imported here, so that the other commands do not pay for them.
    from comity_cli.up.bytecode import compiling
    from comity_cli.up.data_directory import open_data_directory

    with open_data_directory(data_dir) as directory, compiling(directory.bytecode) as is_compiled:
        from comity_cli.up.llama import prepare_local_llm
        from comity_cli.up.stack import run_stack

        addresses = choose_addresses(host, port, grpc_port)
        # Last, so that no download is waited for in vain.
        llm = None if local_llm is None else prepare_local_llm(local_llm)
        run_stack(directory, addresses, llm, is_compiled)
