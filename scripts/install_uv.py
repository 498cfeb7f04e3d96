"""Install the uv that the lock file names, with the standard library alone.

Usage: python scripts/install_uv.py LOCK_FILE DESTINATION
"""

import hashlib
import importlib.util
import io
import platform
import subprocess
import sys
import tempfile
import tomllib
import urllib.request
import venv
import zipfile
from pathlib import Path
from typing import Any

_DOWNLOAD_TIMEOUT_S = 60


def main(lock_file: Path, destination: Path) -> None:
    packages = tomllib.loads(lock_file.read_text(encoding="utf-8"))["package"]
    package = next(package for package in packages if package["name"] == "uv")
    print(f"Installing uv {package['version']} as {destination}", file=sys.stderr)
    destination.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=destination.parent) as name:
        scratch = Path(name).resolve()
        # pip comes first because it knows this machine's mirror, proxy and certificates.
        python = _python_with_pip(scratch)
        wheel = _fetch_with_pip(python, package, scratch) if python else _fetch_directly(package)
        digest = f"sha256:{hashlib.sha256(wheel).hexdigest()}"
        if digest not in [locked["hash"] for locked in package["wheels"]]:
            sys.exit(f"the uv that was downloaded is not the one in {lock_file}; try again")
        with zipfile.ZipFile(io.BytesIO(wheel)) as archive:
            member = next(name for name in archive.namelist() if name.endswith("/scripts/uv"))
            program = scratch / "uv"
            program.write_bytes(archive.read(member))
        program.chmod(0o755)
        program.replace(destination)


def _python_with_pip(scratch: Path) -> Path | None:
    if importlib.util.find_spec("pip"):
        return Path(sys.executable)
    if importlib.util.find_spec("ensurepip"):
        try:
            venv.create(scratch / "venv", with_pip=True, symlinks=True)
        except (subprocess.CalledProcessError, SystemExit):
            return None
        return scratch / "venv" / "bin" / "python"
    return None


def _fetch_with_pip(python: Path, package: dict[str, Any], scratch: Path) -> bytes:
    options = ["--quiet", "--disable-pip-version-check", "--only-binary=:all:", f"--dest={scratch}"]
    command = [str(python), "-m", "pip", "download", *options, f"uv=={package['version']}"]
    if subprocess.run(command).returncode != 0:
        sys.exit("pip cannot download uv; check the network, or put uv on the PATH")
    return next(scratch.glob("uv-*.whl")).read_bytes()


def _fetch_directly(package: dict[str, Any]) -> bytes:
    """Debian and Ubuntu ship a Python that has neither pip nor ensurepip."""
    system = "macosx" if sys.platform == "darwin" else "manylinux"
    for wheel in package["wheels"]:
        filename = wheel["url"].rpartition("/")[2]
        if system in filename and filename.endswith(f"_{platform.machine()}.whl"):
            try:
                with urllib.request.urlopen(wheel["url"], timeout=_DOWNLOAD_TIMEOUT_S) as response:
                    return bytes(response.read())
            except OSError as error:
                sys.exit(f"cannot download uv ({error}); check the network, or put uv on the PATH")
    sys.exit(f"no uv is locked for {sys.platform} on {platform.machine()}; put uv on the PATH")


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
