"""Members' reports of published comments."""

from collections.abc import Awaitable, Callable, Sequence
from dataclasses import dataclass

from pydantic import Field

from comity_core.domain.errors import ConflictError, InvalidInputError
from comity_core.domain.fields import Input, Paragraph, PlatformId, Slug
from comity_core.runtime.database import Database, Transaction
from comity_core.storage.rulesets import load_definition
from comity_gateway.comments import store
from comity_gateway.comments.models import StoredComment
from comity_gateway.community.directory import Community
from comity_gateway.moderation.review import reports_and_appeals
from comity_gateway.moderation.review.queue import dismiss, enqueue
from comity_gateway.moderation.review.reports_and_appeals import Report


class Complaint(Input):
    rule: Slug | None = Field(None, description="The rule that they think it breaks.")
    reason: Paragraph | None = None


class ReportRequest(Complaint):
    member: PlatformId = Field(description="Who reports it.", examples=["bob"])


@dataclass(frozen=True, slots=True)
class Reported:
    community: Community
    # It is locked.
    comment: StoredComment
    report: Report
    # How many members have ever reported it, this one included.
    count: int


Listener = Callable[[Transaction, Reported], Awaitable[None]]


class Reports:
    def __init__(self, database: Database, listeners: Sequence[Listener] = ()) -> None:
        self._database = database
        # Each is told of every new report, in the transaction that stores it.
        self.listeners = list(listeners)

    async def file(
        self, community: Community, comment_id: str, member: str, complaint: Complaint
    ) -> Report:
        """File a member's report of a comment's present text. A repeat gives the first."""
        async with self._database.transaction() as tx:
            comment = await store.get(tx.sql, community.id, comment_id, lock=True)
            query = "SELECT * FROM reports WHERE comment_key = $1 AND member = $2 AND revision = $3"
            if earlier := await tx.sql.fetchrow(query, comment.key, member, comment.revision):
                return Report(**earlier, comment=comment.id)
            await _refuse_unfit(tx, community, comment, member, complaint)
            (row,) = await tx.sql.fetch(
                """
                INSERT INTO reports (community, comment_key, member, rule, reason, revision)
                VALUES ($1, $2, $3, $4, $5, $6) RETURNING *
                """,
                community.id,
                comment.key,
                member,
                complaint.rule,
                complaint.reason,
                comment.revision,
            )
            report = Report(**row, comment=comment.id)
            await recount(tx, comment)
            query = "SELECT count(DISTINCT member) FROM reports WHERE comment_key = $1"
            count = await tx.sql.fetchval(query, comment.key)
            for listener in self.listeners:
                await listener(tx, Reported(community, comment, report, count))
            return report


async def recount(tx: Transaction, comment: StoredComment) -> None:
    """Bring a locked comment's place in the queue in line with its open reports."""
    if waiting := await reports_and_appeals.count_open_reports(tx.sql, comment):
        who = "A member" if waiting == 1 else f"{waiting} members"
        await enqueue(tx, comment, "reported", f"{who} reported it.")
    else:
        await dismiss(tx, comment, {"reported"})


async def _refuse_unfit(
    tx: Transaction, community: Community, comment: StoredComment, member: str, complaint: Complaint
) -> None:
    if member == comment.author:
        raise InvalidInputError("member", "an author cannot report their own comment")
    if comment.status != "published":
        raise ConflictError(f"only a published comment can be reported; this is {comment.status}")
    if complaint.rule is not None:
        definition = await load_definition(tx.sql, community.id, community.ruleset_version)
        if complaint.rule not in {rule.id for rule in definition.rules}:
            raise InvalidInputError("rule", f'this community has no rule "{complaint.rule}"')
