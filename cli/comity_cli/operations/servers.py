"""Finding the servers that a command is about: those in the environment, or the embedded ones."""

import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from asyncpg import UndefinedTableError

from comity_cli.up.data_directory import locate, open_data_directory
from comity_cli.up.postgres import EmbeddedPostgres
from comity_cli.up.valkey import EmbeddedValkey
from comity_core.domain.errors import StartupError
from comity_core.runtime.outages import outage_cause
from comity_core.runtime.settings import Settings, read_settings

# Postgres stops when it has no room for the next file of its write-ahead log.
_LOG_FILE_BYTES = 16 * 2**20


def running_urls(data_dir: Path) -> tuple[str, str]:
    """The URLs of the running Postgres and Redis."""
    settings, directory = read_settings(Settings), locate(data_dir)
    urls = []
    for given, embedded in (
        (settings.database_url, EmbeddedPostgres(directory.postgres)),
        (settings.redis_url, EmbeddedValkey(directory.valkey)),
    ):
        if given is None and not embedded.is_listening():
            _blame_a_full_disk(directory.path)
            raise StartupError(
                f"Comity is not running in {directory.path}; start it, give its --data-dir, "
                "or set COMITY_DATABASE_URL and COMITY_REDIS_URL"
            )
        urls.append(given.get_secret_value() if given else embedded.url)
    return urls[0], urls[1]


def _blame_a_full_disk(directory: Path) -> None:
    with suppress(OSError):
        if shutil.disk_usage(directory).free < _LOG_FILE_BYTES:
            raise StartupError(f"the disk of {directory} is full, so Comity's servers cannot run")


@contextmanager
def database(data_dir: Path) -> Iterator[str]:
    """Yield the database's URL. An embedded one is started for the block if need be."""
    if given := read_settings(Settings).database_url:
        yield given.get_secret_value()
        return
    directory = locate(data_dir)
    postgres = EmbeddedPostgres(directory.postgres)
    if not postgres.has_data:
        raise StartupError(
            f"there is no database in {directory.path}; give --data-dir, or set COMITY_DATABASE_URL"
        )
    if postgres.is_listening():
        yield postgres.url
    else:
        with open_data_directory(data_dir), postgres:
            yield postgres.url


@contextmanager
def explaining_outages() -> Iterator[None]:
    try:
        yield
    except Exception as error:
        if cause := outage_cause(error):
            raise StartupError(cause) from None
        raise


@contextmanager
def explaining_missing_schema() -> Iterator[None]:
    try:
        yield
    except UndefinedTableError:
        raise StartupError("the database has no Comity schema; run `comity migrate`") from None
