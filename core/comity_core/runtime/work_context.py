"""For whom a piece of work is done. It follows the work into every task that it starts."""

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


_current: ContextVar[WorkContext | None] = ContextVar("errand", default=None)


def current_work_context() -> WorkContext:
    """Work that names no community shares one account, so that it is limited too."""
    return _current.get() or WorkContext("")


def set_work_context(context: WorkContext | None) -> None:
    """The bus does this for each event that it hands over alone."""
    _current.set(context)


def mark_live() -> None:
    _current.set(replace(current_work_context(), live=True))
