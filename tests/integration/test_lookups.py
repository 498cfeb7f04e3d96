"""A community that was filled since the last statistics must not be read whole to find one row."""

import asyncio

import pytest

from comity_core.migrations import migrate
from tests.support.servers import query

FILLS = {
    "members": "(community, id, position) SELECT $1, 'm' || number, number",
    "comments": "(community, id, author, text) SELECT $1, 'm' || number, 'ann', repeat('a', 400)",
}


@pytest.mark.parametrize(
    ("table", "old_rows", "conditions"),
    [("members", 50, ["id = 'm7'", "position = 7"]), ("comments", 1_000, ["id = 'm7'"])],
)
def test_rows_added_since_the_last_statistics_are_found_by_index(
    installation, table, old_rows, conditions
):
    def add(community, count):
        query(installation.database, "INSERT INTO communities VALUES ($1, '{}')", community)
        fill = f"INSERT INTO {table} {FILLS[table]} FROM generate_series(1, $2) AS number"
        query(installation.database, fill, community, count)

    with asyncio.Runner(loop_factory=asyncio.new_event_loop) as runner:
        runner.run(migrate(installation.database))
    add("old", old_rows)
    query(installation.database, f"ANALYZE {table}")
    add("new", 2_000)
    for condition in conditions:
        lookup = f"EXPLAIN SELECT * FROM {table} WHERE community = 'new' AND {condition}"
        assert "Filter" not in str(query(installation.database, lookup))
