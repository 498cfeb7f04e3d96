"""Numbered SQL migrations. A released file never changes: add the next number instead."""

from pathlib import Path

import asyncpg

from comity_core.domain.errors import StartupError
from comity_core.runtime.postgres import Connection, connect, explaining_failure

_LOCK = 0x636F6D697479


async def migrate(url: str) -> list[str]:
    """Bring the schema up to date, all or nothing, and name the migrations that this applied."""
    with explaining_failure(url):
        # Its statements alone have no deadline: nobody can say how long a migration needs.
        connection = await connect(url)
    try:
        async with connection.transaction():
            return await _apply_missing(connection)
    except (asyncpg.PostgresConnectionError, asyncpg.InterfaceError, OSError) as error:
        raise StartupError(f"lost Postgres while migrating; start again ({error})") from None
    except asyncpg.PostgresError as error:
        cause = " ".join(str(error).split())
        raise StartupError(f"cannot migrate the database, so it is unchanged: {cause}") from None
    finally:
        connection.terminate()


async def _apply_missing(connection: Connection) -> list[str]:
    await connection.execute("SELECT pg_advisory_xact_lock($1)", _LOCK)
    if await connection.fetchval("SHOW server_encoding") != "UTF8":
        raise StartupError("the database cannot hold every language; create it with ENCODING UTF8")
    if not await connection.fetchval("SELECT to_regclass('migrations') IS NOT NULL"):
        await connection.execute(
            """
            CREATE TABLE migrations (
                number integer PRIMARY KEY,
                applied_at timestamptz NOT NULL DEFAULT now()
            )
            """
        )
    files = {int(path.name.partition("_")[0]): path for path in Path(__file__).parent.glob("*.sql")}
    applied = {row["number"] for row in await connection.fetch("SELECT number FROM migrations")}
    if unknown := applied - files.keys():
        raise StartupError(
            f"the database has schema {max(unknown)}, newer than this version of Comity knows "
            f"({max(files)}); upgrade Comity"
        )
    missing = sorted(files.keys() - applied)
    for number in missing:
        await connection.execute(files[number].read_text(encoding="utf-8"))
        await connection.execute("INSERT INTO migrations (number) VALUES ($1)", number)
    return [files[number].stem for number in missing]
