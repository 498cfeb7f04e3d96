"""Rebuild the list that tells a word from another word with an accent added or left off.

uv run --with wordfreq==3.1.1 python -m training.real_words
"""

import importlib
import math
import textwrap
from collections import defaultdict
from collections.abc import Iterator

from comity_judge.text import accents

_LANGUAGES = "en ca cs da de es fi fr hu id is it lt lv nb nl pl pt ro sh sk sl sv tr vi"
# In Zipf units: 3 is once in a million words.
_RAREST_SHORT = 3.2
_RAREST_LONG = 2.8
_LONGEST = 8
_STEM_LETTERS = 3
_NOTICE = """\
# Short words, and longer ones that differ from another spelling by a letter such as ñ or ş.
# Adapted from wordfreq 3.1 by Robyn Speer (https://doi.org/10.5281/zenodo.7199437): a selection of
# its words, without frequencies. This file is licensed under CC BY-SA 4.0
# (https://creativecommons.org/licenses/by-sa/4.0/). wordfreq draws on Wikipedia, OpenSubtitles,
# Google Books Ngrams, the Leeds Internet Corpus, ParaCrawl, and the freely available SUBTLEX
# lists by Marc Brysbaert and others.
"""


def _words(language: str) -> set[str]:
    wordfreq = importlib.import_module("wordfreq")  # needed here alone, so no dependency
    spellings: dict[str, dict[str, float]] = defaultdict(dict)
    for word, frequency in wordfreq.get_frequency_dict(language).items():
        if word.isalpha() and len(word) <= _LONGEST and (bare := accents.bare(word)).isascii():
            spellings[bare][word] = math.log10(frequency) + 9
    short = {
        word
        for twins in spellings.values()
        for word, zipf in twins.items()
        if len(word) <= accents.SHORT_WORD_LETTERS and zipf >= _RAREST_SHORT
    }
    return short.union(*(_long_words(bare, twins, short) for bare, twins in spellings.items()))


def _long_words(bare: str, twins: dict[str, float], short: set[str]) -> Iterator[str]:
    """Of the spellings that are one word without their accents, those that say different things."""
    if len(bare) <= accents.SHORT_WORD_LETTERS:
        return
    # "senor" is rarer than "señor", so it is that word typed in haste.
    meant = [
        word
        for word in twins
        if twins[word] >= (max(twins.values()) if word == bare else _RAREST_LONG)
    ]
    for word in meant:
        has_rival = any(accents.differ_by_a_letter(word, rival) for rival in meant)
        # "sıkıcı" grows from "sık", which is not "sik".
        stem = word[:_STEM_LETTERS]
        has_rival_stem = "ı" in stem and {stem, bare[:_STEM_LETTERS]} <= short
        if twins[word] >= _RAREST_LONG and (has_rival or has_rival_stem):
            yield word


def main() -> None:
    words = sorted({word for language in _LANGUAGES.split() for word in _words(language)})
    lines = textwrap.fill(" ".join(words), width=100)
    accents.WORDS_FILE.write_text(f"{_NOTICE}{lines}\n", encoding="utf-8")


if __name__ == "__main__":
    main()
