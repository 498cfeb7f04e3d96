"""Turns the LLM's confident answers into examples, a batch at a time.

Each batch makes a ruleset version, which empties the verdict cache. So batches come quickly only
while a rule has much to learn: each must add half as many examples as the rule has from the LLM.
"""

from collections.abc import Sequence
from datetime import timedelta

from comity_core.domain.fields import MAX_EXAMPLES_PER_RULE
from comity_core.domain.verdicts import HUMAN_TIERS
from comity_core.events.learning import LlmAnswered
from comity_core.runtime.bus.consumer import Subscription
from comity_core.runtime.database import Transaction
from comity_core.runtime.postgres import Connection
from comity_core.runtime.service import Service
from comity_core.storage.rulesets import load_definition
from comity_gateway.community.directory import load_community
from comity_gateway.community.examples import WEIGHTS
from comity_gateway.community.versions import new_version

_GROUP = "gateway"
# These three count for each rule and label, so that harmless traffic cannot crowd out violations.
_MIN_BATCH = 10
_MAX_BATCH = 150
_MAX_EXAMPLES = 300
_LONGEST_WAIT = timedelta(minutes=10)
_RETIRED_KEPT = timedelta(days=1)
_SWEEP_SECONDS = 30
_GATHER_SECONDS = 0.25

# (comment key, rule, text, violates)
_Row = tuple[int, str, str, bool]


def learn_from_the_llm(service: Service) -> None:
    async def sweep() -> None:
        query = "SELECT DISTINCT community FROM llm_answers WHERE created_at < now() - $1::interval"
        for (community,) in await service.database.pool.fetch(query, _LONGEST_WAIT):
            async with service.database.transaction() as tx:
                await _adopt_if_due(tx, community)

    async def keep(events: Sequence[LlmAnswered]) -> None:
        # A transaction for each community, so that none holds the locks of two.
        for community in {event.community for event in events}:
            async with service.database.transaction() as tx:
                own = [event for event in events if event.community == community]
                await _keep_answers(tx.sql, await tx.claim(_GROUP, own))
                await _adopt_if_due(tx, community)

    service.bus.subscribe(
        Subscription(LlmAnswered, _GROUP, keep, batch_size=64, gather_seconds=_GATHER_SECONDS)
    )
    service.every(_SWEEP_SECONDS, sweep)


async def _keep_answers(connection: Connection, events: Sequence[LlmAnswered]) -> None:
    await connection.executemany(
        """
        INSERT INTO llm_answers (community, comment_key, revision, rule, rule_text, violates)
        SELECT $1, key, $3, $4, $5, $6 FROM comments WHERE key = $2 AND $7 > (
            SELECT count(*) FROM llm_answers WHERE community = $1 AND rule = $4 AND violates = $6
        )
        ON CONFLICT DO NOTHING
        """,
        [
            (e.community, e.comment_key, e.revision, a.rule, a.rule_text, a.violates, _MAX_BATCH)
            for e in events
            for a in e.answers
        ],
    )


async def _adopt_if_due(tx: Transaction, community: str) -> None:
    # In turn, or two answers that complete a batch together would each miss the other.
    await tx.sql.execute(
        "SELECT pg_advisory_xact_lock(hashtext('llm_answers'), hashtext($1))", community
    )
    if not await _is_due(tx.sql, community):
        return
    current = await load_community(tx.sql, community, lock=True)
    rules = (await load_definition(tx.sql, community, current.ruleset_version)).rules
    wordings = {rule.id: rule.text for rule in rules if rule.learns}
    if rows := await _take_new_lessons(tx.sql, community, wordings):
        note = "Learned from the LLM's answers"
        version = await new_version(tx, community, "llm", note, from_llm=True)
        await _add(tx.sql, community, version, rows)
        await _forget_surplus(tx.sql, community, version)


async def _is_due(connection: Connection, community: str) -> bool:
    query = """
        SELECT true FROM (
            SELECT rule, violates, count(*), min(created_at) AS since FROM llm_answers
            WHERE community = $1 GROUP BY rule, violates
        ) AS waiting, LATERAL (
            SELECT count(*) FROM examples
            WHERE community = $1 AND rule = waiting.rule AND violates = waiting.violates
                AND origin = 'llm' AND removed_in IS NULL
        ) AS held
        WHERE waiting.since < now() - $2::interval
            OR held.count < $4 AND waiting.count >= greatest($3, held.count / 2)
        LIMIT 1
    """
    found = await connection.fetchval(query, community, _LONGEST_WAIT, _MIN_BATCH, _MAX_EXAMPLES)
    return bool(found)


async def _take_new_lessons(
    connection: Connection, community: str, wordings: dict[str, str]
) -> list[_Row]:
    """Empty the batch. Drop what was since edited or ruled on, and what is or was an example."""
    rows = await connection.fetch(
        """
        WITH batch AS (DELETE FROM llm_answers WHERE community = $1 RETURNING *)
        SELECT DISTINCT ON (batch.rule, text) key, batch.rule, text, batch.violates
        FROM batch
        JOIN unnest($2::text[], $3::text[]) AS rules (rule, rule_text) USING (rule, rule_text)
        JOIN comments ON key = comment_key AND comments.revision = batch.revision
        WHERE coalesce(verdict ->> 'decided_by', '') <> ALL($4) AND NOT EXISTS (
            SELECT FROM examples
            WHERE community = $1 AND rule = batch.rule AND examples.text = comments.text
        )
        ORDER BY batch.rule, text, key DESC
        """,
        community,
        list(wordings),
        list(wordings.values()),
        HUMAN_TIERS,
    )
    return sorted((row["key"], row["rule"], row["text"], row["violates"]) for row in rows)


async def _add(connection: Connection, community: str, version: int, rows: Sequence[_Row]) -> None:
    await connection.execute(
        """
        INSERT INTO examples
            (community, added_in, origin, weight, comment_key, rule, text, violates)
        SELECT $1, $2, 'llm', $3, * FROM unnest($4::bigint[], $5::text[], $6::text[], $7::boolean[])
        """,
        community,
        version,
        WEIGHTS["llm"],
        *zip(*rows, strict=True),
    )


async def _forget_surplus(connection: Connection, community: str, version: int) -> None:
    """Retire the LLM's oldest examples when a rule has too many. A person's are kept."""
    await connection.execute(
        """
        UPDATE examples SET removed_in = $2 WHERE id IN (
            SELECT id FROM (
                SELECT id, origin,
                    row_number() OVER (PARTITION BY rule, origin, violates ORDER BY id DESC) AS age,
                    row_number() OVER (PARTITION BY rule ORDER BY origin = 'llm', id DESC) AS place
                FROM examples WHERE community = $1 AND removed_in IS NULL
            ) AS ranked
            WHERE origin = 'llm' AND (age > $3 OR place > $4)
        )
        """,
        community,
        version,
        _MAX_EXAMPLES,
        MAX_EXAMPLES_PER_RULE,
    )
    await connection.execute(
        """
        DELETE FROM examples USING rulesets
        WHERE examples.community = $1 AND origin = 'llm' AND rulesets.community = $1
            AND version = removed_in AND rulesets.created_at < now() - $2::interval
        """,
        community,
        _RETIRED_KEPT,
    )
