"""Drawing members at random, without reading a large community.

A draw tries random positions and keeps those that hold an eligible member. When that finds too
few, the eligible members are few, so it lists them and draws from the list.
"""

from collections.abc import Awaitable, Callable, Collection, Mapping, Sequence
from dataclasses import dataclass
from datetime import timedelta
from random import Random, SystemRandom

from comity_core.runtime.postgres import Connection, Queryable

_LOCK_SPACE = 20
# Up to this size, listing a community costs less than guessing at it.
_SMALL_COMMUNITY = 500
# Positions tried in each round, for each member wanted.
_TRIES_PER_SEAT = (3, 30, 70, 70, 130)
_FEWEST_SEATS_TRIED = 20
# When a member takes more tries than this, listing them all is quicker.
_MOST_TRIES_PER_FIND = 350
_NOT_SUSPENDED = "id NOT IN (SELECT member FROM current_suspensions WHERE community = $1)"

SECURE_RANDOM = SystemRandom()
# As `tasks_per_day`, it takes in the members who have had their tasks for today.
NO_DAILY_LIMIT = 2**31

# Gives members' relative chances, each above 0 and at most 1. A member left out has 1.
Weigh = Callable[[Sequence[str]], Awaitable[Mapping[str, float]]]


@dataclass(frozen=True, slots=True)
class Eligibility:
    """Who may be drawn. A member who opted out, or is suspended, never is."""

    community: str
    # Members who were offered this many tasks in the last 24 hours are left alone.
    tasks_per_day: int
    excluded: Collection[str] = ()
    among: Collection[str] | None = None
    volunteers_only: bool = False
    in_cluster: str | None = None
    outside_cluster: str | None = None
    joined_before: timedelta | None = None
    seen_within: timedelta | None = None

    def as_sql(self) -> tuple[str, list[object]]:
        """A condition on `members`, with its arguments. $1 is the community."""
        # Only the conditions in use, so that the planner can choose an index for them.
        conditions: dict[str, object] = {
            "community = {}": self.community,
            "id <> ALL({}::text[])": list(self.excluded) or None,
            "id = ANY({}::text[])": None if self.among is None else list(self.among),
            "clusters @> ARRAY[{}::text]": self.in_cluster,
            "NOT clusters @> ARRAY[{}::text]": self.outside_cluster,
            "joined_at <= now() - {}::interval": self.joined_before,
            "last_seen_at >= now() - {}::interval": self.seen_within,
            """(
                SELECT count(*) FROM tasks
                WHERE tasks.community = $1 AND member = members.id
                    AND created_at > now() - interval '24 hours'
            ) < {}""": self.tasks_per_day,
        }
        used = {sql: value for sql, value in conditions.items() if value is not None}
        clauses = [sql.format(f"${number}") for number, sql in enumerate(used, 1)]
        clauses += ["NOT opted_out", _NOT_SUSPENDED, *["volunteer"] * self.volunteers_only]
        return " AND ".join(clauses), list(used.values())


def weighted_sample(
    members: Sequence[str], weights: Mapping[str, float], count: int, random: Random
) -> list[str]:
    """Up to `count` members, each drawn from those left with a chance in proportion to weight."""
    return sorted(members, key=lambda member: random.expovariate(weights.get(member, 1.0)))[:count]


async def draw(
    connection: Connection,
    eligible: Eligibility,
    count: int,
    *,
    weigh: Weigh | None = None,
    random: Random = SECURE_RANDOM,
) -> list[str]:
    """Members' ids in draw order: `count` of them, or all that are eligible if those are fewer.

    Other draws in the community wait until this transaction ends, so that two cannot both give a
    member their last task of the day.
    """
    if count <= 0:
        return []
    await take_turn(connection, eligible.community)
    drawn: dict[str, None] = {}
    last = await last_position(connection, eligible.community)
    if last > _SMALL_COMMUNITY and eligible.among is None:
        tried = 0
        for tries in _TRIES_PER_SEAT:
            positions = random.choices(
                range(1, last + 1), k=tries * max(count, _FEWEST_SEATS_TRIED)
            )
            found = await _at_positions(connection, eligible, positions)
            weights = await weigh(found) if weigh else {}
            drawn |= dict.fromkeys(m for m in found if random.random() < weights.get(m, 1.0))
            if len(drawn) >= count:
                return list(drawn)[:count]
            tried += len(positions)
            if tried > _MOST_TRIES_PER_FIND * max(len(drawn), 1):
                break
    condition, arguments = eligible.as_sql()
    query = f"SELECT ARRAY(SELECT id FROM members WHERE {condition})"
    rest = [m for m in await connection.fetchval(query, *arguments) if m not in drawn]
    missing = min(count - len(drawn), len(rest))
    if weigh is None:
        return [*drawn, *random.sample(rest, missing)]
    return [*drawn, *weighted_sample(rest, await weigh(rest), missing, random)]


async def take_turn(connection: Connection, community: str) -> None:
    await connection.execute(
        "SELECT pg_advisory_xact_lock($1, hashtext($2))", _LOCK_SPACE, community
    )


async def count_eligible(source: Queryable, eligible: Eligibility, at_most: int) -> int:
    condition, arguments = eligible.as_sql()
    query = f"SELECT count(*) FROM (SELECT FROM members WHERE {condition} LIMIT {at_most:d}) AS few"
    return int(await source.fetchval(query, *arguments))


async def last_position(source: Queryable, community: str) -> int:
    query = "SELECT position FROM members WHERE community = $1 ORDER BY position DESC LIMIT 1"
    return int(await source.fetchval(query, community) or 0)


async def _at_positions(
    source: Queryable, eligible: Eligibility, positions: Sequence[int]
) -> list[str]:
    condition, arguments = eligible.as_sql()
    # OFFSET 0 keeps the planner to one index lookup for each position, whatever its statistics.
    rows = await source.fetch(
        f"""
        SELECT id FROM unnest(${len(arguments) + 1}::integer[]) WITH ORDINALITY AS tried (at, turn),
            LATERAL (
                SELECT * FROM members WHERE community = $1 AND position = tried.at OFFSET 0
            ) AS members
        WHERE {condition} ORDER BY turn
        """,
        *arguments,
        positions,
    )
    return [member for (member,) in rows]
