import asyncio
from pathlib import Path

import asyncpg
import pytest

from comity_core import migrations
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


async def test_declarations_move_to_their_own_table_in_the_order_drawn(installation):
    move = (Path(migrations.__file__).parent / "0097_declarations.sql").read_text()
    before = """
        CREATE TABLE evaluation_progress (evaluation bigint PRIMARY KEY, declarations jsonb);
        INSERT INTO evaluation_progress VALUES (1, NULL), (2, 'null'), (3, '[]'),
            (4, '[{"id": "d2", "text": "Old photo."}, {"id": "d10", "text": "No source."}]');
    """
    connection = await asyncpg.connect(installation.database)
    try:
        await connection.execute(before + move)
        rows = await connection.fetch("SELECT * FROM declarations ORDER BY position")
    finally:
        await connection.close()

    assert list(map(tuple, rows)) == [(4, 1, "d2", "Old photo."), (4, 2, "d10", "No source.")]
