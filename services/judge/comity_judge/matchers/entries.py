"""Reads the entries of a word list."""

import re
from collections.abc import Iterable

import regex

from comity_judge.matchers import tokens
from comity_judge.text import characters, leetspeak, lexicon
from comity_judge.text.draft import Draft
from comity_judge.text.normalise import normalise

WILDCARD = "*"

# One star, next to a letter or a digit. Those of "f***" and "f*ck" stand for themselves.
_WILDCARDS = regex.compile(r"(\*(?=[\p{L}\p{N}]))?(.*?)((?<=[\p{L}\p{N}\p{M}])\*)?", regex.S)
# Words in one script hold no markup or disguise, which spares a long list most of normalising.
_PLAIN = regex.compile(
    "|".join(
        rf"[{letters}]{{2,}}+(?: [{letters}]{{2,}}+)*+"
        for letters in (
            r"\p{Latin}0-9",
            r"[\p{L}\p{M}]--[\p{Latin}\p{Common}\p{Hangul}]",
            r"가-힣\p{Han}\p{Hiragana}\p{Katakana}ー",
        )
    ),
    regex.V1,
)
_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})
_MIN_CHARS_TO_RESPELL = 5
_LIST_SEPARATOR = re.compile(r"(?<!\d),|,(?!\d)|[;|\n\t，、；،]")
_MIN_WORDS_IN_A_CLAUSE = 3
_MAX_SHOWN_CHARS = 60


def phrases(entry: str) -> list[str]:
    """The ways to write an entry, as tokens with spaces between. None if it is only markup."""
    if entry.isascii() and entry.isalpha():
        return [entry if entry.islower() else entry.lower()]
    opens = closes = None
    if WILDCARD in entry and (parts := _WILDCARDS.fullmatch(entry.strip())):
        opens, entry, closes = parts.groups()
    found = _spellings(entry)
    if len(entry) >= _MIN_CHARS_TO_RESPELL and not entry.isascii():
        respelled = entry.lower().translate(_UMLAUTS)
        found += _spellings(respelled) if respelled != entry.lower() else ()
    for words in found:
        # In a script with no spaces, an entry matches inside other words as it is.
        if opens and not tokens.is_unspaced(words[0][0]):
            words[0] = WILDCARD + words[0]
        if closes and not tokens.is_unspaced(words[-1][-1]):
            words[-1] += WILDCARD
        if not entry.isascii():
            _pair_unspaced(words)
    return [entry if (phrase := " ".join(words)) == entry else phrase for words in found]


def _pair_unspaced(words: list[str]) -> None:
    """Join neighbouring characters of unspaced scripts into pairs, in place.

    A long list holds nearly every common character, but few of a text's pairs.
    """
    at = 0
    while (at := at + 1) < len(words):
        if tokens.is_unspaced(words[at - 1][0]) and tokens.is_unspaced(words[at][0]):
            words[at - 1] += words.pop(at)


def _spellings(entry: str) -> list[list[str]]:
    """An entry's tokens. "free money" and "e-mail" are also listed as one word."""
    if _PLAIN.fullmatch(entry):
        draft = Draft(characters.simplified(entry))
        leetspeak.decode(draft)
        text = draft.text
    else:
        text = normalise(entry).text
    pieces = [tokens.fold(text[start:end]) for start, end in tokens.ranges(text)]
    if len(pieces) < 2:
        return [pieces] if pieces else []
    words = [piece for piece in pieces if piece not in ("-", "_")]
    if len(words) < 2 or not all(map(tokens.is_word, (*words, pieces[0], pieces[-1]))):
        return [pieces]
    joined = "".join(words)
    # "the rapist" must not ban "therapist".
    if (lexicon.knows(joined) and " " in text) or any(map(tokens.is_unspaced, joined)):
        return [words]
    return [words, [joined]]


def advice(entries: Iterable[str]) -> str | None:
    """A warning about entries that are several, pasted as one."""
    pasted = [entry for entry in entries if _is_pasted_list(entry)]
    if not pasted:
        return None
    shown = " ".join(pasted[0].split())
    shown = shown if len(shown) <= _MAX_SHOWN_CHARS else f"{shown[:_MAX_SHOWN_CHARS]}…"
    others = f" The same goes for {len(pasted) - 1} more." if len(pasted) > 1 else ""
    return (
        f"Warning: the entry “{shown}” looks like a pasted list, but matches only as one whole "
        f"phrase. Give each word an entry of its own, with no separators.{others}"
    )


def _is_pasted_list(entry: str) -> bool:
    parts = _LIST_SEPARATOR.split(entry)
    if len(parts) < 2:
        return False
    lengths = [len(part.split()) for part in parts if any(map(str.isalnum, part))]
    # "well, you asked for it" is a phrase.
    return len(lengths) > 2 or (len(lengths) == 2 and max(lengths) < _MIN_WORDS_IN_A_CLAUSE)
