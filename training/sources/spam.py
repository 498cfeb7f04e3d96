"""Messages that people rated as spam, or not."""

from collections.abc import Iterator
from pathlib import Path

from training import cues
from training.rows import Row
from training.sources.files import lines, table
from training.sources.labels import CIVIL


def _advertisement(source: str, text: str, spam: bool) -> Row:
    labels = cues.implied(text, harmless=False) | {"spam": float(spam)}
    if labels.get("profanity") == 0:
        labels |= dict.fromkeys(CIVIL, 0.02)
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


def _phishing(data: Path) -> Iterator[Row]:
    for record in table(data / "phishing-sms" / "messages.csv"):
        yield _advertisement("sms-spam", record["TEXT"], record["LABEL"] != "ham")


def _telegram(data: Path) -> Iterator[Row]:
    for name in ("spam", "ham"):
        for text in lines(data / "telegram-spam" / f"{name}.txt"):
            spam = name == "spam"
            yield Row("telegram-spam", text, {"spam": float(spam)}, {"spam": spam}, language="ru")


READERS = (_youtube, _sms, _phishing, _telegram)
