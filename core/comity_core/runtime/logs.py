"""JSON logs on standard error, with a correlation id that follows a request across streams."""

import logging
import re
import sys
import threading
import traceback
from collections.abc import Iterator
from contextlib import contextmanager

import structlog
from redis import RedisError
from structlog.typing import EventDict, WrappedLogger

from comity_core.domain.errors import ComityError, InvalidInputError
from comity_core.events.base import correlation_id

# Other errors may quote their input, and so a member's text or a secret.
_QUOTABLE_ERRORS = (ComityError, OSError, RedisError)
# How redis-py begins a pipeline's error: with the command, payload and all.
_QUOTED_COMMAND = re.compile(r"^Command # \d+ .* of pipeline caused error: ", re.DOTALL)


@contextmanager
def correlated(with_id: str | None) -> Iterator[None]:
    """For one item of a batch: the lines and events of the block carry that item's id."""
    token = correlation_id.set(with_id)
    try:
        yield
    finally:
        correlation_id.reset(token)


def configure_logs(service: str, level: str) -> None:
    def add_context(_logger: WrappedLogger, _method: str, line: EventDict) -> EventDict:
        line["service"] = service
        if current := correlation_id.get():
            line.setdefault("correlation_id", current)
        return _describe_error(line, quote_all=level == "debug")

    handler = logging.StreamHandler(sys.stderr)
    handler.setFormatter(
        structlog.stdlib.ProcessorFormatter(
            processors=[
                structlog.stdlib.add_log_level,
                structlog.processors.TimeStamper(fmt="iso"),
                add_context,
                structlog.stdlib.ProcessorFormatter.remove_processors_meta,
                structlog.processors.JSONRenderer(),
            ]
        )
    )
    # Libraries log URLs and payloads below the warning level.
    logging.basicConfig(handlers=[handler], level=logging.WARNING, force=True)
    logging.getLogger("comity").setLevel(level.upper())
    # Python would print each of these as plain text, with the error's message.
    logging.captureWarnings(True)
    sys.excepthook = lambda _kind, error, _stack: _report("the process failed", error)
    threading.excepthook = lambda failure: _report("a thread failed", failure.exc_value)
    sys.unraisablehook = lambda failure: _report("a clean-up failed", failure.exc_value)
    structlog.configure(
        processors=[
            structlog.stdlib.filter_by_level,
            structlog.stdlib.ProcessorFormatter.wrap_for_formatter,
        ],
        logger_factory=lambda *_: logging.getLogger("comity"),
        wrapper_class=structlog.stdlib.BoundLogger,
        cache_logger_on_first_use=True,
    )


def _report(event: str, error: BaseException | None) -> None:
    structlog.get_logger().error(event, exc_info=error)


def _describe_error(line: EventDict, *, quote_all: bool) -> EventDict:
    info = line.pop("exc_info", None)
    error = sys.exception() if info is True else info[1] if isinstance(info, tuple) else info
    if isinstance(error, BaseException):
        line["error"] = type(error).__name__
        expected = isinstance(error, _QUOTABLE_ERRORS) and not isinstance(error, InvalidInputError)
        if sqlstate := getattr(error, "sqlstate", None):
            line["sqlstate"] = sqlstate
        if quote_all:
            line["cause"] = str(error)
        else:
            # A library's own message tends to go on to quote the error, or the task that raised it.
            line["event"] = re.split(r"[:\n]", line["event"], maxsplit=1)[0]
            if expected:
                line["cause"] = _QUOTED_COMMAND.sub("", str(error))
        if not expected:
            frames = traceback.extract_tb(error.__traceback__)
            line["stack"] = [f"{frame.filename}:{frame.lineno} {frame.name}" for frame in frames]
    return line
