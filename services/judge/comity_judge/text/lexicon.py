"""Common English words, which tell a disguised word from a part number or a foreign word."""

from functools import cache
from pathlib import Path

WORDS_FILE = Path(__file__).with_name("english_words.txt")


@cache
def ranks() -> dict[str, int]:
    """Each word, in lower case, with its place by frequency. The commonest is 1."""
    lines = WORDS_FILE.read_text(encoding="ascii").splitlines()
    words = (word for line in lines if not line.startswith("#") for word in line.split())
    return {word: rank for rank, word in enumerate(words, start=1)}


def knows(word: str) -> bool:
    return word in ranks()
