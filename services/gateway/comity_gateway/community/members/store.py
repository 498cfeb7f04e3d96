"""The SQL for members. Rows are locked in id order, so that two batches cannot deadlock."""

from collections.abc import Collection, Sequence
from zoneinfo import ZoneInfo

from comity_core.domain.errors import NotFoundError
from comity_core.runtime.postgres import Connection, Queryable
from comity_core.storage.drawing import last_position
from comity_gateway.community.members.models import Member, MemberInput, Synced

_LOCK_SPACE = 21


async def get(source: Queryable, community: str, member: str, *, lock: bool = False) -> Member:
    query = "SELECT * FROM members WHERE community = $1 AND id = $2"
    row = await source.fetchrow(query + " FOR NO KEY UPDATE" * lock, community, member)
    if row is None:
        raise NotFoundError(f'community "{community}" has no member "{member}"')
    return Member(**row)


async def after(source: Queryable, community: str, member: str, limit: int) -> list[Member]:
    query = "SELECT * FROM members WHERE community = $1 AND id > $2 ORDER BY id LIMIT $3"
    return [Member(**row) for row in await source.fetch(query, community, member, limit)]


async def sync(connection: Connection, community: str, members: Sequence[MemberInput]) -> Synced:
    """Insert or update members. If an id comes twice, the later one wins."""
    fields: dict[str, dict[str, object]] = {}
    for member in members:
        fields.setdefault(member.id, {}).update(member.model_dump(exclude_none=True))
    await _take_turn(connection, community)
    known = await _lock(connection, community, fields)
    new = [sent for member, sent in fields.items() if member not in known]
    await connection.execute(
        """
        INSERT INTO members
            (community, position, id, volunteer, opted_out, clusters, joined_at, time_zone, roles,
            name)
        SELECT $1, $2::integer + row_number() OVER (), id, coalesce(volunteer, false),
            coalesce(opted_out, false), coalesce(clusters, '{}'), coalesce(joined_at, now()),
            coalesce(time_zone, 'UTC'), coalesce(roles, '{}'), nullif(name, '')
        FROM jsonb_populate_recordset(NULL::members, $3)
        """,
        community,
        await last_position(connection, community),
        new,
    )
    if known:
        await connection.execute(
            """
            UPDATE members SET
                volunteer = coalesce(sent.volunteer, members.volunteer),
                opted_out = coalesce(sent.opted_out, members.opted_out),
                clusters = coalesce(sent.clusters, members.clusters),
                joined_at = coalesce(sent.joined_at, members.joined_at),
                time_zone = coalesce(sent.time_zone, members.time_zone),
                roles = coalesce(sent.roles, members.roles),
                name = nullif(coalesce(sent.name, members.name), '')
            FROM jsonb_populate_recordset(NULL::members, $2) AS sent
            WHERE members.community = $1 AND members.id = sent.id
            """,
            community,
            [fields[member] for member in known],
        )
    return Synced(added=len(new), updated=len(known))


async def mark_seen(connection: Connection, community: str, members: Collection[str]) -> set[str]:
    """Note that members are online now. Returns those of them who are known."""
    known = await _lock(connection, community, members)
    rows = await connection.fetch(
        """
        UPDATE members SET last_seen_at = now() WHERE community = $1 AND id = ANY($2)
        RETURNING id, time_zone, last_seen_at
        """,
        community,
        list(known),
    )
    await connection.execute(
        """
        INSERT INTO active_days (community, member, day)
        SELECT $1, * FROM unnest($2::text[], $3::date[]) ON CONFLICT DO NOTHING
        """,
        community,
        [member for member, _, _ in rows],
        [now.astimezone(ZoneInfo(zone)).date() for _, zone, now in rows],
    )
    return known


async def hold_for_removal(connection: Connection, community: str, member: str) -> None:
    """Lock a member, so that no new row can refer to them until the commit."""
    await _take_turn(connection, community)
    query = "SELECT FROM members WHERE community = $1 AND id = $2 FOR UPDATE"
    await connection.execute(query, community, member)


async def remove(connection: Connection, community: str, member: str) -> bool:
    """Delete a locked member. The last member takes their position, so draws meet no gaps."""
    query = "DELETE FROM members WHERE community = $1 AND id = $2 RETURNING position"
    if (freed := await connection.fetchval(query, community, member)) is None:
        return False
    query = "UPDATE members SET position = $2 WHERE community = $1 AND position = $3 AND $3 > $2"
    await connection.execute(query, community, freed, await last_position(connection, community))
    return True


async def _take_turn(connection: Connection, community: str) -> None:
    """Lock the community's member positions until the commit."""
    await connection.execute(
        "SELECT pg_advisory_xact_lock($1, hashtext($2))", _LOCK_SPACE, community
    )


async def _lock(connection: Connection, community: str, members: Collection[str]) -> set[str]:
    rows = await connection.fetch(
        """
        SELECT found.id FROM unnest($2::text[]) AS wanted (id), LATERAL (
            SELECT id FROM members WHERE community = $1 AND id = wanted.id FOR NO KEY UPDATE
        ) AS found
        """,
        community,
        sorted(members),
    )
    return {member for (member,) in rows}
