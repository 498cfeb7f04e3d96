"""False alarms and cost of the text checks on English data: `python -m benchmarks.text --data DIR`.

With `--catalogues DIR` (gettext catalogues, as in /usr/share/locale), also how much foreign text
is told apart. With `--hostile`, how the cost grows on texts made to be slow.
"""

import argparse
import random
import re
import struct
import time
from collections.abc import Callable, Iterator, Sequence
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
LANGUAGES = ("es", "fr", "de", "pt", "it", "nl", "pl", "tr", "id", "vi", "fi", "et", "eu")
SAMPLE = 5_000
PLAIN_SENTENCE = re.compile(r"[^\W\d_]+(?:,? [^\W\d_]+){3,}[.?!]?")
SURROUNDINGS = "Thanks for writing this up, it was really useful. {}. I will try it again today."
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


def translations(directory: Path) -> Iterator[str]:
    """Plain sentences of four words or more, from a language's little-endian .mo files."""
    for path in sorted(directory.glob("LC_MESSAGES/*.mo")):
        data = path.read_bytes()
        magic, _, count, _, table = struct.unpack_from("<5I", data)
        if magic == 0x950412DE and not path.name.startswith(("iso", "xkeyboard")):
            for length, at in struct.iter_unpack("<2I", data[table : table + 8 * count]):
                if PLAIN_SENTENCE.fullmatch(
                    text := data[at : at + length].decode(errors="replace")
                ):
                    yield text


def foreign_share(texts: Sequence[str]) -> str:
    return f"{sum(unknown_language(normalise(text).text) for text in texts) / len(texts):.2%}"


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
    parser.add_argument("--catalogues", type=Path)
    parser.add_argument("--hostile", action="store_true")
    arguments = parser.parse_args()
    if arguments.hostile:
        report_hostile()
    everything = []
    for name in ENGLISH_FILES:
        texts = read_texts(arguments.data / name)
        everything += texts
        print(f"{name}: {foreign_share(texts)} of {len(texts)} taken for foreign")
    print(f"all: {foreign_share(everything)} of {len(everything)}")
    for language in LANGUAGES if arguments.catalogues else ():
        texts = sorted(set(translations(arguments.catalogues / language)))
        texts = random.Random(0).sample(texts, min(500, len(texts)))
        inside = [SURROUNDINGS.format(text.rstrip(".")) for text in texts]
        print(f"{language}: {foreign_share(texts)} alone, {foreign_share(inside)} inside English")
    pairs = [(text, normalise(text)) for text in everything[::8]]
    print(f"mean length {sum(len(text) for text, _ in pairs) // len(pairs)} characters")
    print("normalise:", microseconds(lambda pair: normalise(pair[0]), pairs))
    print("language:", microseconds(lambda pair: unknown_language(pair[1].text), pairs))
    print("matchers:", microseconds(lambda pair: MATCHER.find(*pair), pairs))
    print("personal data:", microseconds(lambda pair: personal_data.find(*pair), pairs))


if __name__ == "__main__":
    main()
