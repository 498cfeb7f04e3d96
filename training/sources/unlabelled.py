"""Everyday talk with no labels for harm. Most of it is harmless, but not all."""

from collections.abc import Iterator
from pathlib import Path

from training import cues
from training.rows import Row
from training.sources.files import lines, records, unmasked

_TWEET_LANGUAGES = {
    "arabic": "ar",
    "french": "fr",
    "german": "de",
    "hindi": "hi",
    "italian": "it",
    "portuguese": "pt",
    "spanish": "es",
}


def _english(source: str, text: str) -> Row:
    implied = cues.implied(text, harmless=False)
    return Row(source, text, {head: implied[head] for head in implied.keys() & {"profanity"}})


def _reddit(data: Path) -> Iterator[Row]:
    for line in lines(data / "everyday-reddit" / "train.tsv"):
        yield _english("everyday-reddit", unmasked(line.partition("\t")[0]))


def _irc(data: Path) -> Iterator[Row]:
    for record in records(data / "everyday-irc" / "lines.jsonl"):
        yield _english("everyday-irc", record["text"])


def _tweets(data: Path) -> Iterator[Row]:
    for name, language in _TWEET_LANGUAGES.items():
        for line in lines(data / "everyday-tweets" / f"{name}.txt"):
            yield Row("everyday-tweets", unmasked(line), {}, language=language)


READERS = (_reddit, _irc, _tweets)
