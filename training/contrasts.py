"""Read the model-labelled contrasts in `contrasts/`.

A line `= hate toxicity:.9 civility:?` labels the lines below it: 1, a given probability, or
unknown. Heads that it leaves out are 0. `{a|b}` is a choice, and `{name}` is a choice from the list
that a line `@name a|b|c` defines. `\\n` is a line break, and `#` starts a comment line.
A text that begins with a mention is written `\\@name`. Each language has a folder.
"""

import random
import re
from collections.abc import Iterator, Mapping
from pathlib import Path

from comity_judge.model.heads import HEADS
from training import cues
from training.rows import Row
from training.sources import lines

DIRECTORY = Path(__file__).parent / "contrasts"

_CHOICE = re.compile(r"\{([^{}]*)\}")
_AN = re.compile(r"\b([Aa]) (?=[aeio]|u[gn])")
_DRAWS_A_CHOICE = 2
_MAX_DRAWS = 7

Lists = Mapping[str, str]


def contrasts(folder: str, draw: int = 0) -> list[Row]:
    """Each `draw` fills in the choices differently. A folder's files share their lists."""
    lists: dict[str, str] = {}
    paths = sorted((DIRECTORY / folder).glob("*.txt"))
    for line in (line for path in paths for line in lines(path)):
        if line.startswith("@"):
            name, _, choices = line[1:].partition(" ")
            lists[name] = "{" + choices + "}"
    return [row for path in paths for row in _rows(path, lists, draw)]


def languages() -> list[str]:
    return sorted(path.name for path in DIRECTORY.iterdir() if path.is_dir())


def _rows(path: Path, lists: Lists, draw: int) -> Iterator[Row]:
    labels: dict[str, float] = {}
    language = path.parent.name
    for line in lines(path):
        if line.startswith("="):
            labels = _labels(line)
        elif not line.startswith(("@", "#")):
            chance = random.Random(f"{draw} {line}")
            draws = min(1 + _DRAWS_A_CHOICE * line.count("{"), _MAX_DRAWS)
            gold = {head: label >= 0.5 for head, label in labels.items()}
            for text in dict.fromkeys(_fill(line, lists, chance) for _ in range(draws)):
                swearing: dict[str, float] = {}
                if language == "en":
                    text = _AN.sub(r"\1n ", text)
                    swearing = {"profanity": 1.0} if cues.SWEARING.search(text) else {}
                source = f"contrasts-{path.stem}"
                yield Row(source, text, labels | swearing, gold, family=line, language=language)


def _labels(line: str) -> dict[str, float]:
    labels = dict.fromkeys(HEADS, 0.0)
    for head, _, value in (item.partition(":") for item in line[1:].split()):
        del labels[head]
        if value != "?":
            labels[head] = float(value or 1)
    return labels


def _fill(line: str, lists: Lists, chance: random.Random) -> str:
    def choose(match: re.Match[str]) -> str:
        return chance.choice(match[1].split("|")) if "|" in match[1] else lists[match[1]]

    while _CHOICE.search(line):
        line = _CHOICE.sub(choose, line)
    return line.replace("\\n", "\n").replace("\\@", "@")
