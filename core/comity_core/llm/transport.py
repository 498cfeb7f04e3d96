"""One HTTP request to the LLM server. Deadlines and retries are the client's business."""

import math
import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from ipaddress import ip_address
from typing import Any
from urllib.parse import urlsplit

from comity_core.llm.errors import LlmError, StatusError

_MAX_ERROR_CHARS = 2_000


class Transport:
    def __init__(self, base_url: str, api_key: str | None) -> None:
        with _without_openai_variables():
            # Imported here because it is slow, and most processes have no LLM.
            import openai

            self._openai = openai.AsyncOpenAI(
                base_url=base_url,
                api_key=api_key or "unused",
                max_retries=0,
                timeout=None,
                # A proxy cannot reach this machine's loopback, and must not be shown its comments.
                http_client=openai.DefaultAsyncHttpxClient(trust_env=not _is_loopback(base_url)),
            )
        self._options: openai.RequestOptions = {
            "follow_redirects": False,  # comments go to the configured server and nowhere else
            "headers": {} if api_key else {"Authorization": openai.omit},
        }

    async def post(self, body: Mapping[str, Any]) -> bytes:
        """Return the reply as it came: "compatible" servers stray too far for the SDK's types."""
        import openai

        try:
            return await self._openai.post(
                "/chat/completions", cast_to=bytes, body=body, options=self._options
            )
        except openai.APIStatusError as error:
            wait = retry_after_seconds(error.response.headers, datetime.now(UTC))
            raise StatusError(error.status_code, str(error.body)[:_MAX_ERROR_CHARS], wait) from None
        except openai.OpenAIError:
            raise LlmError(
                "the LLM server could not be reached, or dropped the connection:"
                " check that it is running at COMITY_LLM_BASE_URL",
                "unreachable",
            ) from None

    async def close(self) -> None:
        await self._openai.close()


def retry_after_seconds(headers: Mapping[str, str], now: datetime) -> float | None:
    """Read Retry-After, which holds either seconds or a date."""
    value = headers.get("retry-after", "")
    try:
        seconds = float(value)
    except ValueError:
        until = _date(value)
        if until is None:
            return None
        # Counting from the server's own clock makes a skew between the two harmless.
        seconds = (until - (_date(headers.get("date", "")) or now)).total_seconds()
    return max(seconds, 0.0) if math.isfinite(seconds) else None


def _is_loopback(url: str) -> bool:
    host = urlsplit(url).hostname or ""
    try:
        return ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"


def _date(value: str) -> datetime | None:
    try:
        date = parsedate_to_datetime(value)
    except (ValueError, OverflowError):
        return None
    return date if date.tzinfo else date.replace(tzinfo=UTC)


@contextmanager
def _without_openai_variables() -> Iterator[None]:
    """Hide OPENAI_* variables, from which the SDK would read keys, headers and a log level."""
    hidden = {name: os.environ.pop(name) for name in list(os.environ) if name.startswith("OPENAI_")}
    try:
        yield
    finally:
        os.environ.update(hidden)
