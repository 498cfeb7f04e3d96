"""One ruling on many comments, and taking it back. Each is one transaction."""

from collections.abc import Sequence
from datetime import datetime

from pydantic import Field

from comity_core.domain.errors import ConflictError, NotFoundError
from comity_core.domain.fields import Frozen
from comity_core.domain.rules import Rule
from comity_core.runtime.database import Database, Transaction
from comity_core.runtime.postgres import Queryable
from comity_core.runtime.threads import offload
from comity_gateway.base import audit
from comity_gateway.base.conditions import Where
from comity_gateway.base.pages import Page, Paging, page_of
from comity_gateway.comments import outcomes, store
from comity_gateway.comments.intake import Intake
from comity_gateway.comments.models import StoredComment
from comity_gateway.comments.settlement import Settlement
from comity_gateway.community import examples
from comity_gateway.community.directory import Community
from comity_gateway.community.examples import Lesson
from comity_gateway.moderation import decisions, rulings
from comity_gateway.moderation.review import claims, record
from comity_gateway.moderation.review.record import PastRuling
from comity_gateway.moderation.waves import likeness, selection
from comity_gateway.moderation.waves.selection import WaveRuling

# A thousand copies of one text would drown a rule's other examples.
_TAUGHT_OF_EACH_GROUP = 3
_MOST_TAUGHT = 100


class Skipped(Frozen):
    id: str
    cause: str


class WaveRuled(Frozen):
    id: int | None = Field(description="For undoing it. Null if there was nothing to rule on.")
    ruled: int
    skipped: list[Skipped] = Field(description="Those that another moderator has claimed.")
    more: bool = Field(description="The selection was too large; send it again for the rest.")


class WaveUndone(Frozen):
    undone: int
    skipped: list[Skipped] = Field(description="Those that were changed or claimed since.")


class Wave(Frozen):
    id: int
    size: int
    created_at: datetime
    undone_at: datetime | None


async def rule(
    database: Database,
    settlement: Settlement,
    community: Community,
    moderator: str,
    ruling: WaveRuling,
) -> WaveRuled:
    keys, more = await selection.select(database.pool, community.id, ruling)
    async with database.transaction() as tx:
        rules = await rulings.rules_naming(tx, community, ruling.violates)
        locked = await store.lock(tx.sql, keys)
        keys = await selection.still_selected(tx.sql, community.id, ruling, keys)
        holders = await claims.held_by_others(tx, keys, moderator)
        skipped = [_claimed(locked[key], holder) for key, holder in holders.items()]
        if not (comments := [locked[key] for key in keys if key not in holders]):
            return WaveRuled(id=None, ruled=0, skipped=skipped, more=more)

        query = "INSERT INTO waves (community, size) VALUES ($1, $2) RETURNING id"
        wave = await tx.sql.fetchval(query, community.id, len(comments))
        lessons = await _lessons(tx, comments, rules, ruling)
        taught_in = await examples.teach_many(tx, community.id, moderator, lessons, "moderator")
        ruled = [(each, outcomes.status_by_ruling(each, ruling.publishes)) for each in comments]
        await record.add_many(tx, ruled, "moderator", taught_in, teaches=ruling.teach, wave=wave)
        broken = [each for each in rules if each.id in ruling.violates]
        await audit.record(
            tx,
            community.id,
            moderator,
            "wave.ruled",
            str(wave),
            reason=ruling.reason,
            comments=len(comments),
            violates=[each.id for each in broken],
            now=ruled[0][1],
        )
        terms = ruling.publishes, broken, (), community.ruleset_version
        verdicts = [(c, s, outcomes.human_verdict(c, "moderator", *terms)) for c, s in ruled]
        await settlement.settle_many(tx, verdicts, "ruling")
        return WaveRuled(id=wave, ruled=len(comments), skipped=skipped, more=more)


async def undo(
    database: Database,
    settlement: Settlement,
    intake: Intake,
    community: Community,
    moderator: str,
    wave: int,
) -> WaveUndone:
    """Put back each comment that is still as the ruling left it. A repeat tries those left."""
    async with database.transaction() as tx:
        undone, skipped = await _undoable(tx, community.id, moderator, wave)
        if not undone:
            raise ConflictError(
                f"none of ruling {wave} can be undone: {skipped[0].cause}"
                if skipped
                else f"ruling {wave} is undone already"
            )
        await tx.sql.execute("UPDATE waves SET undone_at = now() WHERE id = $1", wave)
        await record.mark_many_undone(tx, community.id, [ruling for _, ruling in undone])
        if (taught_in := undone[0][1].taught_in) is not None:
            keys = [comment.key for comment, _ in undone]
            await examples.unteach_many(tx, community.id, moderator, keys, taught_in)
        await audit.record(
            tx, community.id, moderator, "wave.undone", str(wave), comments=len(undone)
        )
        await decisions.restore(settlement, intake, tx, community, undone)
        return WaveUndone(undone=len(undone), skipped=skipped)


async def latest(source: Queryable, community: str, paging: Paging) -> Page[Wave]:
    where = Where().add("community = {}", community).add("id < {}", paging.cursor)
    query = f"SELECT * FROM waves WHERE {where} ORDER BY id DESC LIMIT {paging.limit + 1:d}"
    rows = await source.fetch(query, *where.arguments)
    return page_of([Wave(**row) for row in rows], paging.limit, lambda wave: wave.id)


async def _lessons(
    tx: Transaction, comments: Sequence[StoredComment], rules: Sequence[Rule], ruling: WaveRuling
) -> dict[int | None, list[Lesson]]:
    """By comment. Those that teach nothing are there too, to lose what they taught before."""
    lessons: dict[int | None, list[Lesson]] = {comment.key: [] for comment in comments}
    if ruling.teach and (ruling.publishes or ruling.violates):
        texts = [(at, comment.text) for at, comment in enumerate(comments) if comment.text]
        groups = await offload(likeness.grouped, texts)
        chosen = [at for group in groups for at in group[:_TAUGHT_OF_EACH_GROUP]]
        for comment in (comments[at] for at in chosen[:_MOST_TAUGHT]):
            lessons[comment.key] = await rulings.lessons_from(tx, comment, rules, ruling.violates)
    return lessons


async def _undoable(
    tx: Transaction, community: str, moderator: str, wave: int
) -> tuple[list[tuple[StoredComment, PastRuling]], list[Skipped]]:
    query = "SELECT true FROM waves WHERE community = $1 AND id = $2"
    if not await tx.sql.fetchval(query, community, wave):
        raise NotFoundError(f'community "{community}" has no ruling {wave} on many comments')
    query = "SELECT comment_key FROM rulings WHERE wave = $1 AND undone_at IS NULL"
    locked = await store.lock(tx.sql, [key for (key,) in await tx.sql.fetch(query, wave)])
    holders = await claims.held_by_others(tx, list(locked), moderator)
    last = await record.latest_of_many(tx, list(locked))
    undone, skipped = [], []
    for key, comment in locked.items():
        if key in holders:
            skipped.append(_claimed(comment, holders[key]))
        elif last[key].wave != wave:
            skipped.append(Skipped(id=comment.id, cause="the comment was ruled on again"))
        else:
            try:
                undone.append((comment, decisions.undoable(comment, last[key])))
            except ConflictError as refusal:
                skipped.append(Skipped(id=comment.id, cause=str(refusal)))
    return undone, skipped


def _claimed(comment: StoredComment, holder: str) -> Skipped:
    return Skipped(id=comment.id, cause=f"{holder} is working on it")
