"""JSON logs on standard error, with a correlation id that follows a request across streams."""

import logging
import sys
import traceback
from contextvars import ContextVar

import structlog
from redis import RedisError
from structlog.typing import EventDict, WrappedLogger

from comity_core.errors import ComityError

correlation_id: ContextVar[str | None] = ContextVar("correlation_id", default=None)

# Other errors may quote their input, and so a member's text or a secret.
_QUOTABLE_ERRORS = (ComityError, OSError, RedisError)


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
    structlog.configure(
        processors=[
            structlog.stdlib.filter_by_level,
            structlog.stdlib.ProcessorFormatter.wrap_for_formatter,
        ],
        logger_factory=lambda *_: logging.getLogger("comity"),
        wrapper_class=structlog.stdlib.BoundLogger,
    )


def _describe_error(line: EventDict, *, quote_all: bool) -> EventDict:
    info = line.pop("exc_info", None)
    error = sys.exception() if info is True else info[1] if isinstance(info, tuple) else info
    if isinstance(error, BaseException):
        line["error"] = type(error).__name__
        expected = isinstance(error, _QUOTABLE_ERRORS)
        if expected or quote_all:
            line["cause"] = str(error)
        if not expected:
            frames = traceback.extract_tb(error.__traceback__)
            line["stack"] = [f"{frame.filename}:{frame.lineno} {frame.name}" for frame in frames]
    return line
