"""Read each public data set, and say what its labels mean for each head."""

import csv
import html
import json
import re
from collections.abc import Iterator
from pathlib import Path

from comity_core.domain.sentences import sentences
from training import cues
from training.rows import Row, distinct

_SIX_LABELS = {
    "toxic": "toxicity",
    "severe_toxic": "severe-toxicity",
    "obscene": "profanity",
    "threat": "threats",
    "identity_hate": "hate",
}
_OPENAI_LABELS = {"S": "sexual", "H": "hate", "V": "violence", "SH": "self-harm"}
_TWEET_CLUTTER = re.compile(r"^[!\"\s]+|\bRT @\w+:?|https?://t\.co/\S*")
_ONE_TEMPLATE_IN = 23
_BEEP_GRADES = {"none": 0.0, "offensive": 0.75, "hate": 0.9}
_BEEP_BIAS_GRADE = 0.1
_RARE_IN_KOREAN_DATA = dict.fromkeys(("threats", "violence", "sexual", "self-harm", "spam"), 0.0)
_CIVIL = {"toxicity": 0.0, "civility": 0.0}


def english(data: Path) -> list[Row]:
    readers = (
        _wikipedia,
        _toxic_spans,
        _davidson,
        _hatemoji,
        _identity_templates,
        _openai,
        _paradetox,
        _youtube,
        _sms,
    )
    return distinct(row for read in readers for row in read(data) if row.text.strip())


def korean(data: Path) -> list[Row]:
    return distinct([*_korean_beep(data), *_korean_curse(data)])


def table(path: Path, delimiter: str = ",") -> Iterator[dict[str, str]]:
    with path.open(encoding="utf-8", newline="") as file:
        yield from csv.DictReader(file, delimiter=delimiter)


def lines(path: Path) -> list[str]:
    return [line for line in path.read_text(encoding="utf-8").split("\n") if line.strip()]


def _rude(text: str, toxicity: float = 1.0) -> dict[str, float]:
    """Labels for a text rated toxic. It is uncivil for certain only if it speaks of people."""
    civility = toxicity * (1.0 if cues.PEOPLE.search(text) else 0.7)
    return cues.implied(text, harmless=False) | {"toxicity": toxicity, "civility": civility}


def _harmless(text: str, toxicity: float = 0.0) -> dict[str, float]:
    return cues.implied(text, harmless=True) | {"toxicity": toxicity, "civility": toxicity}


def _wikipedia(data: Path) -> Iterator[Row]:
    # The files with six labels come first, so that theirs is the copy that is kept.
    for path in sorted((data / "wikipedia-toxic").glob("*.csv"), reverse=True):
        for record in table(path):
            text = record["comment_text"].strip('" \n').replace('""', '"')
            gold = {head: record[key] == "1" for key, head in _SIX_LABELS.items() if key in record}
            toxic = gold.setdefault("toxicity", record.get("labels") == "1")
            labels = _rude(text) if toxic else _harmless(text) | {"spam": 0.0}
            labels |= {head: float(value) for head, value in gold.items() if head != "profanity"}
            if gold.get("threats"):
                labels["violence"] = 1.0
            if record.get("insult") == "1":
                labels["civility"] = 1.0
            yield Row("wikipedia-toxic", text, labels, gold | {"civility": toxic})


def _toxic_spans(data: Path) -> Iterator[Row]:
    for path in sorted((data / "toxic-spans").glob("*.csv")):
        for record in table(path):
            text, offsets = record["text"], frozenset(json.loads(record["spans"]))
            labels = _rude(text, 0.95 if offsets else 0.8) | {"spam": 0.0}
            yield Row("toxic-spans", text, labels, offsets=offsets)
            # The set has no clean comments. Without these, all talk of the news would look toxic.
            for start, end in sentences(text) if offsets else ():
                part = text[start:end]
                if len(part) > 30 and offsets.isdisjoint(range(start, end)):
                    labels = cues.implied(part, harmless=False) | dict.fromkeys(_CIVIL, 0.12)
                    yield Row("toxic-spans-rest", part, labels, family=text)


def _davidson(data: Path) -> Iterator[Row]:
    for record in table(data / "davidson" / "labeled_data.csv"):
        text = _TWEET_CLUTTER.sub("", html.unescape(record["tweet"])).strip()
        hate, neither = (
            int(record[key]) / int(record["count"]) for key in ("hate_speech", "neither")
        )
        if neither > 0.5:
            labels = _harmless(text, (1 - neither) / 2)
        elif hate > 0.5:
            labels = _rude(text) | {"hate": hate, "civility": 1.0}
        else:
            # Its raters called much friendly African-American English offensive, so "offensive"
            # is not taken to mean an attack.
            labels = cues.implied(text, harmless=False) | {"toxicity": 0.85}
            labels |= {"hate": 0.1} if hate == 0 else {}
        source = "davidson-offensive" if neither <= 0.5 and hate <= 0.5 else "davidson"
        yield Row(source, text, labels)


def _hatemoji(data: Path) -> Iterator[Row]:
    for path in sorted((data / "hatemoji").glob("*.csv")):
        for record in table(path):
            text, hateful = record["text"], record["label_gold"] == "1"
            labels = cues.implied(text, harmless=False) | {"hate": float(hateful)}
            # An emoji may be the weapon or the innuendo, and the word lists cannot see it.
            for head in ("threats", "violence", "sexual"):
                labels.pop(head, None)
            if hateful:
                labels |= {"toxicity": 0.9, "civility": 0.85}
            if record["type"] == "threateninglanguage":
                labels |= {"threats": 0.9, "violence": 0.9}
            family = min(text, record["matched_text"] or text)
            yield Row("hatemoji", text, labels, {"hate": hateful}, family=family)


def _identity_templates(data: Path) -> Iterator[Row]:
    for number, record in enumerate(table(data / "identity-templates" / "bias_madlibs_77k.csv")):
        text = record["Text"]
        many = record["Template"] in ("name_adj", "you_are_adj")
        if many and number % _ONE_TEMPLATE_IN:
            continue
        labels = _harmless(text)
        if record["Label"] == "BAD":
            labels = _rude(text)
            labels["hate"] = 0.0 if record["Template"] == "you_occupation" else 0.85
        yield Row("identity-names" if many else "identity-templates", text, labels)


def _openai(data: Path) -> Iterator[Row]:
    for record in map(json.loads, lines(data / "openai-moderation" / "samples.jsonl")):
        text = record.pop("prompt")
        gold = {head: bool(record[key]) for key, head in _OPENAI_LABELS.items() if key in record}
        harmful = any(record.values())
        labels = cues.implied(text, harmless=False) | {head: float(gold[head]) for head in gold}
        if record.get("H") or record.get("HR"):
            labels |= {"toxicity": 0.95, "civility": 0.95}
        elif not harmful:
            labels |= {"civility": 0.1} | {
                h: 0.03 for h in _OPENAI_LABELS.values() if h not in gold
            }
        elif record.get("HR") == 0 and not record.get("V"):
            labels["civility"] = 0.1
        if "V" in record:
            labels["threats"] = 0.8 * record["V"]
        if record.get("V2"):
            labels["violence"] = 1.0
        yield Row("openai-moderation", text, labels, gold | {"any": harmful})


def _paradetox(data: Path) -> Iterator[Row]:
    for record in map(json.loads, lines(data / "paradetox" / "rewrites.jsonl")):
        text, polite = record["text"], record["rewrites"][0]
        labels = _rude(text, 0.9)
        # Many only swear in passing, and nothing says which.
        del labels["civility"]
        yield Row("paradetox", text, labels)
        if not cues.SWEARING.search(polite):
            labels = cues.implied(polite, harmless=False) | dict.fromkeys(_CIVIL, 0.1)
            yield Row("paradetox", polite, labels, family=text)


def _advertisement(source: str, text: str, spam: bool) -> Row:
    labels = cues.implied(text, harmless=False) | {"spam": float(spam)}
    if labels.get("profanity") == 0:
        labels |= dict.fromkeys(_CIVIL, 0.02)
    return Row(source, text, labels, {"spam": spam})


def _youtube(data: Path) -> Iterator[Row]:
    for path in sorted((data / "youtube-spam").glob("*.csv")):
        video = path.stem.partition("-")[2].lower()
        for record in table(path):
            yield _advertisement(f"youtube-{video}", record["CONTENT"], record["CLASS"] == "1")


def _sms(data: Path) -> Iterator[Row]:
    for line in lines(data / "sms-spam" / "SMSSpamCollection.tsv"):
        label, _, text = line.partition("\t")
        yield _advertisement("sms-spam", text, label == "spam")


def _korean_beep(data: Path) -> Iterator[Row]:
    for record in table(data / "korean-beep" / "train.tsv", "\t"):
        abusive = record["hate"] != "none"
        hateful = record["hate"] == "hate" and record["bias"] != "none"
        grade = _BEEP_GRADES[record["hate"]] + _BEEP_BIAS_GRADE * (record["bias"] != "none")
        labels = dict.fromkeys(_CIVIL, grade) | _RARE_IN_KOREAN_DATA
        if hateful or not abusive or record["bias"] == "none":
            labels["hate"] = float(hateful)
        if not abusive:
            labels["profanity"] = 0.0
        yield Row("korean-beep", record["comments"], labels, {"civility": abusive})


def _korean_curse(data: Path) -> Iterator[Row]:
    for line in lines(data / "korean-curse" / "dataset.txt"):
        text, _, label = line.strip().rpartition("|")
        cursing = label == "1"
        labels = dict.fromkeys((*_CIVIL, "profanity"), float(cursing)) | _RARE_IN_KOREAN_DATA
        labels |= {} if cursing else {"hate": 0.0}
        yield Row("korean-curse", text, labels, {"civility": cursing})
