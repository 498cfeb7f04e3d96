"""Generate the gateway's gRPC stubs. With --check, only say whether they are current."""

import argparse
import os
import subprocess
import sys
import tempfile
from pathlib import Path

_ROOT = Path(__file__).resolve().parent.parent
_PACKAGE = "comity_gateway/rpc"
_GATEWAY = _ROOT / "services" / "gateway"


def generate(into: Path) -> None:
    outputs = [f"--{plugin}_out={into}" for plugin in ("python", "grpc_python", "mypy")]
    command = [
        *(sys.executable, "-m", "grpc_tools.protoc", *outputs),
        # The mapping makes the stubs import each other by their place in the package.
        f"-I{_PACKAGE}={_ROOT / 'proto' / 'comity' / 'v1'}",
        "--mypy_opt=quiet",
        f"{_PACKAGE}/moderation.proto",
    ]
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ.get("PATH", "")])
    subprocess.run(command, check=True, env={**os.environ, "PATH": path})


def stale_stubs() -> list[Path]:
    with tempfile.TemporaryDirectory() as scratch:
        generate(Path(scratch))
        return [
            committed
            for fresh in Path(scratch, _PACKAGE).iterdir()
            if not (committed := _GATEWAY / _PACKAGE / fresh.name).exists()
            or committed.read_bytes() != fresh.read_bytes()
        ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true")
    if not parser.parse_args().check:
        generate(_GATEWAY)
    elif stale := stale_stubs():
        sys.exit(f"out of date: {', '.join(path.name for path in stale)}; run `make proto`")


if __name__ == "__main__":
    main()
