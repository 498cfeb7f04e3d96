"""How well rules are learned with no LLM. Prints the figures of docs/custom-rules.md.

python -m benchmarks.custom_rules --data DIR
"""

import argparse
import csv
import json
import random
import time
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import mean

from comity_core.rules import Example, Rule, Ruleset
from comity_judge.assessment import Assessment
from comity_judge.embedded import EmbeddedJudge, Prepared
from comity_judge.learning.validation import auc
from comity_judge.model import Model, Reading
from comity_judge.model.reader import WEIGHTS_DIRECTORY
from comity_judge.text.normalise import Normalised

DRAWS = 10
TOPIC_DRAWS = 3
FOLDS = 5
RULINGS = (0, 10, 25, 50, 100, 150)
UNRELATED_COMMENTS = 500
LONG_POSTS = 40
SENTENCES_A_POST = 20
MANY_EXAMPLES = 5_000


class RememberingModel(Model):
    """Reads each text once. A reading does not depend on the batch, so no figure changes."""

    def __init__(self) -> None:
        super().__init__(WEIGHTS_DIRECTORY, threads=1)
        self._readings: dict[tuple[object, ...], Reading] = {}

    def read(self, texts: Sequence[Normalised], embed: Sequence[bool]) -> list[Reading]:
        keys = [(text.text, text.quoted, text.code, e) for text, e in zip(texts, embed, strict=True)]
        new = [row for row, key in enumerate(keys) if key not in self._readings]
        readings = super().read([texts[row] for row in new], [embed[row] for row in new])
        self._readings.update(zip((keys[row] for row in new), readings, strict=True))
        return [self._readings[key] for key in keys]


@dataclass(frozen=True)
class Learned:
    judge: EmbeddedJudge
    prepared: Prepared

    @classmethod
    def of(cls, judge: EmbeddedJudge, text: str, examples: Iterable[Example]) -> "Learned":
        rule = Rule(id="rule", text=text, examples=tuple(examples))
        return cls(judge, judge.prepare(Ruleset(community="benchmark", version=1, rules=(rule,))))

    def assess(self, texts: Iterable[str]) -> list[Assessment]:
        return [each["rule"] for each in self.judge.assess([(self.prepared, t) for t in texts])]

    def flagged(self, texts: Iterable[str]) -> float:
        return mean(found.violates for found in self.assess(texts))

    def measure(self, rows: Sequence[Example]) -> dict[str, float]:
        """On the rows that it did not learn from."""
        seen = {example.text for example in self.prepared.ruleset.rules[0].examples}
        rows = [row for row in rows if row.text not in seen]
        pairs = list(zip(rows, self.assess(row.text for row in rows), strict=True))
        violating = [found for row, found in pairs if row.violates]
        allowed = [found for row, found in pairs if not row.violates]
        return {
            "auc": auc([found.score for found in violating], [found.score for found in allowed]),
            "ready": self.prepared.readiness["rule"].ready,
            "caught": mean(found.violates for found in violating),
            "false alarms": mean(found.violates for found in allowed),
            "escalated": mean(not found.sure for _, found in pairs),
        }


def shuffled(rows: Sequence[Example], seed: int) -> list[Example]:
    return random.Random(seed).sample(rows, len(rows))


def draw(rows: Sequence[Example], each_way: int, seed: int) -> list[Example]:
    rows = shuffled(rows, seed)
    violating = [row for row in rows if row.violates]
    return violating[:each_way] + [row for row in rows if not row.violates][:each_way]


def average(trials: Sequence[dict[str, float]]) -> dict[str, float]:
    return {name: mean(trial[name] for trial in trials) for name in trials[0]}


def heading(*columns: str) -> None:
    print()
    line(*columns)
    line(*["---"] * len(columns))


def line(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def community_rules(
    judge: EmbeddedJudge, rules: dict[str, list[Example]], unrelated: Sequence[str]
) -> None:
    heading("rule", "examples", "AUC", "ready", "caught", "false alarms", "unrelated flagged")
    for text, rows in rules.items():
        mixed = shuffled(rows, 0)
        samples = {
            "8+8": [draw(rows, 8, seed) for seed in range(DRAWS)],
            "32+32": [draw(rows, 32, seed) for seed in range(DRAWS)],
            "all": [[r for i, r in enumerate(mixed) if i % FOLDS != f] for f in range(FOLDS)],
        }
        for size, sets in samples.items():
            learned = [Learned.of(judge, text, examples) for examples in sets]
            found = average([each.measure(rows) for each in learned])
            shares = (f"{found[name]:.0%}" for name in ("ready", "caught", "false alarms"))
            stray = mean(each.flagged(unrelated) for each in learned)
            line(text.split(":")[0], size, f"{found['auc']:.3f}", *shares, f"{stray:.1%}")


def topic_rules(judge: EmbeddedJudge, sentences: Sequence[tuple[str, str]]) -> None:
    cases = [("Posts must be about X.", 1), ("No X.", 1), ("Posts must be about X.", 8)]
    heading("X", *(f'"{form}", {count}+{count}' for form, count in cases))
    table = {}
    for topic in sorted({topic for topic, _ in sentences}):
        name = topic.replace("/", " and ")
        table[name] = []
        for form, count in cases:
            bans = form.startswith("No")
            rows = [Example(text=text, violates=(own == topic) == bans) for own, text in sentences]
            rule = form.replace("X", name)
            draws = (draw(rows, count, seed) for seed in range(TOPIC_DRAWS))
            table[name].append(mean(Learned.of(judge, rule, d).measure(rows)["auc"] for d in draws))
    table["mean"] = [mean(column) for column in zip(*table.values(), strict=True)]
    for name, areas in table.items():
        line(name, *(f"{area:.3f}" for area in areas))


def replay(judge: EmbeddedJudge, text: str, rows: Sequence[Example]) -> None:
    """The rule starts with one violating example, and the labels arrive as rulings."""
    trials = defaultdict(list)
    for seed in range(DRAWS):
        mixed = shuffled(rows, seed)
        first = next(row for row in mixed if row.violates)
        stream = [row.model_copy(update={"origin": "moderator"}) for row in mixed if row != first]
        for count in RULINGS:
            learned = Learned.of(judge, text, [first, *stream[:count]])
            trials[count].append(learned.measure(stream[max(RULINGS) :]))
    found = [average(trials[count]) for count in RULINGS]
    heading("rulings", *map(str, RULINGS))
    line("AUC", *(f"{each['auc']:.3f}" for each in found))
    line("sent to the LLM", *(f"{each['escalated']:.0%}" for each in found))
    print('\n```mermaid\nxychart-beta\n  title "AUC (line) and share sent to the LLM (bars)"')
    print(f'  x-axis "rulings" {list(RULINGS)}\n  y-axis 0 --> 1')
    print(f"  bar {[round(each['escalated'], 2) for each in found]}")
    print(f"  line {[round(each['auc'], 2) for each in found]}\n```")


def long_posts(
    judge: EmbeddedJudge, rules: dict[str, list[Example]], sentences: Sequence[tuple[str, str]]
) -> None:
    """Clean posts of many sentences, then the same with an unseen violation in the middle."""
    heading("rule", "clean sentence", "clean post", "violation alone", "violation in a post")
    clean = [text for topic, text in sentences if topic != "politics"]
    posts = [random.Random(seed).sample(clean, SENTENCES_A_POST) for seed in range(LONG_POSTS)]
    for text, rows in rules.items():
        hidden = [row.text for row in shuffled(rows, 0) if row.violates][:LONG_POSTS]
        learned = Learned.of(judge, text, [row for row in rows if row.text not in hidden])
        middle = SENTENCES_A_POST // 2
        spiked = [
            f"{' '.join(post[:middle])}\n{violation}\n{' '.join(post[middle:])}"
            for post, violation in zip(posts, hidden, strict=True)
        ]
        kinds = (clean, map(" ".join, posts), hidden, spiked)
        line(text.split(":")[0], *(f"{learned.flagged(texts):.1%}" for texts in kinds))


def learning_time(text: str, rows: Sequence[Example], comments: Sequence[str]) -> None:
    examples = [Example(text=comment, violates=False) for comment in comments[:MANY_EXAMPLES]]
    examples[: len(rows)] = rows
    steps = {
        "the first custom rule, 8+8": draw(rows, 8, 0),
        "another, 8+8": draw(rows, 8, 1),
        f"{MANY_EXAMPLES:,} examples, none seen before": examples[:-1],
        "the same after one more ruling": examples,
    }
    judge = EmbeddedJudge(Model.load(threads=1))
    heading("learning", "CPU seconds")
    for name, chosen in steps.items():
        start = time.process_time()
        Learned.of(judge, text, chosen)
        line(name, f"{time.process_time() - start:.1f}")


def read_rules(data: Path) -> dict[str, list[Example]]:
    rules = defaultdict(list)
    with (data / "community-rules/comments.jsonl").open(encoding="utf-8") as file:
        for row in map(json.loads, file):
            rules[row["rule"]].append(Example(text=row["text"], violates=bool(row["label"])))
    return dict(sorted(rules.items()))


def read_topics(data: Path) -> list[tuple[str, str]]:
    with (data / "topics/eng_Latn_train.tsv").open(encoding="utf-8", newline="") as file:
        return [(row["category"], row["text"]) for row in csv.DictReader(file, delimiter="\t")]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, required=True, help="the public data sets")
    data = parser.parse_args().data
    if missing := [n for n in ("community-rules", "topics", "sms-spam") if not (data / n).is_dir()]:
        parser.error(f"{data} lacks the folders {', '.join(missing)}")
    rules = read_rules(data)
    advertising = next(text for text in rules if "Advertising" in text)
    sentences = read_topics(data)
    messages = (data / "sms-spam/SMSSpamCollection.tsv").read_text(encoding="utf-8").splitlines()
    chat = [text.removeprefix("ham\t") for text in messages if text.startswith("ham\t")]

    judge = EmbeddedJudge(RememberingModel())
    community_rules(judge, rules, chat[:UNRELATED_COMMENTS])
    topic_rules(judge, sentences)
    replay(judge, advertising, rules[advertising])
    long_posts(judge, rules, sentences)
    learning_time(advertising, rules[advertising], [*chat, *(text for _, text in sentences)])


if __name__ == "__main__":
    main()
