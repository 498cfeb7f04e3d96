"""The queue as moderators see it."""

from collections.abc import Sequence
from datetime import datetime
from typing import Annotated

from asyncpg import Record
from pydantic import Field

from comity_core.domain.errors import NotFoundError
from comity_core.domain.fields import Frozen, Input, Label, Slug
from comity_core.domain.images import ImageInfo
from comity_core.domain.verdicts import Explanation, Verdict
from comity_core.runtime.postgres import Queryable
from comity_core.runtime.threads import offload
from comity_gateway.base.conditions import Where
from comity_gateway.base.pages import DEFAULT_LIMIT, Limit, Page, page_of
from comity_gateway.comments.models import Comment
from comity_gateway.moderation.review.reports_and_appeals import Appeal, Report
from comity_gateway.moderation.review.slang import SlangMark, marks, proposed_words
from comity_gateway.moderation.review.triage import SOURCES, Outcome, Source

_REPORTS_SHOWN = 10
IS_FREE = "(claimed_until IS NULL OR claimed_until <= now())"


class Claim(Frozen):
    moderator: str
    until: datetime


class EarlierText(Frozen):
    revision: int
    text: str
    images: tuple[ImageInfo, ...]
    verdict: Verdict | None


class Item(Frozen):
    id: int
    priority: int = Field(description="Higher is sooner.")
    reasons: dict[Source, str] = Field(description="Why it is here, for each source.")
    comment: Comment = Field(description="Its verdict's violations hold the marked spans.")
    parent: str | None
    earlier_texts: list[EarlierText] = Field(
        [], description="What it said when it was queued or reported, if it was edited since."
    )
    explanation: Explanation | None = Field(description="Null until the judge has written it.")
    slang: list[SlangMark] = Field(
        description="Where its text has words that are proposed as slang."
    )
    report_count: int
    reports: list[Report] = Field(description=f"The latest {_REPORTS_SHOWN}.")
    appeal: Appeal | None
    claim: Claim | None
    opened_at: datetime
    closed_at: datetime | None
    outcome: Outcome | None


class QueueScope(Input):
    """Which open items are meant."""

    source: list[Source] = Field([], max_length=len(SOURCES), description="Any of these.")
    claimed: bool | None = None
    author: Label | None = None
    rule: Slug | None = Field(None, description="One that its verdict, or an open report, names.")
    channel: Label | None = None

    def where(self, community: str) -> Where:
        where = open_items(community, self.source).add(f"{IS_FREE} <> {{}}", self.claimed)
        of_comment = "EXISTS (SELECT FROM comments WHERE key = comment_key AND {})"
        where.add(of_comment.format("author = {}"), self.author)
        where.add(of_comment.format("channel = {}"), self.channel)
        is_flagged = of_comment.format("verdict -> 'violations' @> {}")
        is_reported = """EXISTS (
            SELECT FROM reports WHERE reports.comment_key = review_items.comment_key
                AND status = 'open' AND rule = {}
        )"""
        return where.add(f"({is_flagged} OR {is_reported})", [{"rule": self.rule}], self.rule)


class QueueFilter(QueueScope):
    cursor: Annotated[str, Field(pattern=r"^-?[0-9]{1,6}:[0-9]{1,18}$")] | None = None
    limit: Limit = DEFAULT_LIMIT


class QueueSummary(Frozen):
    open: int
    claimed: int
    sources: dict[Source, int] = Field(description="An item counts under each of its sources.")
    oldest_opened_at: datetime | None


def open_items(community: str, sources: Sequence[Source]) -> Where:
    where = Where().add("community = {}", community).add("closed_at IS NULL")
    return where.add("reasons ?| {}", list(sources) or None)


async def list_open(source: Queryable, community: str, wanted: QueueFilter) -> Page[Item]:
    where = wanted.where(community)
    if wanted.cursor is not None:
        priority, last = map(int, wanted.cursor.split(":"))
        where.add("(-priority, id) > ({}, {})", -priority, last)
    items = await _read(source, where, wanted.limit + 1)
    return page_of(items, wanted.limit, lambda item: f"{item.priority}:{item.id}")


async def get(source: Queryable, community: str, item_id: int) -> Item:
    where = Where().add("community = {} AND id = {}", community, item_id)
    if items := await _read(source, where, 1):
        return items[0]
    raise no_such_item(item_id)


def no_such_item(item_id: int) -> NotFoundError:
    return NotFoundError(f"the queue has no item {item_id}")


async def summarise(source: Queryable, community: str) -> QueueSummary:
    by_source = ", ".join(f"count(*) FILTER (WHERE reasons ? '{s}') AS {s}" for s in SOURCES)
    (row,) = await source.fetch(
        f"""
        SELECT count(*) AS open, count(*) FILTER (WHERE NOT {IS_FREE}) AS claimed,
            min(opened_at) AS oldest_opened_at, {by_source}
        FROM review_items WHERE community = $1 AND closed_at IS NULL
        """,
        community,
    )
    return QueueSummary(**row, sources={each: row[each] for each in sorted(SOURCES)})


async def _read(source: Queryable, where: Where, limit: int) -> list[Item]:
    rows = await source.fetch(
        f"""
        SELECT item.*, to_jsonb(comments) AS comment,
            (SELECT to_jsonb(appeals) FROM appeals WHERE comment_key = key) AS appeal,
            (SELECT count(*) FROM reports WHERE comment_key = key) AS report_count,
            ARRAY(
                SELECT to_jsonb(reports) FROM reports WHERE comment_key = key
                ORDER BY reports.id DESC LIMIT {_REPORTS_SHOWN}
            ) AS latest_reports,
            ARRAY(
                SELECT to_jsonb(earlier) FROM comment_revisions AS earlier
                WHERE comment_key = key AND (earlier.revision = item.revision OR EXISTS (
                    SELECT FROM reports WHERE comment_key = key AND revision = earlier.revision
                        AND reports.status = 'open'
                )) ORDER BY earlier.revision LIMIT {_REPORTS_SHOWN}
            ) AS earlier_texts
        FROM (
            SELECT *, closed_at IS NULL AND NOT {IS_FREE} AS is_claimed FROM review_items
            WHERE {where} ORDER BY -priority, id LIMIT {limit:d}
        ) AS item JOIN comments ON key = item.comment_key
        ORDER BY -priority, item.id
        """,
        *where.arguments,
    )
    slang = await proposed_words(source, rows[0]["community"]) if rows else []
    return await offload(lambda: [_item(row, slang) for row in rows])


def _item(row: Record, slang: Sequence[str]) -> Item:
    comment = Comment(**row["comment"])
    claim = (
        Claim(moderator=row["claimed_by"], until=row["claimed_until"])
        if row["is_claimed"]
        else None
    )
    return Item.model_validate(
        {
            **row,
            "comment": comment,
            "parent": row["comment"]["parent"],
            "explanation": comment.verdict and comment.verdict.explanation,
            "reports": [{**each, "comment": comment.id} for each in row["latest_reports"]],
            "appeal": row["appeal"] and {**row["appeal"], "comment": comment.id},
            "slang": marks(comment.text, slang),
            "claim": claim,
        }
    )
