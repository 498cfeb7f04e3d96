"""The community and priority that a job's LLM calls are charged to. Child tasks inherit them."""

import time
from contextvars import ContextVar
from dataclasses import dataclass, field, replace


@dataclass(frozen=True, slots=True)
class WorkContext:
    community: str
    # When it joined its queue, by the wall clock.
    queued_at: float = field(default_factory=time.time)
    # Whether a comment or a check waits on it for its verdict.
    live: bool = False


_current: ContextVar[WorkContext | None] = ContextVar("work_context", default=None)


def current_work_context() -> WorkContext:
    """The current task's context. Work with none shares one budget, so it is limited too."""
    return _current.get() or WorkContext("")


def set_work_context(context: WorkContext | None) -> None:
    """Set the current task's context. The bus does so for each event that is not in a batch."""
    _current.set(context)


def mark_live() -> None:
    _current.set(replace(current_work_context(), live=True))
