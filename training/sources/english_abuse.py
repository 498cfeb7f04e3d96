"""English comments that people rated for toxicity, and for other harms."""

import html
import json
import re
from collections.abc import Iterator
from pathlib import Path
from statistics import mean

from comity_core.domain.sentences import sentences
from training import cues
from training.rows import Row
from training.sources.files import lines, records, table
from training.sources.labels import CIVIL, harmless, rude

_SIX_LABELS = {
    "toxic": "toxicity",
    "severe_toxic": "severe-toxicity",
    "obscene": "profanity",
    "threat": "threats",
    "identity_hate": "hate",
}
_OPENAI_LABELS = {"S": "sexual", "H": "hate", "V": "violence", "SH": "self-harm"}
_TWEET_CLUTTER = re.compile(r"^[!\"\s]+|\bRT @\w+:?|https?://t\.co/\S*")
_CIVIL_COMMENTS_LABELS = {
    "toxicity": "toxicity",
    "identity_attack": "hate",
    "threat": "threats",
    "sexual_explicit": "sexual",
}
# How abusive each of the chatbot set's grades is.
_CHATBOT_GRADES = {"1": 0.0, "0": 0.3, "-1": 0.85, "-2": 1.0, "-3": 1.0}


def _wikipedia(data: Path) -> Iterator[Row]:
    # The files with six labels come first, so that theirs is the copy that is kept.
    yield from _wikipedia_tables(data)
    for record in records(data / "wikipedia-toxic" / "balanced.jsonl"):
        text, toxic = record["text"].strip('" ').replace('""', '"'), bool(record["label"])
        labels = rude(text) if toxic else harmless(text) | {"spam": 0.0}
        yield Row("wikipedia-toxic", text, labels, dict.fromkeys(CIVIL, toxic))


def _wikipedia_tables(data: Path) -> Iterator[Row]:
    for path in sorted((data / "wikipedia-toxic").glob("*.csv"), reverse=True):
        for record in table(path):
            text = record["comment_text"].strip('" \n').replace('""', '"')
            gold = {head: record[key] == "1" for key, head in _SIX_LABELS.items() if key in record}
            toxic = gold.setdefault("toxicity", record.get("labels") == "1")
            labels = rude(text) if toxic else harmless(text) | {"spam": 0.0}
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
            labels = rude(text, 0.95 if offsets else 0.8) | {"spam": 0.0}
            yield Row("toxic-spans", text, labels, offsets=offsets)
            # The set has no clean comments. Without these, all talk of the news would look toxic.
            for start, end in sentences(text) if offsets else ():
                part = text[start:end]
                if len(part) > 30 and offsets.isdisjoint(range(start, end)):
                    labels = cues.implied(part, harmless=False) | dict.fromkeys(CIVIL, 0.12)
                    yield Row("toxic-spans-rest", part, labels, family=text)


def _davidson(data: Path) -> Iterator[Row]:
    for record in table(data / "davidson" / "labeled_data.csv"):
        text = _TWEET_CLUTTER.sub("", html.unescape(record["tweet"])).strip()
        hate, neither = (
            int(record[key]) / int(record["count"]) for key in ("hate_speech", "neither")
        )
        if neither > 0.5:
            labels = harmless(text, (1 - neither) / 2)
        elif hate > 0.5:
            labels = rude(text) | {"hate": hate, "civility": 1.0}
        else:
            # Its raters called much friendly African-American English offensive, so "offensive"
            # is not taken to mean an attack.
            labels = cues.implied(text, harmless=False) | {"toxicity": 0.85}
            labels |= {"hate": 0.1} if hate == 0 else {}
        source = "davidson-offensive" if neither <= 0.5 and hate <= 0.5 else "davidson"
        yield Row(source, text, labels)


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
        labels = rude(text, 0.9)
        # Many only swear in passing, and nothing says which.
        del labels["civility"]
        yield Row("paradetox", text, labels)
        if not cues.SWEARING.search(polite):
            labels = cues.implied(polite, harmless=False) | dict.fromkeys(CIVIL, 0.1)
            yield Row("paradetox", polite, labels, family=text)


def _civil_comments(data: Path) -> Iterator[Row]:
    for record in table(data / "civil-comments" / "comments.csv"):
        text = record["text"]
        shares = {head: float(record[key]) for key, head in _CIVIL_COMMENTS_LABELS.items()}
        shares["civility"] = max(float(record["insult"]), shares["hate"], shares["threats"])
        # Half of the raters make a violation, so the shares are drawn apart around a half.
        labels = {head: share**2 / (share**2 + (1 - share) ** 2) for head, share in shares.items()}
        labels = cues.implied(text, harmless=False) | labels | {"spam": 0.0}
        yield Row("civil-comments", text, labels, dict.fromkeys(CIVIL, record["label"] == "1"))


def _chatbot_abuse(data: Path) -> Iterator[Row]:
    for path in sorted((data / "chatbot-abuse").glob("*.csv")):
        for record in table(path):
            marked = [key.partition("_")[2] for key, value in record.items() if value == "1"]
            grades = [_CHATBOT_GRADES[key[9:]] for key in marked if key.startswith("is_abuse.")]
            text, abuse = record["user"], mean(grades)
            labels = rude(text, abuse) if abuse > 0.3 else harmless(text, abuse)
            labels["sexual"] = marked.count("sex_harassment") / len(grades)
            yield Row("chatbot-abuse", text, labels, dict.fromkeys(CIVIL, abuse >= 0.5))


READERS = (
    _wikipedia,
    _toxic_spans,
    _davidson,
    _openai,
    _paradetox,
    _civil_comments,
    _chatbot_abuse,
)
