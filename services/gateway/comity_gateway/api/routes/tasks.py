"""HTTP routes for a member's tasks."""

from typing import Annotated, Any, Literal
from uuid import UUID

from fastapi import Body
from pydantic import Field

from comity_core.domain.fields import Frozen
from comity_core.domain.rewards.streaks import StreakNews
from comity_gateway.api.http.body_limits import BodyLimit
from comity_gateway.api.http.routing import AsMember, community_router
from comity_gateway.base.pages import DEFAULT_LIMIT, Cursor, Limit, Page
from comity_gateway.moderation.evaluations.answers import ReasonsAnswer
from comity_gateway.moderation.rewards.profiles import streak_news
from comity_gateway.moderation.tasks import closing, inbox
from comity_gateway.moderation.tasks.inbox import OpenTask

router = community_router("tasks")

Answer = Annotated[
    dict[str, Any],
    Body(description="Its fields depend on the kind.", examples=[{"publish": True}]),
    # The largest kind.
    BodyLimit.fitting(ReasonsAnswer.model_json_schema()),
]


class ClosedTask(Frozen):
    id: UUID
    state: Literal["answered", "skipped"]
    streak: StreakNews | None = Field(None, description="Set on the member's first task of a day.")


@router.get("/members/{member}/tasks")
async def list_tasks(
    context: AsMember, cursor: Cursor = None, limit: Limit = DEFAULT_LIMIT
) -> Page[OpenTask]:
    """The member's open tasks, oldest first."""
    return await inbox.show(
        context.app.pool, context.community.id, context.member, cursor or 0, limit
    )


@router.post("/members/{member}/tasks/{task_id}/answer")
async def answer_task(context: AsMember, task_id: UUID, answer: Answer) -> ClosedTask:
    """Answer a task, once and before its deadline."""
    async with context.app.database.transaction() as tx:
        await closing.answer(tx, context.community.id, context.member, task_id, answer)
        streak = await streak_news(tx.sql, context.community.id, context.member)
    return ClosedTask(id=task_id, state="answered", streak=streak)


@router.post("/members/{member}/tasks/{task_id}/skip")
async def skip_task(context: AsMember, task_id: UUID) -> ClosedTask:
    """Pass a task to someone else. It costs nothing."""
    async with context.app.database.transaction() as tx:
        await closing.skip(tx, context.community.id, context.member, task_id)
    return ClosedTask(id=task_id, state="skipped")
