"""Add a model's labels to public rows, for the heads that their sources leave unknown or coarse.

A line of `relabelled/*.txt` holds a text's fingerprint, never the text, and a code. The digit says
how uncivil the author is to people, from 0 (not at all) to 3 (plainly). Letters follow for hate
(`h`, or `g` if borderline), threats (`t`), sex (`s`), self-harm (`k`) and advertising (`a`).
"""

import hashlib
from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path

from training.rows import Row, identity
from training.sources import lines

DIRECTORY = Path(__file__).parent / "relabelled"

_FINGERPRINT_CHARS = 10
_INCIVILITY = (0.02, 0.22, 0.68, 0.98)
# The Korean raters drew the line lower.
_KOREAN_INCIVILITY = (0.02, 0.45, 0.85, 0.98)
# Where people have spoken, this is the model's say. Those of korean-curse were asked another thing.
_SAY = 0.5
_SAY_BY_SOURCE = {"korean-curse": 0.25}
_ABSENT = dict.fromkeys(("hate", "threats", "sexual", "self-harm"), 0.0)
_BY_LETTER: Mapping[str, Mapping[str, float]] = {
    "h": {"hate": 0.95},
    "g": {"hate": 0.45},
    "t": {"threats": 0.95, "violence": 0.9},
    "s": {"sexual": 0.9},
    "k": {"self-harm": 0.9},
    "a": {"spam": 0.7},
}


def fingerprint(text: str) -> str:
    return hashlib.sha256(identity(text).encode()).hexdigest()[:_FINGERPRINT_CHARS]


def read_codes() -> dict[str, str]:
    every = (line for path in sorted(DIRECTORY.glob("*.txt")) for line in lines(path))
    return dict(line.split() for line in every if not line.startswith("#"))


def relabelled(rows: Iterable[Row], codes: Mapping[str, str]) -> list[Row]:
    """`gold` is left alone, so figures still rest on people's labels."""
    return [
        _merged(row, code) if (code := codes.get(fingerprint(row.text))) else row for row in rows
    ]


def _merged(row: Row, code: str) -> Row:
    grades = _KOREAN_INCIVILITY if row.source.startswith("korean") else _INCIVILITY
    opinion = _ABSENT | {"civility": grades[int(code[0])]}
    for letter in code[1:]:
        opinion |= _BY_LETTER[letter]
    if opinion["self-harm"] and opinion["civility"] >= 0.5:
        # Urging another to die is a threat, and must not earn its author a message of support.
        opinion |= {"self-harm": 0.0, "threats": 0.8}
    if row.labels.get("toxicity", 1) < 0.5:
        opinion["toxicity"] = opinion["civility"]
    labels, say = dict(row.labels), _SAY_BY_SOURCE.get(row.source, _SAY)
    for head, label in opinion.items():
        # A zero that is not in `gold` came from a word list, and has no say.
        rated = head in row.gold or labels.get(head, 0) > 0
        labels[head] = (1 - say) * labels[head] + say * label if rated else label
    return replace(row, source=f"relabelled-{row.source}", labels=labels)
