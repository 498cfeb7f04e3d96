"""Why the LLM gave no usable answer."""

from typing import Literal

from comity_core.domain.errors import ComityError

Cause = Literal[
    "timeout",
    "unreachable",
    "server_error",
    "rate_limited",
    "unauthorised",
    "not_found",
    "rejected",
    "refused",
    "empty",
    "cut_off",
    "unreadable",
    "overloaded",
    "circuit_open",
    "over_budget",
]


class LlmError(ComityError):
    """The message is fit to show a moderator: it never quotes a comment, a reply or a key."""

    def __init__(self, message: str, cause: Cause) -> None:
        super().__init__(message)
        self.cause: Cause = cause


class StatusError(LlmError):
    """The server answered with an HTTP error."""

    def __init__(self, status: int, body: str, retry_after_seconds: float | None) -> None:
        cause, problem = _meaning(status)
        super().__init__(f"the LLM server answered HTTP {status}: {problem}", cause)
        self.status = status
        # Servers echo prompts and keys here, so it is searched and never shown.
        self.body = body
        self.retry_after_seconds = retry_after_seconds


def _meaning(status: int) -> tuple[Cause, str]:
    if status == 429:
        return "rate_limited", "its rate limit or quota is used up"
    if status in (401, 403):
        return "unauthorised", "check COMITY_LLM_API_KEY"
    if status in (404, 405) or status < 400:
        return "not_found", "check COMITY_LLM_MODEL and COMITY_LLM_BASE_URL (most end in /v1)"
    if status == 408 or status >= 500:
        return "server_error", "it is failing or overloaded"
    return "rejected", "it rejected the request, which may be too long for the model"
