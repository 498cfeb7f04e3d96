"""The SQL for members' hidden track records."""

from collections.abc import Sequence

from asyncpg import Record
from pydantic import TypeAdapter

from comity_aces.answers import Answer
from comity_aces.demotion import TrackRecord
from comity_core.domain.aces.results import Trust
from comity_core.runtime.postgres import Connection, Queryable

_RECORD = TypeAdapter(TrackRecord)
_COLUMNS = "member, record, extract(epoch FROM now() - updated_at)::float8 AS age"


async def chances(source: Queryable, community: str, members: Sequence[str]) -> dict[str, float]:
    query = f"SELECT {_COLUMNS} FROM track_records WHERE community = $1 AND member = ANY($2)"
    rows = await source.fetch(query, community, members)
    known = {row["member"]: _as_of_now(row).chance for row in rows}
    return dict.fromkeys(members, TrackRecord().chance) | known


async def update(
    connection: Connection, community: str, answers: Sequence[Answer], consensus: Trust | None
) -> None:
    given = {answer.member: answer for answer in answers}
    # This locks each row, made or found, in id order: two evaluations can end at once.
    rows = await connection.fetch(
        f"""
        INSERT INTO track_records (community, member)
        SELECT community, id FROM members WHERE community = $1 AND id = ANY($2) ORDER BY id
        ON CONFLICT (community, member) DO UPDATE SET record = track_records.record
        RETURNING {_COLUMNS}
        """,
        community,
        list(given),
    )
    await connection.execute(
        """
        UPDATE track_records SET record = new.record, updated_at = now()
        FROM unnest($2::text[], $3::jsonb[]) AS new (member, record)
        WHERE community = $1 AND track_records.member = new.member
        """,
        community,
        [row["member"] for row in rows],
        [_as_of_now(row).having_given(given[row["member"]], consensus) for row in rows],
    )


def _as_of_now(row: Record) -> TrackRecord:
    return _RECORD.validate_python(row["record"]).after(row["age"])
