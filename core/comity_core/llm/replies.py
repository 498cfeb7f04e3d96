"""Read a chat completion: liberal about its shape, strict about its meaning."""

import json
import math
import re
from dataclasses import dataclass, field
from typing import Any

from comity_core.llm.errors import LlmError

_THINKING_STARTS = re.compile(r"\s*(?:<think(?:ing)?>|\[THINK\])", re.IGNORECASE)
_THINKING_ENDS = re.compile(r"</think(?:ing)?>|\[/THINK\]", re.IGNORECASE)
_IN_JSON_STRING = re.compile(r'[:,\[]\s*+"(?:[^"\\\n]|\\.)*+\Z')
_REASONING_ADVICE = "for a reasoning model, set COMITY_LLM_REASONING=true"


@dataclass(frozen=True, slots=True)
class Reply:
    content: str
    finish_reason: str | None = None
    refused: bool = False
    prompt_tokens: int = 0
    completion_tokens: int = 0
    # For each token of the reply: the token, and the probability of each candidate for its place.
    tokens: list[tuple[str, dict[str, float]]] = field(default_factory=list)

    @property
    def cut_off(self) -> bool:
        return self.finish_reason == "length"

    def answer(self) -> str:
        """The content, less any thinking. Raises LlmError where that leaves nothing."""
        if self.refused:
            raise LlmError("the LLM refused to answer", "refused")
        answer = self.content
        end = _THINKING_ENDS.search(answer)
        # Some templates open the block in the prompt, so only its end shows. In JSON, though, the
        # tag is a quotation.
        if end and (
            _THINKING_STARTS.match(answer) or not _IN_JSON_STRING.search(answer, 0, end.start())
        ):
            answer = answer[end.end() :]
        if _THINKING_STARTS.match(answer) or (self.cut_off and not answer.strip()):
            raise LlmError(
                f"the LLM ran out of tokens before it answered: {_REASONING_ADVICE}"
                " or raise COMITY_LLM_REASONING_TOKENS",
                "cut_off",
            )
        if not answer.strip():
            raise LlmError("the LLM's reply was empty", "empty")
        return answer.strip()


def parse_reply(body: bytes) -> Reply:
    try:
        data = json.loads(body)
    except (ValueError, RecursionError):
        data = None
    message = _at(data, "choices", 0, "message")
    if not isinstance(message, dict):
        raise LlmError("the LLM server's reply was not a chat completion", "server_error")
    content = message.get("content")
    if isinstance(content, list):
        content = "".join(_text(_at(part, "text")) for part in content)
    finish_reason = _text(_at(data, "choices", 0, "finish_reason")) or None
    places = _list(_at(data, "choices", 0, "logprobs", "content"))
    return Reply(
        content=_text(content),
        finish_reason=finish_reason,
        refused=bool(message.get("refusal")) or finish_reason == "content_filter",
        prompt_tokens=_count(_at(data, "usage", "prompt_tokens")),
        completion_tokens=_count(_at(data, "usage", "completion_tokens")),
        tokens=[(_text(_at(place, "token")), _candidates(place)) for place in places],
    )


def _candidates(place: object) -> dict[str, float]:
    candidates = {}
    for entry in [place, *_list(_at(place, "top_logprobs"))]:
        token, logprob = _at(entry, "token"), _at(entry, "logprob")
        if isinstance(token, str) and isinstance(logprob, int | float) and -700 < logprob < 1e-3:
            candidates[token] = math.exp(min(logprob, 0))
    return candidates


def _at(data: Any, *path: str | int) -> Any:
    try:
        for step in path:
            data = data[step]
    except (LookupError, TypeError):
        return None
    return data


def _text(value: object) -> str:
    return value if isinstance(value, str) else ""


def _list(value: object) -> list[Any]:
    return value if isinstance(value, list) else []


def _count(value: object) -> int:
    return value if isinstance(value, int) and 0 < value < 2**32 else 0
