"""Erasing all that a community holds of one member."""

from collections import Counter
from contextlib import suppress

import asyncpg
from pydantic import Field
from redis.asyncio import Redis

from comity_core.domain.fields import Frozen
from comity_core.runtime.database import Database, Transaction
from comity_core.runtime.erasure import MemberErased
from comity_core.runtime.postgres import Connection
from comity_core.storage import drawing
from comity_core.storage.rulesets import load_definition
from comity_gateway.base import audit
from comity_gateway.comments import store
from comity_gateway.comments.situations import recent
from comity_gateway.community.directory import load_community
from comity_gateway.community.members import store as members
from comity_gateway.community.versions import new_version
from comity_gateway.moderation.review import reports
from comity_gateway.tools.erasure import comments, copies, messages, panels
from comity_gateway.tools.erasure.traces import Traces

_ROUND_COMMENTS = 500
_DEADLOCK_RETRIES = 3


class Erased(Frozen):
    """How much was deleted. A repeat finds nothing."""

    members: int = Field(0, description="0 for an author who was never synced.")
    comments: int = 0
    examples: int = 0
    tasks: int = 0
    reports: int = 0
    votes: int = 0
    karma: int = 0
    suspensions: int = 0
    strikes: int = 0
    member_actions: int = Field(0, description="Warnings, trust and notes.")


async def erase(
    database: Database, redis: Redis, community: str, member: str, actor: str
) -> Erased:
    """Erase a member, in several transactions. If it is interrupted, a repeat does the rest."""

    async def one_round() -> Counter[str]:
        async with database.transaction() as tx:
            return await _erase_some(tx, redis, community, member, actor)

    async def outlasting_deadlocks() -> Counter[str]:
        # It locks rows all over the schema, so no order of locking suits every other writer.
        for _ in range(_DEADLOCK_RETRIES):
            with suppress(asyncpg.DeadlockDetectedError):
                return await one_round()
        return await one_round()

    total = Counter[str]()
    while True:
        total += (erased := await outlasting_deadlocks())
        if erased["comments"] < _ROUND_COMMENTS:
            # Even if nothing is stored: checks that name an author are counted too.
            await recent.erase(redis, community, member)
            return Erased(**total)


async def _erase_some(
    tx: Transaction, redis: Redis, community: str, member: str, actor: str
) -> Counter[str]:
    sql = tx.sql
    keys = await _lock_comments(sql, community, member)
    await panels.hold_and_wake(sql, community, member, keys)
    written = await copies.written_by(sql, community, member, keys)
    await copies.clear_titles(sql, community, keys)
    await comments.delete(sql, community, keys)
    await sql.execute(
        "DELETE FROM slang_candidates WHERE community = $1 AND comment_keys && $2", community, keys
    )
    await copies.clear_parents(sql, community, written)

    # From here on the member can be neither drawn nor heard from.
    await drawing.take_turn(sql, community)
    await members.hold_for_removal(sql, community, member)
    await panels.hold_and_wake(sql, community, member, ())
    declarations = await panels.declarations_of(sql, community, member)
    traces = Traces(community, set(keys), member, written.keys(), declarations)
    # Before the banners: a result is then either taken out of its event, or already stored.
    await messages.clean_outbox(sql, traces)
    await messages.clean_dead_letters(sql, traces)
    for evaluation, text in declarations.items():
        await panels.withdraw_declaration(tx, evaluation, text)
    await _clean_feed(sql, community, member)
    erased = await _delete_rows(tx, community, member)
    await _redact_audit_log(sql, community, member)

    version = (await load_community(sql, community, lock=True)).ruleset_version
    erased.update(comments=len(keys), examples=await copies.delete_examples(sql, traces, written))
    if written or declarations:
        await copies.clean_drafts(sql, community, written)
        # With the rules stated anew, the judge does not make do with the version before.
        definition = await load_definition(sql, community, version)
        await new_version(tx, community, actor, "A member was erased", definition)
        tx.broadcast(MemberErased(community=community))
    if erased.total():
        await messages.clean_redis(redis, traces)
        await audit.record(tx, community, actor, "member.erased", None, reason=None, **+erased)
    return erased


async def _lock_comments(connection: Connection, community: str, member: str) -> list[int]:
    query = f"""
        SELECT key FROM comments WHERE community = $1 AND author = $2
        ORDER BY key LIMIT {_ROUND_COMMENTS} FOR NO KEY UPDATE
    """
    return [key for (key,) in await connection.fetch(query, community, member)]


async def _clean_feed(connection: Connection, community: str, member: str) -> None:
    await connection.execute(
        "DELETE FROM feed WHERE community = $1 AND subject = $2 AND type = ANY($3)",
        community,
        member,
        comments.MEMBER_NOTICES,
    )
    of_comments_in = """
        community = $1 AND subject = ANY(ARRAY(
            SELECT comments.id FROM {} AS own JOIN comments ON comments.key = own.comment_key
            WHERE own.community = $1 AND member = $2
        ))
    """
    await connection.execute(
        f"DELETE FROM feed WHERE {of_comments_in.format('reports')} AND data ->> 'member' = $2",
        community,
        member,
    )
    await connection.execute(
        f"""
        UPDATE feed SET data = jsonb_set(data, '{{members}}', (data -> 'members') - $2::text)
        WHERE {of_comments_in.format("tasks")} AND data -> 'members' ? $2
        """,
        community,
        member,
    )


async def _delete_rows(tx: Transaction, community: str, member: str) -> Counter[str]:
    """Delete the member's rows. Tokens, coins and quests follow by cascade."""
    own = "WHERE community = $1 AND member = $2"
    query = f"SELECT comment_key FROM reports {own} AND status = 'open'"
    keys = [key for (key,) in await tx.sql.fetch(query, community, member)]
    reported = await store.lock(tx.sql, keys)
    erased = Counter[str]()
    for table in ("tasks", "reports", "votes", "karma", "suspensions", "strikes", "member_actions"):
        query = f"WITH gone AS (DELETE FROM {table} {own} RETURNING 1) SELECT count(*) FROM gone"
        erased[table] = await tx.sql.fetchval(query, community, member)
    for comment in reported.values():
        await reports.recount(tx, comment)
    erased["members"] = int(await members.remove(tx.sql, community, member))
    return erased


async def _redact_audit_log(connection: Connection, community: str, member: str) -> None:
    await connection.execute(
        "UPDATE audit_log SET actor = 'erased member' WHERE community = $1 AND actor = $2",
        community,
        f"member {member}",
    )
    await connection.execute(
        """
        UPDATE audit_log SET subject = NULL, reason = NULL
        WHERE community = $1 AND subject = $2 AND is_about_member(action)
        """,
        community,
        member,
    )
