"""Cost of the text checks on English data: `python -m benchmarks.text --data DIR`.

With `--hostile`, also how the cost grows on texts made to be slow.
"""

import argparse
import random
import time
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import Any

from benchmarks.awkward_texts import RANDOM_TEXTS, UNITS, awkward_units, repeated
from comity_cli.files.comments import Source, open_comments
from comity_core.domain.fields import MAX_TEXT_CHARS
from comity_core.domain.rules import Rule
from comity_core.domain.sentences import sentences
from comity_judge.matchers import Matcher, personal_data
from comity_judge.text.language import unknown_language
from comity_judge.text.normalise import normalise

ENGLISH_FILES = (
    "wikipedia-context/gc.csv", "wikipedia-toxic/binary-1.csv", "toxic-spans/tsd_train.csv",
    "davidson/labeled_data.csv", "paradetox/rewrites.jsonl", "hatemoji/train.csv",
    "sms-spam/SMSSpamCollection.tsv", "youtube-spam/Youtube01-Psy.csv",
    "community-rules/comments.jsonl",
)  # fmt: skip
SAMPLE = 5_000
MATCHER = Matcher(
    Rule(
        id="lists",
        text="No.",
        words=("casino", "free money", "카지노"),
        domains=("bad.example",),
        patterns=(r"\d{3}-\d{4}",),
    )
)


def read_texts(path: Path) -> list[str]:
    with open_comments(Source(path), tell=lambda _: None) as file:
        texts = [comment.text for comment in file]
    return random.Random(0).sample(texts, min(SAMPLE, len(texts)))


def microseconds(work: Callable[[Any], object], items: Sequence[Any]) -> str:
    work(items[0])
    start = time.process_time()
    for item in items:
        work(item)
    return f"{(time.process_time() - start) / len(items) * 1e6:.0f} µs"


def seconds_for_every_check(text: str) -> float:
    start = time.process_time()
    seen = normalise(text)
    unknown_language(seen.text)
    sentences(seen.text)
    MATCHER.find(text, seen)
    personal_data.find(text, seen)
    return time.process_time() - start


def report_hostile() -> None:
    seconds_for_every_check("аa ")  # loads the tables
    makers: dict[str, Callable[[int], str]] = {
        unit: partial(repeated, unit) for unit in (*UNITS, *awkward_units(40))
    }
    times = {
        name: [seconds_for_every_check(make(n)) for n in (MAX_TEXT_CHARS, MAX_TEXT_CHARS // 10)]
        for name, make in {**makers, **RANDOM_TEXTS}.items()
    }
    for unit in [*sorted(makers, key=times.__getitem__, reverse=True)[:8], *RANDOM_TEXTS]:
        whole, tenth = times[unit]
        print(f"{unit!r}: {whole:.2f} s at the limit, {whole / tenth:.0f} times a tenth of it")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, required=True)
    parser.add_argument("--hostile", action="store_true")
    arguments = parser.parse_args()
    if arguments.hostile:
        report_hostile()
    everything = [text for name in ENGLISH_FILES for text in read_texts(arguments.data / name)]
    pairs = [(text, normalise(text)) for text in everything[::8]]
    print(f"mean length {sum(len(text) for text, _ in pairs) // len(pairs)} characters")
    print("normalise:", microseconds(lambda pair: normalise(pair[0]), pairs))
    print("matchers:", microseconds(lambda pair: MATCHER.find(*pair), pairs))
    print("personal data:", microseconds(lambda pair: personal_data.find(*pair), pairs))


if __name__ == "__main__":
    main()
