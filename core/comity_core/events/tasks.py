"""Events about the short questions that members are asked."""

from datetime import datetime
from typing import Any, Literal
from uuid import UUID

from comity_core.events.base import Event


class TaskEvent(Event):
    task: UUID
    kind: str
    # The key of the jury or the evaluation that asked.
    owner: int
    member: str
    comment_key: int
    closed_at: datetime


class TaskClosed(TaskEvent):
    """A task was closed. Each kind of task has a subclass, and so a stream of its own."""

    state: Literal["answered", "skipped", "lapsed"]


class ScoutTaskClosed(TaskClosed):
    name = "task.closed.scout"
    groups = ("scouts",)


class TaskAnswered(TaskEvent):
    """A task of any kind was answered."""

    name = "task.answered"
    groups = ("rewards",)

    answer: dict[str, Any]


class ConsensusReached(Event):
    """Who agreed with how a question was settled in the end, and who did not."""

    name = "consensus.reached"
    groups = ("rewards",)

    # None for a jury, which belongs to no topic.
    topic: str | None
    # By member.
    agreed: dict[str, bool]
