"""Read each public data set, and say what its labels mean for each head."""

from collections.abc import Iterable
from pathlib import Path

from training.rows import Row, distinct
from training.sources import english_abuse, english_hate, other_languages, spam, unlabelled
from training.sources.files import lines, table

__all__ = ["english", "everyday", "korean", "labelled", "lines", "table"]


def labelled(data: Path) -> list[Row]:
    """Every row that people labelled."""
    modules = (english_abuse, english_hate, spam, other_languages)
    return _distinct(row for module in modules for read in module.READERS for row in read(data))


def everyday(data: Path) -> list[Row]:
    """Ordinary talk that nobody labelled for harm."""
    return _distinct(row for read in unlabelled.READERS for row in read(data))


def english(data: Path) -> list[Row]:
    return [row for row in labelled(data) if row.language == "en"]


def korean(data: Path) -> list[Row]:
    return [row for row in labelled(data) if row.language == "ko"]


def _distinct(rows: Iterable[Row]) -> list[Row]:
    return distinct(row for row in rows if row.text.strip())
