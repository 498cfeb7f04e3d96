"""Tells a word that labels people from one that names somebody or something.

A slur is a common noun for people: "another zorblat", "these zorblats". A name or a title is not
used so, however often it turns up in violations.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import regex

from comity_judge.learning.wording import COMMON_WORDS, SPACED_WORD, fold, is_pivot, small_words
from comity_judge.text.lexicon import ranks
from comity_judge.text.scripts import UNSPACED, is_unspaced, is_wide, wide_terms

Range = tuple[int, int]

# As Discord, Slack, Reddit and the fediverse write them. An e-mail address is none.
_MENTION = regex.compile(
    rf"<[@#][!&]?[\w|.-]{{1,80}}>|(?<![\w--[{UNSPACED}]]|\w/)(?:@|/?u/)"
    rf"(?:[{UNSPACED}]{{1,4}}|[\w--[{UNSPACED}]]++(?:[.@#-][\w--[{UNSPACED}]]++)*+)",
    regex.V1,
)
_RUN = regex.compile(rf"{SPACED_WORD}|[{UNSPACED}][{UNSPACED}\p{{M}}ー]*+|\p{{So}}", regex.V1)
MAX_WIDE_CHARS = 5
_CONTEXT_CHARS = 40
_AFTER_NOUNS = small_words("after_noun")


def _any_of(kind: str) -> str:
    return "|".join(sorted(regex.escape(cue).replace("_", " ") for cue in small_words(kind)))


_LABEL_BEFORE = regex.compile(rf"(?:\b|(?=[{UNSPACED}]))(?:{_any_of('before_label')}) ?$")
_LABEL_AFTER = regex.compile(rf" ?(?:{_any_of('after_label')})(?:\b|(?<=[{UNSPACED}\p{{Hang}}]))")
# English's are apart, since other languages put the same words before names: "odio a Mia".
_ADJECTIVE = r"(?:(?:little|dumb|stupid|dirty|filthy|total|complete|real|typical|damn|\w+ing) )?"
_ONE_IN_ENGLISH = regex.compile(rf"(?:\b(?:an?|another|every)|(?:^|[,.!?] )you) {_ADJECTIVE}$")
_MANY_IN_ENGLISH = regex.compile(
    rf"\b(?:the|these|those|them|all|no|more|many|some|other|us|bunch of|full of) {_ADJECTIVE}$"
)
_NEXT_WORD = regex.compile(r" (\p{L}+)")
_SENTENCE_START = regex.compile(r"(?:^|[.!?:\n\"“])\W*$")


@dataclass(frozen=True, slots=True)
class Word:
    """A word where it stands. In a wide script it may be a part of a longer run."""

    folded: str
    start: int
    end: int


def mentions(text: str) -> list[Range]:
    return [found.span() for found in _MENTION.finditer(text)]


def mentioned(text: str) -> frozenset[str]:
    return frozenset(fold(run) for found in _MENTION.findall(text) for run in _RUN.findall(found))


def words_in(text: str) -> Iterator[Word]:
    """Yield each word of the text that could be a learned term, skipping mentions."""
    blanked = _MENTION.sub(lambda found: " " * len(found[0]), text)
    for run in _RUN.finditer(blanked):
        if not is_unspaced(run[0]):
            yield Word(fold(run[0]), *run.span())
            continue
        for start in range(*run.span()):
            ahead = blanked[start : min(start + MAX_WIDE_CHARS, run.end())]
            yield Word(ahead, start, start + len(ahead))


def beginnings_of(word: str) -> tuple[str, ...]:
    """The terms that a word of a wide script may begin with."""
    terms = wide_terms(word, MAX_WIDE_CHARS)
    return tuple(dict.fromkeys(term for term in terms if word.startswith(term)))


def place_of(stem: str, word: Word) -> Range:
    """Return the range of a stem's use: the whole word, or in a wide script just the stem.

    That leaves out the particles, or the next word, that follow it.
    """
    return word.start, word.start + len(stem) if is_wide(stem) else word.end


def is_english(text: str) -> bool:
    words = [word.folded for word in words_in(text)]
    return 2 * sum(word in ranks() for word in words) >= len(words)


def is_capitalised(text: str, place: Range) -> bool:
    """Whether the word is capitalised like a name: mid-sentence, in an English text."""
    start, end = place
    inside = not _SENTENCE_START.search(text[max(start - _CONTEXT_CHARS, 0) : start])
    return text[start].isupper() and not text[start:end].isupper() and inside and is_english(text)


def is_label(text: str, place: Range) -> bool:
    """Whether the word at `place` is used as a common noun, judging by the words around it."""
    start, end = place
    before, after = text[max(start - _CONTEXT_CHARS, 0) : start].casefold(), text[end:].casefold()
    if not is_english(text):
        return bool(_LABEL_BEFORE.search(before) or _LABEL_AFTER.match(after))
    if text[end - 1] in "sS" and (_MANY_IN_ENGLISH.search(before) or after.startswith(" are ")):
        return True
    following = _NEXT_WORD.match(after)
    return bool(_ONE_IN_ENGLISH.search(before)) and not (following and _is_noun(following[1]))


def without(text: str, places: Iterable[Range]) -> str:
    kept, at = [], 0
    for start, end in sorted(places):
        kept.append(text[at:start])
        at = max(at, end)
    return "".join([*kept, text[at:]])


def _is_noun(word: str) -> bool:
    """Guess whether an English word is a noun, such as "server" in "a minecraft server"."""
    is_grammar = word in COMMON_WORDS or is_pivot(word) or word in _AFTER_NOUNS
    return not is_grammar and not word.endswith(("ed", "ing", "ly", "s"))
