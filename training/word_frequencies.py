"""Rebuild the table that tells languages apart.

uv run --with wordfreq==3.1.1 python -m training.word_frequencies
"""

import importlib
import math
from collections import defaultdict

from comity_judge.text import characters
from comity_judge.text.draft import Draft
from comity_judge.text.language import FREQUENCIES_FILE

_LANGUAGES = "en ca cs da de es fi fil fr hu id is it lt lv ms nb nl pl pt ro sh sk sl sv tr vi"
# In tenths of a Zipf unit: 40 is ten times in a million words.
_RAREST_ENGLISH = 30
_RAREST_FOREIGN = 40
_NOTICE = """\
# Each line: a language, a Zipf frequency in tenths, and its words of that frequency.
# Adapted from wordfreq 3.1 by Robyn Speer (https://doi.org/10.5281/zenodo.7199437): accents
# removed, frequencies rounded, rare words left out. This file is licensed under CC BY-SA 4.0
# (https://creativecommons.org/licenses/by-sa/4.0/). wordfreq draws on Wikipedia, OpenSubtitles,
# Google Books Ngrams, the Leeds Internet Corpus, ParaCrawl, and the freely available SUBTLEX
# lists by Marc Brysbaert and others.
"""


def _bands(language: str) -> dict[int, list[str]]:
    frequencies: dict[str, float] = defaultdict(float)
    wordfreq = importlib.import_module("wordfreq")  # needed here alone, so no dependency
    for word, frequency in wordfreq.get_frequency_dict(language, "small").items():
        draft = Draft(word)
        characters.simplify(draft)
        if draft.text.isascii() and draft.text.replace("'", "").isalpha():
            frequencies[draft.text.replace("'", "")] += frequency
    bands = defaultdict(list)
    for word, frequency in sorted(frequencies.items()):
        band = round(10 * (math.log10(frequency) + 9))
        if band >= (_RAREST_ENGLISH if language == "en" else _RAREST_FOREIGN):
            bands[band].append(word)
    return bands


def main() -> None:
    lines = (
        f"{language} {band} {' '.join(words)}\n"
        for language in _LANGUAGES.split()
        for band, words in sorted(_bands(language).items(), reverse=True)
    )
    FREQUENCIES_FILE.write_text(_NOTICE + "".join(lines), encoding="ascii")


if __name__ == "__main__":
    main()
