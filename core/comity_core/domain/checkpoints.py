"""Places where long, blocking work can be stopped or made to pause.

They do nothing unless whoever runs the work has set a `Runner`, as `runtime.threads` does.
"""

from collections.abc import Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager
from contextvars import ContextVar
from typing import Protocol, TypeVar

ItemT = TypeVar("ItemT")


class Runner(Protocol):
    def stop_if_abandoned(self) -> None: ...

    def resting_after(self) -> AbstractContextManager[None]: ...


current_runner: ContextVar[Runner | None] = ContextVar("runner", default=None)


def stoppable(items: Iterable[ItemT]) -> Iterator[ItemT]:
    """The work ends before the next item if nobody awaits it any more."""
    runner = current_runner.get()
    for item in items:
        if runner is not None:
            runner.stop_if_abandoned()
        yield item


@contextmanager
def holding_the_gil() -> Iterator[None]:
    """Around a call into C during which no other thread can run. A pause follows a long one."""
    if runner := current_runner.get():
        runner.stop_if_abandoned()
        with runner.resting_after():
            yield
    else:
        yield
