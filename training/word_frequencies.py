"""Rebuild the table that tells languages apart.

uv run --with wordfreq==3.1.1 python -m training.word_frequencies
"""

import importlib
import math
from collections import defaultdict
from functools import cache

from comity_core.domain.languages import LANGUAGES
from comity_judge.text.word_evidence import FREQUENCIES_FILE, fold, is_listable

# Those that share a script with a language that the model reads.
_OTHERS = "bg ca cs da fa fi fil hu is lt lv mk nb ro sh sk sl sv uk ur vi"
_TOLD_BY_SCRIPT = ("zh", "ja", "ko")
# In tenths of a Zipf unit: 40 is ten times in a million words.
_RAREST_ENGLISH = 30
_RAREST_READ = 37
_RAREST_OTHER = 40
# Every list has English in it, quoted or borrowed. Kept, it would let Filipino, say, pass for the
# language of a text that is half English and half Spanish.
_COMMONEST_BORROWING = 60
_BORROWING_MARGIN = 3
# A rarer word that English also has, however seldom, is most often a name: "sven".
_COMMONEST_NAME = 50
_NOTICE = """\
# Each line: a language, a Zipf frequency in tenths, and its words of that frequency.
# Adapted from wordfreq 3.1 by Robyn Speer (https://doi.org/10.5281/zenodo.7199437): accents
# removed, frequencies rounded, rare words left out. This file is licensed under CC BY-SA 4.0
# (https://creativecommons.org/licenses/by-sa/4.0/). wordfreq draws on Wikipedia, OpenSubtitles,
# Google Books Ngrams, the Leeds Internet Corpus, ParaCrawl, and the freely available SUBTLEX
# lists by Marc Brysbaert and others.
"""


@cache
def _frequencies(language: str) -> dict[str, int]:
    shares: dict[str, float] = defaultdict(float)
    wordfreq = importlib.import_module("wordfreq")  # needed here alone, so no dependency
    for word, share in wordfreq.get_frequency_dict(language, "small").items():
        if is_listable(folded := fold(word)):
            shares[folded] += share
    return {word: round(10 * (math.log10(share) + 9)) for word, share in shares.items()}


def _bands(language: str) -> dict[int, list[str]]:
    is_read, english = language in LANGUAGES, _frequencies("en")
    rarest = _RAREST_ENGLISH if language == "en" else _RAREST_READ if is_read else _RAREST_OTHER
    bands = defaultdict(list)
    for word, band in sorted(_frequencies(language).items()):
        is_borrowed = band < min(_COMMONEST_BORROWING, english.get(word, 0) - _BORROWING_MARGIN)
        is_name = band < _COMMONEST_NAME and word in english
        if band >= rarest and (is_read or not (is_borrowed or is_name)):
            bands[band].append(word)
    return bands


def main() -> None:
    lines = (
        f"{language} {band} {' '.join(words)}\n"
        for language in (*LANGUAGES, *_OTHERS.split())
        if language not in _TOLD_BY_SCRIPT
        for band, words in sorted(_bands(language).items(), reverse=True)
    )
    FREQUENCIES_FILE.write_text(_NOTICE + "".join(lines), encoding="utf-8")


if __name__ == "__main__":
    main()
