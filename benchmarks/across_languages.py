"""A rule taught in one language, on the others. `benchmarks.custom_rules` runs this."""

import csv
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from pathlib import Path
from statistics import mean

from benchmarks.learned_rule import Learned, average, draw, heading, line
from comity_core.domain.rules import Example
from comity_judge.embedded import EmbeddedJudge

# (topic, sentence)
Sentences = Sequence[tuple[str, str]]

ENGLISH = "eng_Latn"
FORMS = ("Posts must be about X.", "No X.")
# One sentence in this many is judged in translation. The rest give the English examples.
HELD_OUT = 7
ENOUGH_EACH_WAY = 8
LARGEST_TOPICS = 2


def read_topics(data: Path) -> dict[str, Sentences]:
    """By language. A sentence has the same place in each."""
    languages: dict[str, Sentences] = {}
    for path in sorted(data.glob("topics/*_train.tsv")):
        with path.open(encoding="utf-8", newline="") as file:
            rows = sorted(csv.DictReader(file, delimiter="\t"), key=lambda r: int(r["index_id"]))
        languages[path.name.removesuffix("_train.tsv")] = [(r["category"], r["text"]) for r in rows]
    return languages


def labelled(sentences: Sentences, form: str, topic: str) -> list[Example]:
    bans = form.startswith("No")
    return [Example(text=text, violates=(own == topic) == bans) for own, text in sentences]


def wording(form: str, topic: str) -> str:
    return form.replace("X", topic.replace("/", " and "))


def taught_in_english(judge: EmbeddedJudge, languages: Mapping[str, Sentences]) -> None:
    heading(
        "rule", "examples", "AUC in English", "in the others", "worst", "caught", "false alarms"
    )
    teaching = [each for place, each in enumerate(languages[ENGLISH]) if place % HELD_OUT]
    for form in FORMS:
        for size in (1, ENOUGH_EACH_WAY):
            trials = defaultdict(list)
            for topic in sorted({topic for topic, _ in teaching}):
                examples = draw(labelled(teaching, form, topic), size, 0)
                rule = Learned.of(judge, wording(form, topic), examples)
                for language, sentences in languages.items():
                    rows = labelled(sentences[::HELD_OUT], form, topic)
                    trials[language].append(rule.measure(rows))
            found = {language: average(each) for language, each in trials.items()}
            english, others = found.pop(ENGLISH), average(list(found.values()))
            worst = min(found, key=lambda language: found[language]["auc"])
            line(
                form,
                f"{size}+{size}",
                f"{english['auc']:.3f}",
                f"{others['auc']:.3f}",
                f"{found[worst]['auc']:.3f} ({worst})",
                *(
                    f"{others[name]:.0%} (English {english[name]:.0%})"
                    for name in ("caught", "false alarms")
                ),
            )


def language_as_offence(judge: EmbeddedJudge, languages: Mapping[str, Sentences]) -> None:
    """The violating examples are all in one language, and so are the texts that are judged."""
    heading("rule", "allowed examples in", "caught", "false alarms")
    judged = {language: sentences[::HELD_OUT] for language, sentences in languages.items()}
    english = judged.pop(ENGLISH)
    topics = [topic for topic, _ in Counter(t for t, _ in english).most_common(LARGEST_TOPICS)]
    for form in FORMS:
        for mixed in (False, True):
            trials = []
            for topic in topics:
                for sentences in judged.values():
                    rows = labelled(sentences, form, topic)
                    source = labelled(english, form, topic) if mixed else rows
                    pool = [o if o.violates else e for o, e in zip(rows, source, strict=True)]
                    examples = draw(pool, ENOUGH_EACH_WAY, 0)
                    unseen = [o for o, e in zip(rows, pool, strict=True) if e not in examples]
                    trials.append(Learned.of(judge, wording(form, topic), examples).measure(unseen))
            shares = (f"{mean(t[name] for t in trials):.0%}" for name in ("caught", "false alarms"))
            line(form, "English" if mixed else "that language", *shares)
