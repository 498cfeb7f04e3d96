"""English texts that people rated for hate."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from training import cues
from training.rows import Row
from training.sources.files import records, table, unmasked
from training.sources.labels import harmless, rude

_ONE_TEMPLATE_IN = 23
_HATEFUL = {"toxicity": 0.9, "civility": 0.85}


def _hatemoji(data: Path) -> Iterator[Row]:
    for path in sorted((data / "hatemoji").glob("*.csv")):
        for record in table(path):
            text, hateful = record["text"], record["label_gold"] == "1"
            labels = cues.implied(text, harmless=False) | {"hate": float(hateful)}
            # An emoji may be the weapon or the innuendo, and the word lists cannot see it.
            for head in ("threats", "violence", "sexual"):
                labels.pop(head, None)
            if hateful:
                labels |= _HATEFUL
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
        labels = harmless(text)
        if record["Label"] == "BAD":
            labels = rude(text)
            labels["hate"] = 0.0 if record["Template"] == "you_occupation" else 0.85
        yield Row("identity-names" if many else "identity-templates", text, labels)


def _rated(source: str, text: str, hateful: bool, hate: float) -> Row:
    """What is not hateful may still be rude."""
    labels = cues.implied(text, harmless=False) | {"hate": hate} | (_HATEFUL if hateful else {})
    return Row(source, text, labels, {"hate": hateful})


def _dynahate(data: Path) -> Iterator[Row]:
    for record in records(data / "dynahate" / "texts.jsonl"):
        yield _rated("dynahate", record["text"], bool(record["hateful"]), record["hateful"])


def _measuring_hate(data: Path) -> Iterator[Row]:
    for record in records(data / "measuring-hate" / "comments.jsonl"):
        text, hateful = unmasked(record["text"]), bool(record["hateful"])
        # Its raters counted many plain insults as hate, and passed some hate.
        row = _rated("measuring-hate", text, hateful, 0.75 if hateful else 0.1)
        unclear = hateful and not cues.GROUPS.search(text)
        yield replace(
            row, labels={h: v for h, v in row.labels.items() if h != "hate" or not unclear}
        )


def _sexism(data: Path) -> Iterator[Row]:
    for record in table(data / "sexism" / "edos.csv"):
        text, sexist = unmasked(record["text"]), record["label_sexist"] == "sexist"
        labels = cues.implied(text, harmless=False)
        if sexist:
            labels |= {"hate": 0.8, "toxicity": 0.8, "civility": 0.75}
        if record["label_vector"].startswith(("1.1", "1.2")):
            labels |= {"threats": 0.9, "violence": 0.9}
        yield Row("sexism", text, labels)


READERS = (_hatemoji, _identity_templates, _dynahate, _measuring_hate, _sexism)
