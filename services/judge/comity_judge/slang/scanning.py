"""Looking for slang in each community that has had a violation or a ruling since the last look."""

import time
from collections.abc import Sequence
from dataclasses import astuple
from datetime import timedelta

from comity_core.domain.rules import Rule
from comity_core.runtime.feed import FeedGrew
from comity_core.runtime.postgres import Pool
from comity_core.runtime.service import Service
from comity_core.runtime.threads import offload
from comity_core.storage.rulesets import load_definition
from comity_judge.slang.detection import Candidate, Offence, find_slang

_SCAN_SECONDS = 3.0
# A look at every community, for the signals that were lost.
_SWEEP_SECONDS = 600
_RECENT = timedelta(days=7)
_MAX_RECENT = 500
_MAX_VIOLATIONS = 2_500
_MAX_ALLOWED = 3_000
_READ_CHARS = 600
# A community rests this many times as long as its scan took, which keeps scans off the profile.
_REST = 500
_STATUSES = ("held", "warned", "removed", "withdrawn")
# One query for each status, so that each reads its own end of the index.
_NEWEST = ", ".join(
    f"(SELECT max(key) FROM comments WHERE community = communities.id AND status = '{status}')"
    for status in _STATUSES
)
_UNPUBLISHED = " UNION ALL ".join(
    f"(SELECT * FROM comments WHERE community = $1 AND status = '{status}'"
    f" ORDER BY key DESC LIMIT {_MAX_VIOLATIONS})"
    for status in _STATUSES
)
_ALL_COMMUNITIES = "SELECT id FROM communities"
_RESTS = """
    SELECT community, not_before - now() FROM slang_scans
    WHERE community = ANY($1) AND not_before > now()
"""


class SlangScanner:
    """Scans for slang, only in the communities whose feed has grown."""

    def __init__(self, pool: Pool) -> None:
        self._pool = pool
        self._stirred: set[str] = set()
        # Stirred during their rest, and when that ends.
        self._resting: dict[str, float] = {}

    def register(self, service: Service) -> None:
        service.signals.on(FeedGrew, lambda signal: self._stirred.update(signal.subjects))
        service.every(_SWEEP_SECONDS, self._stir_all)
        service.every(_SCAN_SECONDS, self._look)

    async def _stir_all(self) -> None:
        self._stirred.update([name for (name,) in await self._pool.fetch(_ALL_COMMUNITIES)])

    async def _look(self) -> None:
        now = time.monotonic()
        rested = {name for name, until in self._resting.items() if until <= now}
        if not (among := rested | (self._stirred - self._resting.keys())):
            return
        self._stirred.clear()
        try:
            # Read first: a rest that ends between the two queries then only costs another look.
            rests = await self._pool.fetch(_RESTS, list(among))
            await _scan_what_is_due(self._pool, list(among))
        except Exception:
            self._stirred |= among
            raise
        self._resting = {name: until for name, until in self._resting.items() if until > now}
        self._resting |= {name: now + rest.total_seconds() for name, rest in rests}


async def _scan_what_is_due(pool: Pool, among: list[str]) -> None:
    # The write is also the claim: of several judges, one gets each community.
    due = await pool.fetch(
        f"""
        INSERT INTO slang_scans (community, newest)
        SELECT id, latest FROM communities LEFT JOIN slang_scans ON community = id, LATERAL (
            SELECT array_remove(ARRAY[
                {_NEWEST}, (SELECT max(id) FROM rulings WHERE community = communities.id)
            ], NULL) AS latest OFFSET 0
        ) AS now
        WHERE id = ANY($1) AND coalesce(not_before <= now(), true)
            AND latest <> coalesce(newest, '{{}}')
        ORDER BY id
        ON CONFLICT (community) DO UPDATE SET newest = excluded.newest
            WHERE slang_scans.newest <> excluded.newest
        RETURNING community
        """,
        among,
    )
    for (community,) in due:
        await _scan(pool, community)


async def _scan(pool: Pool, community: str) -> None:
    rows = await pool.fetch(
        f"""
        SELECT key, author, left(text, {_READ_CHARS}),
            jsonb_path_query_array(verdict, '$.violations[*].rule'),
            created_at > now() - $2::interval
        FROM ({_UNPUBLISHED}) AS unpublished
        WHERE verdict -> 'violations' <> '[]' ORDER BY key DESC LIMIT {_MAX_VIOLATIONS}
        """,
        community,
        _RECENT,
    )
    # What broke only a rule on behaviour, such as flooding, says nothing about its words.
    of_behaviour = {rule.id for rule in await _rules(pool, community) if rule.behaviour}
    rows = [row for row in rows if not of_behaviour.issuperset(row[3])]
    recent = [Offence(*row[:4]) for row in rows[:_MAX_RECENT] if row[4]]
    earlier = [row[2] for place, row in enumerate(rows) if place >= _MAX_RECENT or not row[4]]
    allowed = await pool.fetch(
        f"""
        SELECT left(text, {_READ_CHARS}) FROM (
            SELECT * FROM comments WHERE community = $1 ORDER BY key DESC LIMIT {_MAX_ALLOWED}
        ) AS newest WHERE verdict ->> 'decision' = 'allow'
        """,
        community,
    )
    known = await _known_words(pool, community)

    def search() -> tuple[list[Candidate], float]:
        started = time.thread_time()
        found = find_slang(recent, earlier, [text for (text,) in allowed], known)
        return found, time.thread_time() - started

    found, seconds = await offload(search)
    await _save(pool, community, found, timedelta(seconds=seconds * _REST))


async def _rules(pool: Pool, community: str) -> tuple[Rule, ...]:
    version = await pool.fetchval(
        "SELECT ruleset_version FROM communities WHERE id = $1", community
    )
    return (await load_definition(pool, community, version)).rules


async def _known_words(pool: Pool, community: str) -> list[str]:
    rules = await _rules(pool, community)
    decided = await pool.fetch("SELECT word FROM slang_decisions WHERE community = $1", community)
    return [*(word for rule in rules for word in rule.words), *(word for (word,) in decided)]


async def _save(pool: Pool, community: str, found: Sequence[Candidate], rest: timedelta) -> None:
    """Save proposals. Each lasts a while, since in a busy community a word is soon not new."""
    await pool.executemany(
        """
        INSERT INTO slang_candidates
            (community, expires_at, word, rule, in_violations, elsewhere, comment_keys)
        VALUES ($1, now() + $2::interval, $3, $4, $5, $6, $7)
        ON CONFLICT (community, word) DO UPDATE
        SET (expires_at, rule, in_violations, elsewhere, comment_keys) = (
            excluded.expires_at, excluded.rule, excluded.in_violations, excluded.elsewhere,
            excluded.comment_keys
        )
        """,
        [(community, _RECENT, *astuple(candidate)) for candidate in found],
    )
    await pool.execute(
        """
        WITH expired AS (DELETE FROM slang_candidates WHERE community = $1 AND expires_at < now())
        UPDATE slang_scans SET not_before = now() + $2::interval WHERE community = $1
        """,
        community,
        rest,
    )
