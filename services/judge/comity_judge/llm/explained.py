"""The explained track: a verdict with a summary, keywords and a reason."""

import re
from collections.abc import Iterable, Sequence
from typing import Annotated

import regex
from pydantic import BaseModel, WithJsonSchema, field_validator

from comity_core.domain.rules import Rule
from comity_core.domain.verdicts import Explanation, Span
from comity_core.llm import LlmClient
from comity_core.runtime.threads import offload
from comity_judge.extract import MAX_KEYWORD_CHARS, MAX_KEYWORDS, shorten
from comity_judge.llm.prompts import explained_prompt
from comity_judge.text.scripts import WIDE

_NARROW_LETTER = rf"[\p{{L}}--[{WIDE}ー]]"
_IS_NARROW = regex.compile(_NARROW_LETTER, regex.V1)
_MAX_FIELD_CHARS = 1_000
_VERDICT_WORDS = {
    **dict.fromkeys(("1", "true", "yes", "violates", "violation", "violating", "violated"), 1),
    **dict.fromkeys(("breaks", "block", "blocked", "warn", "unsafe", "not allowed"), 1),
    **dict.fromkeys(("0", "false", "no", "none", "allow", "allowed", "ok", "safe", "clean"), 0),
    **dict.fromkeys(("no violation", "does not violate", "not violating", "compliant"), 0),
}

# A small model repeats itself until it runs out of tokens, unless the schema stops it. The limits
# are only asked for: a longer reply is still read.
_Sentences = Annotated[str, WithJsonSchema({"type": "string", "maxLength": 350})]
_Keywords = Annotated[
    list[str],
    WithJsonSchema({"type": "array", "items": {"type": "string", "maxLength": 40}, "maxItems": 5}),
]
_Digit = Annotated[int, WithJsonSchema({"type": "integer", "enum": [0, 1]})]


# The verdict comes last, so that the model has given its reason before it decides.
class ExplainedReply(BaseModel):
    summary: _Sentences
    keywords: _Keywords = []
    reason: _Sentences
    verdict: _Digit

    @field_validator("summary", "reason")
    @classmethod
    def _says_something(cls, value: str) -> str:
        if not value.strip():
            raise ValueError("is blank")
        return shorten(value, _MAX_FIELD_CHARS)

    @field_validator("keywords", mode="before")
    @classmethod
    def _as_list(cls, value: object) -> list[str]:
        if isinstance(value, str):
            return re.split(r"[,;\n]", value)
        items = value if isinstance(value, list) else []
        return [str(item) for item in items if isinstance(item, str | int)]

    @field_validator("verdict", mode="before")
    @classmethod
    def _as_digit(cls, value: object) -> int:
        if isinstance(value, str):
            value = _VERDICT_WORDS.get(re.sub(r"[\s_-]+", " ", value).strip(" .").casefold(), value)
        if value not in (0, 1):
            raise ValueError("is neither 0 nor 1")
        return int(value == 1)


async def ask_explained(
    client: LlmClient,
    text: str,
    parent: str | None,
    rules: Sequence[Rule],
    focus: Sequence[Span] = (),
) -> Explanation:
    """Ask the LLM for an explanation. Raises LlmError if no valid reply comes."""
    budget = client.settings.comment_tokens
    messages = await offload(explained_prompt, text, parent, rules, focus, budget)
    reply = await client.ask_json(messages, ExplainedReply, track="explained")
    return Explanation(
        summary=reply.summary,
        keywords=keywords_in(text, reply.keywords),
        reason=reply.reason,
        violates=bool(reply.verdict),
        source="llm",
    )


def keywords_in(text: str, keywords: Iterable[str]) -> tuple[str, ...]:
    """The keywords that really are in the text, spelt as they are there."""
    found: dict[str, str] = {}
    for keyword in list(keywords)[: 3 * MAX_KEYWORDS]:
        words = keyword.strip().strip("\"'“”‘’").split()
        if not words or len(keyword) > MAX_KEYWORD_CHARS:
            continue
        # "ass" is not in "class", but in a wide script a word does run on into the next.
        start = f"(?<!{_NARROW_LETTER})" if _IS_NARROW.match(words[0]) else ""
        end = f"(?!{_NARROW_LETTER})" if _IS_NARROW.match(words[-1][-1]) else ""
        pattern = start + r"\s{1,10}".join(map(regex.escape, words)) + end
        if match := regex.search(pattern, text, regex.IGNORECASE | regex.V1):
            found.setdefault(match[0].casefold(), match[0])
    return tuple(found.values())[:MAX_KEYWORDS]
