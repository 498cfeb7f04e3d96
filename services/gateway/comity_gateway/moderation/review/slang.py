"""Reading the slang that the judge has proposed, and marking it in a text."""

import re
from collections.abc import Collection
from datetime import datetime
from itertools import islice
from typing import Literal

from pydantic import Field

from comity_core.domain.fields import Frozen
from comity_core.domain.verdicts import Span
from comity_core.runtime.postgres import Queryable

_MAX_PROPOSALS = 100
_MAX_MARKS = 50
_EXAMPLE_CHARS = 600
_UNDECIDED = f"""
    FROM slang_candidates LEFT JOIN slang_decisions USING (community, word)
    WHERE community = $1 AND expires_at > now() AND status IS NULL
    ORDER BY in_violations DESC, word LIMIT {_MAX_PROPOSALS}
"""


class Use(Frozen):
    id: str = Field(description="The comment's id.")
    text: str = Field(description="Its start.")


class Proposal(Frozen):
    word: str
    rule: str = Field(description="The rule that the comments with it broke most often.")
    in_violations: int = Field(description="How many recent violations have it.")
    elsewhere: int = Field(description="How many recent allowed comments have it.")
    examples: list[Use]
    first_seen_at: datetime


class SlangDecision(Frozen):
    word: str
    status: Literal["adopted", "dismissed"]
    rule: str | None = Field(description="The rule whose word list it joined.")
    decided_at: datetime


class SlangMark(Span):
    word: str


async def proposals(source: Queryable, community: str) -> list[Proposal]:
    rows = await source.fetch(
        f"""
        SELECT slang_candidates.*, ARRAY(
            SELECT jsonb_build_object('id', id, 'text', left(text, {_EXAMPLE_CHARS}))
            FROM comments WHERE key = ANY(comment_keys) ORDER BY key DESC
        ) AS examples {_UNDECIDED}
        """,
        community,
    )
    return [Proposal(**row) for row in rows]


async def proposed_words(source: Queryable, community: str) -> list[str]:
    return [word for (word,) in await source.fetch(f"SELECT word {_UNDECIDED}", community)]


async def decisions(source: Queryable, community: str) -> list[SlangDecision]:
    query = "SELECT * FROM slang_decisions WHERE community = $1 ORDER BY decided_at DESC"
    return [SlangDecision(**row) for row in await source.fetch(query, community)]


def marks(text: str, words: Collection[str]) -> list[SlangMark]:
    """Each word of the text that begins with one of these, so that endings make no difference."""
    if not words:
        return []
    longest_first = sorted(words, key=len, reverse=True)
    choices = "|".join(f"({re.escape(word)})" for word in longest_first)
    found = re.finditer(rf"\b(?:{choices})\w{{0,4}}\b", text, re.IGNORECASE)
    return [
        SlangMark(start=each.start(), end=each.end(), word=longest_first[(each.lastindex or 1) - 1])
        for each in islice(found, _MAX_MARKS)
    ]
