"""The data sets' file formats, and the masks that their authors put over names and links."""

import csv
import html
import json
import random
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from training import noise

_MASKED_HANDLES = re.compile(r"(?:(?:@user|@anonymized_account|<handle replaced>):?\s*)+", re.I)
_MASKED_NAME = re.compile(r"\[(?:NAME|USER)\]")
_CLUTTER = re.compile(
    r"^rt\b|\[(?:URL|RELIGION)\]|@url|\b(?-i:URL)\b|https?://t\.co/\S*|\bhttp\b(?!:)|\|LBR\||\\n",
    re.I,
)


def table(path: Path, delimiter: str = ",") -> Iterator[dict[str, str]]:
    with path.open(encoding="utf-8", errors="replace", newline="") as file:
        yield from csv.DictReader(file, delimiter=delimiter)


def lines(path: Path) -> list[str]:
    return [line for line in path.read_text(encoding="utf-8").split("\n") if line.strip()]


def records(path: Path) -> Iterator[dict[str, Any]]:
    return map(json.loads, lines(path))


def unmasked(text: str) -> str:
    """With made-up names for the masks, or the masks would become evidence."""
    chance = random.Random(text)
    text = _MASKED_HANDLES.sub(
        lambda _: f"{noise.mention(chance)} " * (chance.random() < 0.3), text
    )
    text = _MASKED_NAME.sub(lambda _: noise.name(chance), text)
    return " ".join(_CLUTTER.sub(" ", html.unescape(text)).split())
