import asyncio

from comity_core.migrations import migrate
from tests.support.servers import query


def test_members_synced_since_the_last_statistics_are_found_by_index(installation):
    def add(community, count):
        query(installation.database, "INSERT INTO communities VALUES ($1, '{}')", community)
        query(
            installation.database,
            """
            INSERT INTO members (community, id, position)
            SELECT $1, 'm' || number, number FROM generate_series(1, $2) AS number
            """,
            community,
            count,
        )

    with asyncio.Runner(loop_factory=asyncio.new_event_loop) as runner:
        runner.run(migrate(installation.database))
    add("old", 50)
    query(installation.database, "ANALYZE members")
    add("new", 2_000)
    for condition in ("id = 'm7'", "position = 7"):
        lookup = f"EXPLAIN SELECT * FROM members WHERE community = 'new' AND {condition}"
        assert "Filter" not in str(query(installation.database, lookup))
