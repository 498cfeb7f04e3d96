"""Keeps children running until a signal says stop, then stops them in order."""

import signal
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass

from comity_cli.up.child import Child
from comity_cli.up.process import POLL_INTERVAL_S
from comity_cli.up.relay import LogRelay
from comity_core.domain.errors import StartupError

_START_TIMEOUT_S = 120
_WATCH_INTERVAL_S = 0.2
_FIRST_DELAY_S = 0.25
_MAX_DELAY_S = 5.0
_STEADY_AFTER_S = 10.0


class StopRequested(BaseException):
    """Unwinds whatever the supervisor was waiting for. Not an error."""


def restart_delay_s(previous_delay_s: float, ran_for_s: float) -> float:
    """Doubles while a child keeps dying young, and starts over once it has run steadily."""
    if ran_for_s >= _STEADY_AFTER_S:
        return _FIRST_DELAY_S
    return min(max(previous_delay_s * 2, _FIRST_DELAY_S), _MAX_DELAY_S)


@dataclass
class _Watch:
    child: Child
    launched_at: float
    delay_s: float = 0
    restart_at: float | None = None


class Supervisor:
    def __init__(self, relay: LogRelay, cleanup: ExitStack) -> None:
        self._relay = relay
        self._cleanup = cleanup
        self._watches: list[_Watch] = []
        self._stop_requested = False

    def request_stop(self) -> None:
        # Only a flag: an exception from a signal handler could land between a fork and its record.
        self._stop_requested = True

    def raise_if_stopping(self) -> None:
        if self._stop_requested:
            raise StopRequested

    def launch(self, group: Sequence[Child]) -> None:
        """Launch a group of children. Groups stop in the reverse order of their launch."""
        self._cleanup.callback(_stop_together, group)
        for child in group:
            self.raise_if_stopping()
            child.launch()
            self._watches.append(_Watch(child, time.monotonic()))

    def wait_until(self, condition: Callable[[], bool], failure: str) -> None:
        """Wait during start-up, when a child that ends is a mistake to report, not to retry."""
        deadline = time.monotonic() + _START_TIMEOUT_S
        while True:
            self.raise_if_stopping()
            if condition():
                return
            for watch in self._watches:
                watch.child.require_running()
            if time.monotonic() > deadline:
                self._relay.open()
                raise StartupError(f"{failure} after {_START_TIMEOUT_S} s; see the log above")
            time.sleep(POLL_INTERVAL_S)

    def wait_until_ready(self, group: Sequence[Child]) -> None:
        for child in group:
            self.wait_until(child.is_ready, f"{child.name} is not ready")

    def keep_running(self) -> None:
        while not self._stop_requested:
            for watch in self._watches:
                self._tend(watch)
            time.sleep(_WATCH_INTERVAL_S)

    def _tend(self, watch: _Watch) -> None:
        if watch.restart_at is None:
            if ending := watch.child.ending():
                self._schedule_restart(watch, ending)
        elif time.monotonic() >= watch.restart_at:
            watch.restart_at, watch.launched_at = None, time.monotonic()
            try:
                watch.child.launch()
            except StartupError as error:
                self._schedule_restart(watch, str(error))

    def _schedule_restart(self, watch: _Watch, cause: str) -> None:
        now = time.monotonic()
        watch.delay_s = restart_delay_s(watch.delay_s, now - watch.launched_at)
        watch.restart_at = now + watch.delay_s
        self._relay.warn(
            "process ended", process=watch.child.name, cause=cause, restart_in_s=watch.delay_s
        )


@contextmanager
def supervise(relay: LogRelay) -> Iterator[Supervisor]:
    """Yield a supervisor, and stop all its children when the block ends or a signal comes."""
    with ExitStack() as cleanup:
        supervisor = Supervisor(relay, cleanup)
        stop_signals = [signal.SIGINT, signal.SIGTERM]
        if signal.getsignal(signal.SIGHUP) is not signal.SIG_IGN:  # As it is under nohup.
            stop_signals.append(signal.SIGHUP)
        for number in stop_signals:
            previous = signal.signal(number, lambda *_: supervisor.request_stop())
            cleanup.callback(signal.signal, number, previous)
        try:
            yield supervisor
        except StopRequested:
            return


def _stop_together(group: Sequence[Child]) -> None:
    with ExitStack() as each:  # One failure must not spare the others.
        for child in group:
            each.callback(child.stop)
        for child in group:
            child.ask_to_stop()
