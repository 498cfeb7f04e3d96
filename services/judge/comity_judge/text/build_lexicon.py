"""Rebuild the English word list: `python -m comity_judge.text.build_lexicon --data DIR`."""

import argparse
import re
import textwrap
from collections import Counter
from pathlib import Path

from comity_judge.text.lexicon import WORDS_FILE

_SOURCES = (
    "wikipedia-toxic", "wikipedia-context", "davidson", "toxic-spans", "paradetox",
    "openai-moderation", "youtube-spam", "sms-spam",
)  # fmt: skip
_MIN_LINES = 5
_SHORT_WORDS = (
    "a i am an as at be by do go he hi if in is it me my no of oh ok on or so to up ur us we"
)
# Words that advertisers disguise, and that the sources seldom use.
_EXTRA_WORDS = (
    "airdrop betting bitcoin casino casinos cialis crypto discord escort escorts forex giveaway "
    "jackpot nudes onlyfans poker roulette slots telegram viagra whatsapp"
)
_LINK = re.compile(r"https?://\S+|[@#&]\w+|\\[nrt]")
_WORD = re.compile(r"\b[a-z]{1,20}\b")


def _count_lines_with_each_word(data: Path) -> Counter[str]:
    counts: Counter[str] = Counter()
    for source in _SOURCES:
        for path in sorted((data / source).iterdir()):
            lines = path.read_text(encoding="utf-8", errors="replace").lower().splitlines()
            for line in set(lines):
                counts.update(set(_WORD.findall(_LINK.sub(" ", line))))
    return counts


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, required=True, help="the public data sets")
    counts = _count_lines_with_each_word(parser.parse_args().data)
    counts.update(dict.fromkeys(_EXTRA_WORDS.split(), 10 * _MIN_LINES))
    words = [
        word
        for word, count in counts.items()
        if count >= _MIN_LINES and (len(word) > 2 or word in _SHORT_WORDS.split())
    ]
    words.sort(key=lambda word: (-counts[word], word))
    WORDS_FILE.write_text(textwrap.fill(" ".join(words), 100) + "\n", encoding="ascii")


if __name__ == "__main__":
    main()
