"""An explanation with no LLM: the summary and keywords are taken from the text itself."""

from collections import Counter
from collections.abc import Sequence

from comity_core.domain.verdicts import Explanation, Span, Violation
from comity_judge.llm.excerpt import CUT
from comity_judge.llm.passages import STOP_WORDS, split_passages, squeeze
from comity_judge.text.scripts import WORD, is_wide

MAX_KEYWORDS = 8
MAX_KEYWORD_CHARS = 80
_ENOUGH_KEYWORDS = 5
_MAX_KEYWORD_WORDS = 4
_MAX_SUMMARY_CHARS = 280
_SUMMARY_SENTENCES = 2


def extract_explanation(text: str, violations: Sequence[Violation]) -> Explanation:
    spans = [span for violation in violations for span in violation.spans]
    reasons = dict.fromkeys(violation.reason for violation in violations)
    return Explanation(
        summary=_summary(text, spans),
        keywords=_keywords(text, spans),
        reason=" ".join(reasons) or "No rule was found to be broken.",
        violates=bool(violations),
        source="extracted",
    )


def shorten(text: str, max_chars: int) -> str:
    """One line of at most `max_chars`."""
    line = " ".join(text.split())
    return line if len(line) <= max_chars else line[: max_chars - 1].rstrip() + "…"


def _summary(text: str, spans: Sequence[Span]) -> str:
    """The marked sentences, or else those that share most words with the others."""
    if len(line := " ".join(text.split())) <= _MAX_SUMMARY_CHARS:
        return line
    passages = split_passages(text, _MAX_SUMMARY_CHARS, spans)
    # Of passages with the same words the last listed stays: the most marked, then the earliest.
    distinct = {each.words: each for each in sorted(passages, key=lambda p: (p.focus, -p.start))}
    spread = Counter(word for words in distinct for word in words if word not in STOP_WORDS)
    ranked = sorted(
        distinct.values(),
        key=lambda each: (
            -each.focus,
            -sum(spread[word] for word in each.words) / (len(each.words) + 5),
            each.start,
        ),
    )
    room = _MAX_SUMMARY_CHARS
    chosen = {}
    for passage in ranked[:_SUMMARY_SENTENCES]:
        sentence = shorten(squeeze(text[passage.start : passage.end]), _MAX_SUMMARY_CHARS)
        if len(sentence) <= room:
            chosen[passage.start] = sentence
            room -= len(sentence) + len(f" {CUT} ")
    return f" {CUT} ".join(chosen[start] for start in sorted(chosen))


def _keywords(text: str, spans: Sequence[Span]) -> tuple[str, ...]:
    """Short marked passages as they stand, then frequent words, those in marked passages first."""
    marked = list(dict.fromkeys(text[span.start : span.end].strip() for span in spans))
    keywords: dict[str, str] = {}
    for passage in marked:
        if 0 < len(passage) <= MAX_KEYWORD_CHARS and len(passage.split()) <= _MAX_KEYWORD_WORDS:
            keywords.setdefault(passage.casefold(), passage)
    shown = {_fold(word) for keyword in keywords for word in WORD.findall(keyword)}
    suspect = {_fold(word) for passage in marked for word in WORD.findall(passage)}

    words = [word for word in WORD.findall(text) if _is_telling(word)]
    spelling = {_fold(word): word for word in reversed(words)}
    counts = Counter(map(_fold, words))
    for word in sorted(counts, key=lambda w: (w in suspect, counts[w], len(w)), reverse=True):
        if len(keywords) >= _ENOUGH_KEYWORDS:
            break
        if word not in shown:
            keywords[word] = spelling[word]
    return tuple(keywords.values())[:MAX_KEYWORDS]


def _is_telling(word: str) -> bool:
    shortest = 2 if is_wide(word) else 3
    return (
        shortest <= len(word) <= MAX_KEYWORD_CHARS
        and not word.isdigit()
        and _fold(word) not in STOP_WORDS
    )


def _fold(word: str) -> str:
    return word.casefold().replace("’", "'")
