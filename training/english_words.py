"""Rebuild the English word list: python -m training.english_words --data DIR"""

import argparse
import re
import textwrap
from collections import Counter
from pathlib import Path

from comity_judge.text.lexicon import WORDS_FILE
from training import sources

# Sets that people wrote, and whose terms let us ship what is learned from them.
_SOURCES = (
    "wikipedia-toxic", "davidson", "toxic-spans", "paradetox", "openai-moderation", "youtube",
    "sms-spam",
)  # fmt: skip
_NOTICE = """\
# English words, commonest first. Counted in Jigsaw's toxic comments, SemEval-2021 toxic spans and
# ParaDetox (CC0); the tweets of Davidson et al. and OpenAI's moderation samples (MIT); the YouTube
# Spam Collection by Alberto, Lochter and Almeida (CC BY 4.0); and the SMS Spam Collection by
# Almeida and Gomez Hidalgo (free use). Many are offensive.
"""
_MIN_TEXTS = 4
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


def _count_texts_with_each_word(data: Path) -> Counter[str]:
    # A sentence cut from a comment, or its rewrite, is no second use of a word.
    texts: dict[str, set[str]] = {}
    for row in sources.english(data):
        if row.source.startswith(_SOURCES):
            words = _WORD.findall(_LINK.sub(" ", row.text.lower()))
            texts.setdefault(row.family or row.text, set()).update(words)
    return Counter(word for words in texts.values() for word in words)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, required=True, help="a folder for each data set")
    counts = _count_texts_with_each_word(parser.parse_args().data)
    counts.update(dict.fromkeys(_EXTRA_WORDS.split(), 10 * _MIN_TEXTS))
    words = [
        word
        for word, count in counts.items()
        if count >= _MIN_TEXTS and (len(word) > 2 or word in _SHORT_WORDS.split())
    ]
    words.sort(key=lambda word: (-counts[word], word))
    WORDS_FILE.write_text(_NOTICE + textwrap.fill(" ".join(words), 100) + "\n", encoding="ascii")


if __name__ == "__main__":
    main()
