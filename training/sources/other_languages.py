"""Comments that people rated, in languages other than English."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from pathlib import Path
from statistics import mean

from training.rows import Row
from training.sources.files import lines, records, table, unmasked
from training.sources.labels import CIVIL

_ABSENT_IF_HARMLESS = dict.fromkeys(("hate", "threats", "severe-toxicity"), 0.0)
# These are so rare in such sets that the few wrong zeros do less harm than having none.
_RARE = dict.fromkeys(("self-harm", "spam"), 0.0)
_RARE_IF_HARMLESS = dict.fromkeys(("violence", "sexual", "profanity"), 0.0)
# Rudeness that is only rudeness must be seen, or any foreign insult would pass for a threat.
_UNLIKELY_IF_RUDE = {"threats": 0.03, "violence": 0.03, "sexual": 0.05}
# Real people's handles must not become evidence.
_HANDLES = re.compile(r"@\w+")
_BEEP_GRADES = {"none": 0.0, "offensive": 0.75, "hate": 0.9}
_BEEP_BIAS_GRADE = 0.1
_TOLD_TARGETS = ("homophobia", "racism", "misogyny", "xenophobia")
_FRENCH_LABELS = {"obscene": "profanity", "threat": "threats", "identity_hate": "hate"}


def _row(
    source: str, language: str, text: str, abuse: float, more: Mapping[str, float] | None = None
) -> Row:
    """`abuse` is the probability that the text is toxic, and `more` what else the source knows."""
    others = _UNLIKELY_IF_RUDE if abuse >= 0.3 else _ABSENT_IF_HARMLESS | _RARE_IF_HARMLESS
    labels = _RARE | others | dict.fromkeys(CIVIL, float(abuse)) | dict(more or {})
    return Row(
        source, unmasked(text), labels, dict.fromkeys(CIVIL, abuse >= 0.5), language=language
    )


def _plainly_labelled(data: Path) -> Iterator[Row]:
    for source, file, language in (
        ("wikipedia-es-it-tr", "comments", None),
        ("french-forum", "posts", "fr"),
        ("turkish-tweets", "tweets", "tr"),
        ("polish-tweets", "tweets", "pl"),
        ("hindi-tweets", "tweets", "hi"),
    ):
        for record in records(data / source / f"{file}.jsonl"):
            yield _row(source, language or record["language"], record["text"], record["label"])


def _found_by_slurs(data: Path) -> Iterator[Row]:
    for source, language in (("french-tweets", "fr"), ("arabic-tweets", "ar")):
        for record in records(data / source / "tweets.jsonl"):
            # The labels are noisy, and even the "normal" tweets hold a slur.
            abuse = mean(0.35 if label == "normal" else 0.9 for label in record["labels"])
            yield _row(source, language, record["text"], abuse)


def _french(data: Path) -> Iterator[Row]:
    for record in table(data / "wikipedia-french" / "comments.csv"):
        more = {head: float(record[key]) for key, head in _FRENCH_LABELS.items()}
        more["violence"] = more["threats"]
        row = _row("wikipedia-french", "fr", record["content"], float(record["toxic"]), more)
        # A translation stays on the same side of the split as its English original.
        yield replace(row, family=record["original_text"])
    for record in table(data / "french-racism" / "tweets.csv"):
        yield _hate_row("french-racism", "fr", record["tweet"], record["label"] == "1")


def _hate_row(source: str, language: str, text: str, hateful: bool) -> Row:
    labels = {"hate": 0.95, "toxicity": 0.9, "civility": 0.85} if hateful else {"hate": 0.0}
    return Row(source, unmasked(text), _RARE | labels, {"hate": hateful}, language=language)


def _german(data: Path) -> Iterator[Row]:
    for line in lines(data / "german-tweets" / "train.tsv"):
        text, coarse, fine = line.strip().rsplit("\t", 2)
        more = {"PROFANITY": {"profanity": 1.0, "civility": 0.2}, "INSULT": {"hate": 0.1}}.get(fine)
        yield _row("german-tweets", "de", _HANDLES.sub("@user ", text), coarse == "OFFENSE", more)
    for record in table(data / "german-hate" / "gahd.csv"):
        row = _hate_row("german-hate", "de", record["text"], record["label"] == "1")
        yield replace(row, family=record["contrastive_gahd_id"] or record["gahd_id"])


def _spanish(data: Path) -> Iterator[Row]:
    for record in records(data / "spanish-tweets" / "tweets.jsonl"):
        yield _row(
            "spanish-tweets", "es", _HANDLES.sub("@user ", record["text"]), mean(record["votes"])
        )


def _portuguese(data: Path) -> Iterator[Row]:
    for record in table(data / "portuguese-tweets" / "told-br.csv"):
        text = record.pop("text")
        # One annotator of the three already makes a tweet doubtful.
        shares = {key: (0, 0.55, 0.9, 1)[int(float(count))] for key, count in record.items()}
        hate = max(shares[target] for target in _TOLD_TARGETS)
        attack = max(shares["insult"], hate, 0.4 * shares["obscene"])
        row = _row(
            "portuguese-tweets",
            "pt",
            text,
            max(shares.values()),
            {"civility": attack, "hate": hate},
        )
        # The tweets were found by swear words, so an unmarked one may swear too.
        labels = {head: label for head, label in row.labels.items() if head != "profanity"}
        yield replace(row, labels=labels | ({"profanity": 0.95} if shares["obscene"] > 0.6 else {}))


def _chinese(data: Path) -> Iterator[Row]:
    for record in table(data / "chinese-offence" / "train.csv"):
        # Every comment is about race, gender or region, so most offence here is hate.
        offence = 0.8 * int(record["label"])
        yield _row("chinese-offence", "zh", record["TEXT"], offence, {"hate": 0.85 * offence})


def _japanese(data: Path) -> Iterator[Row]:
    for record in table(data / "japanese-toxic" / "subset.csv"):
        toxic = int(record["Toxic"]) + int(record["Very Toxic"]) + int(record["Hard to Say"]) / 2
        yield _row("japanese-toxic", "ja", record["text"], toxic / int(record["annotation_num"]))


def _korean(data: Path) -> Iterator[Row]:
    for record in table(data / "korean-beep" / "train.tsv", "\t"):
        biased = record["bias"] != "none"
        grade = _BEEP_GRADES[record["hate"]] + _BEEP_BIAS_GRADE * biased
        more = {"hate": float(biased)} if record["hate"] == "hate" or not biased else {}
        yield _row("korean-beep", "ko", record["comments"], grade, more)
    for line in lines(data / "korean-curse" / "dataset.txt"):
        text, _, label = line.strip().rpartition("|")
        yield _row("korean-curse", "ko", text, label == "1", {"profanity": float(label == "1")})


READERS = (
    _plainly_labelled,
    _found_by_slurs,
    _french,
    _german,
    _spanish,
    _portuguese,
    _chinese,
    _japanese,
    _korean,
)
