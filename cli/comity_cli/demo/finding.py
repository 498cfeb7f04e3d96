"""Finding the address and the admin key of a running `comity up`."""

from contextlib import suppress
from itertools import pairwise
from pathlib import Path

import psutil

from comity_cli.up.addresses import Addresses
from comity_cli.up.data_directory import is_header_safe, locate
from comity_cli.up.process import recorded_process
from comity_core.domain.errors import StartupError
from comity_core.runtime.settings import Settings, read_settings


def gateway_url(data_dir: Path) -> str:
    """The running gateway's URL, read from its process so the key goes to no other listener."""
    directory = locate(data_dir)
    with suppress(OSError, KeyError, psutil.Error):
        if gateway := recorded_process(directory.pid_files / "gateway.pid"):
            flags = dict(pairwise(gateway.cmdline()))
            ports = int(flags["--port"]), int(flags["--grpc-port"])
            return Addresses(flags["--host"], *ports).http_url
    raise StartupError(
        f"Comity is not running in {directory.path}; start `comity up`, or give --data-dir or --url"
    )


def admin_key(data_dir: Path, key_file: Path | None) -> str:
    if key_file is None and (given := read_settings(Settings).admin_key):
        source, key = "COMITY_ADMIN_KEY", given.get_secret_value()
    else:
        file = key_file or locate(data_dir).admin_key_file
        try:
            source, key = str(file), file.read_text("utf-8-sig", errors="replace")
        except OSError as error:
            raise StartupError(
                f"cannot read {file} ({error.strerror}); give --key-file, or set COMITY_ADMIN_KEY"
            ) from None
    if not is_header_safe(key.strip()):
        raise StartupError(f"{source} holds no usable key")
    return key.strip()
