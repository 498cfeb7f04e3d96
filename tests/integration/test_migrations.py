import asyncio

import asyncpg
import pytest

from comity_core.domain.errors import StartupError
from comity_core.migrations import migrate


async def execute(url, statement):
    connection = await asyncpg.connect(url)
    try:
        return await connection.fetchval(statement)
    finally:
        await connection.close()


async def test_services_that_start_together_migrate_once(installation):
    applied = await asyncio.gather(*(migrate(installation.database) for _ in range(4)))
    assert sorted(map(bool, applied)) == [False, False, False, True]


async def test_a_newer_schema_is_refused(installation):
    await migrate(installation.database)
    await execute(installation.database, "INSERT INTO migrations (number) VALUES (9999)")

    with pytest.raises(StartupError, match=r"schema 9999, newer than .* upgrade Comity"):
        await migrate(installation.database)


async def test_a_migration_that_fails_leaves_the_database_as_it_was(installation):
    await execute(installation.database, "CREATE TABLE comments (of_another_program text)")

    with pytest.raises(StartupError, match=r'unchanged: relation "comments" already exists'):
        await migrate(installation.database)
    count = "SELECT count(*) FROM pg_tables WHERE schemaname = 'public'"
    assert await execute(installation.database, count) == 1
