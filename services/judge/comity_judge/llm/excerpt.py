"""Fit a long text into a token budget, keeping what a moderator would most need to read."""

import math
import re
from collections import Counter
from collections.abc import Iterator, Sequence

from comity_core.domain.verdicts import Span
from comity_judge.llm.passages import STOP_WORDS, Passage, distinct_words, split_passages, squeeze
from comity_judge.text.scripts import beginnings

CUT = "[…]"

# There is no tokenizer for an unknown model. This errs high for English, and suits wide scripts.
_BYTES_PER_TOKEN = 3
_MAX_PASSAGE_CHARS = 300
_MAX_MISFITS = 20
_CONTACT = re.compile(r"https?:|www\.|\w\.(?:com|net|org|io|ly|me|kr)\b|\w@\w|\d{3}[ .-]\d{3}")


def estimate_tokens(text: str) -> int:
    return math.ceil(_size(text) / _BYTES_PER_TOKEN)


def excerpt(text: str, budget_tokens: int, focus: Sequence[Span] = (), *, about: str = "") -> str:
    """The text itself if it fits. If not, its key sentences with their neighbours, in order.

    The key sentences are those in `focus`, then those that share words with `about`, hold a link
    or a number to call, open or close the text, or are least like the rest of it.
    """
    room = budget_tokens * _BYTES_PER_TOKEN
    size = _size(text)
    if size <= room:
        return text
    # Three passages must fit, whatever the script.
    max_chars = max(8, min(_MAX_PASSAGE_CHARS, room * len(text) // size // 4))
    passages = split_passages(text, max_chars, focus)
    copies = _copies(text, passages)

    separator = _size(f" {CUT} ")
    room -= separator
    chosen: dict[int, str] = {}
    misfits = 0
    for index in _by_importance(text, passages, list(copies), about):
        if index in chosen:
            continue
        passage = passages[index]
        shown = squeeze(text[passage.start : passage.end])
        if copies[index] > 1:
            shown += f" [×{copies[index]}]"
        if (cost := _size(shown) + separator) <= room:
            chosen[index] = shown
            room -= cost
        elif (misfits := misfits + 1) > _MAX_MISFITS:
            break
    return _join(text, passages, chosen)


def _copies(text: str, passages: Sequence[Passage]) -> dict[int, int]:
    """For each distinct passage, the index of the copy to show and the number of copies."""
    groups: dict[str, list[int]] = {}
    for index, passage in enumerate(passages):
        wording = " ".join(text[passage.start : passage.end].casefold().split())
        groups.setdefault(wording, []).append(index)
    return {
        max(group, key=lambda index: passages[index].focus): len(group) for group in groups.values()
    }


def _by_importance(
    text: str, passages: Sequence[Passage], distinct: Sequence[int], about: str
) -> Iterator[int]:
    wanted = {
        stem
        for word in distinct_words(about)
        if word not in STOP_WORDS
        for stem in beginnings(word)
    }
    spread = Counter(word for index in distinct for word in passages[index].words)
    relevant = {word for word in spread if not wanted.isdisjoint(beginnings(word))}
    ends = (min(distinct, default=0), max(distinct, default=0))

    def importance(index: int) -> tuple[float, float]:
        passage = passages[index]
        words = [word for word in passage.words if word not in STOP_WORDS]
        oddness = sum(1 / spread[word] for word in words) / (len(words) + 2)
        relevance = sum(spread[word] ** -0.5 for word in words if word in relevant)
        contact = bool(_CONTACT.search(text, passage.start, passage.end))
        return passage.focus, oddness + relevance + contact + (index in ends)

    ranked = sorted(distinct, key=importance, reverse=True)
    # A passage with the words of an earlier one adds little, so padding cannot crowd out the rest.
    firsts: dict[tuple[str, ...], int] = {}
    for index in ranked:
        firsts.setdefault(passages[index].words, index)
    # What a narrow span points at goes in before any neighbour takes its room.
    yield from (index for index in firsts.values() if passages[index].focus >= 0.4)
    showable = set(distinct)
    for index in firsts.values():
        yield from (near for near in (index, index - 1, index + 1) if near in showable)


def _join(text: str, passages: Sequence[Passage], chosen: dict[int, str]) -> str:
    parts = []
    previous = -1
    for index in sorted(chosen):
        if index > previous + 1:
            parts.append(f" {CUT} ")
        elif parts:
            # Includes the last character, since a long sentence is split just after a space.
            gap = text[passages[previous].end - 1 : passages[index].start]
            parts.append("\n" if "\n" in gap else " " if any(map(str.isspace, gap)) else "")
        parts.append(chosen[index])
        previous = index
    if previous < len(passages) - 1 or not parts:
        parts.append(f" {CUT}")
    return "".join(parts).strip()


def _size(text: str) -> int:
    return len(text.encode(errors="surrogatepass"))
