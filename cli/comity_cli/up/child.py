"""What the supervisor needs from anything that it runs."""

from abc import ABC, abstractmethod

from comity_cli.up.process import Process
from comity_core.domain.errors import StartupError


class Child(ABC):
    """A program that can be launched again and again, one process at a time."""

    def __init__(self, name: str) -> None:
        self.name = name
        self._process: Process | None = None

    @abstractmethod
    def _spawn(self) -> Process: ...

    @abstractmethod
    def is_ready(self) -> bool:
        """Whether the running process can do its work yet. Does not wait."""

    @abstractmethod
    def last_words(self) -> str:
        """The line of its output that best says why it ended, or nothing."""

    @property
    def pid(self) -> int:
        if self._process is None:
            raise StartupError(f"{self.name} is not running; start it first")
        return self._process.pid

    @property
    def succeeded(self) -> bool:
        return self._process is not None and self._process.succeeded

    def launch(self) -> None:
        """Start a new process, without waiting until it is ready."""
        self._end_process()
        try:
            self._process = self._spawn()
        except OSError as error:
            raise StartupError(f"{self.name} cannot start: {error}") from None

    def ending(self) -> str | None:
        """How its process ended, or None while it runs."""
        return self._process.ending() if self._process else "not started"

    def require_running(self) -> None:
        if ending := self.ending():
            raise StartupError(f"{self.name} cannot start: {self.last_words() or ending}")

    def ask_to_stop(self) -> None:
        if self._process:
            self._process.ask_to_stop()

    def stop(self) -> None:
        self._end_process()

    def _end_process(self) -> None:
        if self._process:
            self._process.stop()
            self._process = None
