"""A child process that does not outlive its parent, even one that is killed outright."""

import os
import signal
import subprocess
import time
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import IO

import psutil

from comity_core.domain.errors import StartupError

POLL_INTERVAL_S = 0.05
STOP_TIMEOUT_S = 12

# The kernel closes the parent's end of a pipe however the parent dies, which ends the `read`.
# PR_SET_PDEATHSIG would be Linux only, and fires when the thread that forked ends.
_WATCHER = """
read _
kill -s "$2" "$1"
for _ in $(seq "$3"); do sleep 1; kill -s 0 "$1" || exit; done
kill -s KILL "$1"
"""


class Process:
    """Runs in a session of its own, so that Ctrl-C reaches the parent alone, which stops things
    in order. `pid_file` lets the next parent end this process if its watcher was killed too.
    """

    def __init__(
        self,
        command: Sequence[str],
        *,
        environment: Mapping[str, str],
        output: int | IO[bytes],
        pid_file: Path,
        directory: Path | None = None,
        stop_signal: signal.Signals = signal.SIGTERM,
    ) -> None:
        self._pid_file = pid_file
        self._stop_signal = stop_signal
        self._asked_to_stop_at: float | None = None
        self._popen = subprocess.Popen(
            command,
            cwd=directory,
            env=environment,
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=subprocess.STDOUT,
            start_new_session=True,
        )
        self.pid = self._popen.pid
        arguments = [str(self.pid), stop_signal.name.removeprefix("SIG"), str(STOP_TIMEOUT_S)]
        self._watcher = subprocess.Popen(
            ["/bin/sh", "-c", _WATCHER, "watcher", *arguments],
            cwd="/",
            env={"PATH": os.defpath},
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            start_new_session=True,
        )
        try:
            with suppress(psutil.NoSuchProcess):
                pid_file.write_text(f"{self.pid}\n{psutil.Process(self.pid).create_time()!r}\n")
        except OSError:
            self.kill()
            raise

    @property
    def succeeded(self) -> bool:
        return self._popen.returncode == 0

    def ending(self) -> str | None:
        """How the process ended, or None while it runs."""
        code = self._popen.poll()
        if code is None:
            return None
        self._dismiss_watcher()
        return f"killed by signal {-code}" if code < 0 else f"exit status {code}"

    def ask_to_stop(self) -> None:
        if self._asked_to_stop_at is None:
            self._asked_to_stop_at = time.monotonic()
            self._popen.send_signal(self._stop_signal)

    def stop(self) -> None:
        """Ask, wait, and kill what is still there STOP_TIMEOUT_S after it was first asked."""
        self.ask_to_stop()
        assert self._asked_to_stop_at is not None
        with suppress(subprocess.TimeoutExpired):
            self._popen.wait(max(0, self._asked_to_stop_at + STOP_TIMEOUT_S - time.monotonic()))
        self.kill()

    def kill(self) -> None:
        self._popen.kill()
        self._popen.wait()
        self._dismiss_watcher()
        self._pid_file.unlink(missing_ok=True)

    def _dismiss_watcher(self) -> None:
        # Kill it before closing its pipe, or it would signal a process id that is free for reuse.
        self._watcher.kill()
        self._watcher.wait()
        assert self._watcher.stdin is not None
        self._watcher.stdin.close()


def recorded_process(pid_file: Path) -> psutil.Process | None:
    """The process that the file names, if it is still there."""
    with suppress(FileNotFoundError, ValueError, psutil.NoSuchProcess):
        pid, created_at = pid_file.read_text().split()
        process = psutil.Process(int(pid))
        # After a reboot the id may be a stranger's.
        if process.create_time() == float(created_at):
            return process
    return None


def kill_leftover(pid_file: Path) -> None:
    """End the process that an earlier parent left behind."""
    if process := recorded_process(pid_file):
        kill_all([process])
    pid_file.unlink(missing_ok=True)


def kill_all(processes: Iterable[psutil.Process]) -> None:
    """Kill processes that need not be our children, and wait until they are gone."""
    doomed = list(processes)
    for process in doomed:
        with suppress(psutil.NoSuchProcess):
            process.kill()
    deadline = time.monotonic() + STOP_TIMEOUT_S
    while alive := [process for process in doomed if is_alive(process)]:
        if time.monotonic() > deadline:
            raise StartupError(
                f"process {alive[0].pid}, left by an earlier start, does not end; try again later"
            )
        time.sleep(POLL_INTERVAL_S)


def is_alive(process: psutil.Process) -> bool:
    # In a container with no init, nobody collects a dead orphan. Its files close only when its
    # last thread has gone.
    try:
        return process.is_running() and (
            process.status() != psutil.STATUS_ZOMBIE or process.num_threads() > 1
        )
    except psutil.NoSuchProcess:
        return False
