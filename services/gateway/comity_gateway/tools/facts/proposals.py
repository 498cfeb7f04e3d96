"""Facts that the LLM draws from published posts. None counts until a moderator approves it."""

from collections.abc import Sequence
from datetime import timedelta

import structlog

from comity_core.domain.errors import ComityError, ConflictError
from comity_core.domain.splits import fingerprint
from comity_core.events.authoring import FactsFound, FactsRequested, FoundFact, PastComment
from comity_core.rpc.requests import RpcClient
from comity_core.runtime.database import Database
from comity_core.runtime.service import Service
from comity_gateway.comments import store as comments
from comity_gateway.community.directory import Community, load_community
from comity_gateway.tools.facts import store
from comity_gateway.tools.facts.models import POSTS_AT_ONCE, Fact

_MAX_WAITING = 100
_ANSWER_SECONDS = 45
_ANY_WANTED = "(SELECT min(id) FROM communities WHERE settings -> 'propose_facts' = 'true') > ''"
_SWEEP_SECONDS = 4
_READING_INTERVAL = timedelta(minutes=1)

log = structlog.get_logger()


class FactProposals:
    def __init__(self, database: Database, rpc: RpcClient) -> None:
        self._database = database
        self._pool = database.pool
        self._rpc = rpc

    def register(self, service: Service) -> None:
        service.whenever(_ANY_WANTED, self._read_new_posts, _SWEEP_SECONDS)

    async def draw(self, community: Community, comment_ids: Sequence[str] | None) -> list[Fact]:
        """Propose facts from these comments, or else from the latest. Returns the new proposals."""
        if comment_ids is None:
            return await self._propose(community, await self._latest(community.id, after=0))
        posts = []
        for comment_id in dict.fromkeys(comment_ids):
            post = await comments.get(self._pool, community.id, comment_id)
            if post.status != "published":
                raise ConflictError(f'comment "{comment_id}" is {post.status}, not published')
            posts.append(PastComment(key=post.key, revision=post.revision, text=post.text))
        return await self._propose(community, posts)

    async def _read_new_posts(self) -> None:
        while due := await self._claim_reading():
            community, last_key = due
            if not (posts := await self._latest(community, after=last_key)):
                continue
            try:
                await self._propose(await load_community(self._pool, community), posts)
            except ComityError as error:
                log.info("no facts were proposed", community=community, exc_info=error)
            else:
                query = "UPDATE fact_readings SET last_comment_key = $2 WHERE community = $1"
                await self._pool.execute(query, community, posts[0].key)

    async def _claim_reading(self) -> tuple[str, int] | None:
        row = await self._pool.fetchrow(
            """
            INSERT INTO fact_readings (community, due_at)
            SELECT id, now() + $1 FROM communities LEFT JOIN fact_readings ON community = id
            WHERE settings -> 'propose_facts' = 'true' AND coalesce(due_at <= now(), true)
            ORDER BY due_at NULLS FIRST LIMIT 1
            ON CONFLICT (community) DO UPDATE SET due_at = excluded.due_at
                WHERE fact_readings.due_at <= now()
            RETURNING community, last_comment_key
            """,
            _READING_INTERVAL,
        )
        return None if row is None else (row["community"], row["last_comment_key"])

    async def _latest(self, community: str, after: int) -> list[PastComment]:
        query = """
            SELECT key, revision, text FROM comments
            WHERE community = $1 AND key > $2 AND status = 'published' ORDER BY key DESC LIMIT $3
        """
        rows = await self._pool.fetch(query, community, after, POSTS_AT_ONCE)
        return [PastComment(**row) for row in rows]

    async def _propose(self, community: Community, posts: Sequence[PastComment]) -> list[Fact]:
        if len(await store.newest(self._pool, community.id, ["proposed"])) >= _MAX_WAITING:
            raise ConflictError(f"{_MAX_WAITING} proposals are waiting; approve or dismiss some")
        request = FactsRequested(
            community=community.id, ruleset_version=community.ruleset_version, posts=tuple(posts)
        )
        found = await self._rpc.ask(request, FactsFound, _ANSWER_SECONDS)
        return await self._keep_new(community.id, found.facts) if found.facts else []

    async def _keep_new(self, community: str, found: Sequence[FoundFact]) -> list[Fact]:
        async with self._database.transaction() as tx:
            await load_community(tx.sql, community, lock=True)
            rows = await tx.sql.fetch("SELECT text FROM facts WHERE community = $1", community)
            known = {fingerprint(row["text"]) for row in rows}
            new = []
            for fact in found:
                if (mark := fingerprint(fact.text)) not in known:
                    known.add(mark)
                    new.append(fact)
            rows = await tx.sql.fetch(
                """
                INSERT INTO facts (community, status, origin, text, comment_key)
                SELECT $1, 'proposed', 'llm', found.text, key
                FROM unnest($2::text[], $3::bigint[]) AS found (text, key) JOIN comments USING (key)
                WHERE comments.status = 'published' RETURNING id
                """,
                community,
                [fact.text for fact in new],
                [fact.comment_key for fact in new],
            )
            return [await store.get(tx.sql, community, row["id"]) for row in rows]
