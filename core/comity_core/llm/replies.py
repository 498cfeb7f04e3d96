"""Read a chat completion: liberal about its shape, strict about its meaning."""

import json
import math
import re
from dataclasses import dataclass, field
from typing import Any

from comity_core.llm.errors import LlmError

_THINKING_STARTS = re.compile(r"\s*(?:<think(?:ing)?>|\[THINK\])", re.IGNORECASE)
_THINKING_ENDS = re.compile(r"</think(?:ing)?>|\[/THINK\]", re.IGNORECASE)
_DECORATION = " \t\r\n\"'`*"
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
        ends = list(_THINKING_ENDS.finditer(answer))
        # Some templates open the block in the prompt, so only its end shows. In JSON, though, the
        # tag is a quotation.
        if ends and not answer.lstrip().startswith(("{", "```")):
            answer = answer[ends[-1].end() :]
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


def read_probability(reply: Reply) -> float:
    """The probability that the answer is 1 rather than 0. Only a lone digit is an answer.

    Not even "No" is one: cut to a single token, a refusal can begin that way.
    """
    digit = reply.answer().removesuffix(".").strip(_DECORATION)
    if digit not in ("0", "1"):
        raise LlmError("the LLM's reply was unreadable: it was neither 0 nor 1", "unreadable")
    places = [candidates for token, candidates in reply.tokens if token.strip() == digit]
    share = _share_of(digit, places[-1]) if places else 1.0
    return share if digit == "1" else 1 - share


def _share_of(digit: str, candidates: dict[str, float]) -> float:
    mass = {"0": 0.0, "1": 0.0}
    for token, probability in candidates.items():
        if token.strip() in mass:
            mass[token.strip()] += probability
    chosen = mass.pop(digit)
    (other,) = mass.values()
    if not other and chosen:
        # Unlisted, so it has no more than the least likely candidate, nor than what is left.
        other = max(0.0, min(*candidates.values(), 1 - sum(candidates.values())))
    # Logprobs that contradict the answer describe something else, such as an unconstrained reply.
    return chosen / (chosen + other) if chosen > other else 1.0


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
