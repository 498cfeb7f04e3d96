"""How well rules are learned with no LLM: the figures of docs/accuracy.md.

python -m benchmarks.custom_rules --data DIR [--plot docs/images/learning.svg] [--only PART]...
"""

import argparse
import json
import random
import time
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path
from statistics import mean

from benchmarks.across_languages import (
    ENGLISH,
    FORMS,
    Sentences,
    labelled,
    language_as_offence,
    read_topics,
    taught_in_english,
    wording,
)
from benchmarks.learned_rule import (
    Learned,
    RememberingModel,
    average,
    draw,
    heading,
    line,
    shuffled,
)
from benchmarks.replay import plot, print_curve, replay
from comity_core.domain.rules import Example, Rule
from comity_core.presets import load_presets
from comity_judge.embedded import EmbeddedJudge
from comity_judge.model import Model

Rules = dict[str, list[Example]]

PARTS = ("rules", "topics", "languages", "preset", "replay", "long", "time")
DRAWS = 12
TOPIC_DRAWS = 2
FOLDS = 5
UNRELATED_COMMENTS = 150
LONG_POSTS = 25
SENTENCES_A_POST = 20
MANY_EXAMPLES = 5_000
MEASURES = ("AUC", "ready", "caught", "false alarms", "escalated", "unrelated flagged")


def samples(rows: Sequence[Example], draws: int) -> dict[str, list[list[Example]]]:
    mixed = shuffled(rows, 0)
    return {
        "8+8": [draw(rows, 8, seed) for seed in range(draws)],
        "32+32": [draw(rows, 32, seed) for seed in range(draws)],
        "all": [[row for i, row in enumerate(mixed) if i % FOLDS != f] for f in range(FOLDS)],
    }


def report(
    names: Sequence[str], learned: Sequence[Learned], rows: Sequence[Example], chat: Sequence[str]
) -> float:
    """Prints one line of MEASURES, and returns the AUC."""
    found = average([each.measure(rows) for each in learned])
    stray = mean(each.flagged(chat[:UNRELATED_COMMENTS]) for each in learned)
    shares = (f"{found[name]:.0%}" for name in MEASURES[1:-1])
    line(*names, f"{found['auc']:.3f}", *shares, f"{stray:.1%}")
    return found["auc"]


def community_rules(judge: EmbeddedJudge, rules: Rules, chat: Sequence[str]) -> None:
    heading("rule", "examples", *MEASURES)
    areas = defaultdict(list)
    for text, rows in rules.items():
        for size, sets in samples(rows, DRAWS).items():
            learned = [Learned.of(judge, text, examples) for examples in sets]
            areas[size].append(report((text.split(":")[0], size), learned, rows, chat))
    for size, each in areas.items():
        line("mean", size, f"{mean(each):.3f}", *[""] * (len(MEASURES) - 1))


def adapted_preset(
    judge: EmbeddedJudge, preset: Rule, rows: Sequence[Example], chat: Sequence[str]
) -> None:
    heading("examples", *MEASURES)
    no_examples: dict[str, list[list[Example]]] = {"none": [[]]}
    for size, sets in (no_examples | samples(rows, DRAWS // 4)).items():
        report([size], [Learned.of(judge, preset, examples) for examples in sets], rows, chat)


def topic_rules(judge: EmbeddedJudge, sentences: Sentences) -> None:
    heading("X", *(f'"{form}"' for form in FORMS))
    table = defaultdict(list)
    for topic in sorted({topic for topic, _ in sentences}):
        for form in FORMS:
            rows, rule = labelled(sentences, form, topic), wording(form, topic)
            draws = (draw(rows, 1, seed) for seed in range(TOPIC_DRAWS))
            areas = [Learned.of(judge, rule, each).measure(rows)["auc"] for each in draws]
            table[topic].append(mean(areas))
    table["mean"] = [mean(column) for column in zip(*table.values(), strict=True)]
    for name, areas in table.items():
        line(name, *(f"{area:.3f}" for area in areas))


def long_posts(judge: EmbeddedJudge, rules: Rules, sentences: Sentences) -> None:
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
        line(text.split(":")[0], *(f"{learned.flagged(texts):.0%}" for texts in kinds))


def learning_time(text: str, rows: Sequence[Example], comments: Sequence[str]) -> None:
    examples = [Example(text=comment, violates=False) for comment in comments[:MANY_EXAMPLES]]
    examples[: len(rows)] = rows
    steps = {
        "a process's first custom rule, 8+8": draw(rows, 8, 0),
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


def read_rules(data: Path) -> Rules:
    rules = defaultdict(list)
    with (data / "community-rules/comments.jsonl").open(encoding="utf-8") as file:
        for row in map(json.loads, file):
            rules[row["rule"]].append(Example(text=row["text"], violates=bool(row["label"])))
    return dict(sorted(rules.items()))


def read_chat(data: Path) -> list[str]:
    messages = (data / "sms-spam/SMSSpamCollection.tsv").read_text(encoding="utf-8").splitlines()
    return [text.removeprefix("ham\t") for text in messages if text.startswith("ham\t")]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, required=True, help="the public data sets")
    parser.add_argument("--plot", type=Path, help="where to write the replay's plot, as SVG")
    parser.add_argument("--only", action="append", choices=PARTS, help="may be repeated")
    options = parser.parse_args()
    data, parts = options.data, options.only or PARTS
    if missing := [n for n in ("community-rules", "topics", "sms-spam") if not (data / n).is_dir()]:
        parser.error(f"{data} lacks the folders {', '.join(missing)}")
    rules, languages, chat = read_rules(data), read_topics(data), read_chat(data)
    sentences = languages[ENGLISH]
    advertising = next(text for text in rules if "Advertising" in text)

    judge = EmbeddedJudge(RememberingModel())
    if "rules" in parts:
        community_rules(judge, rules, chat)
    if "topics" in parts:
        topic_rules(judge, sentences)
    if "languages" in parts:
        taught_in_english(judge, languages)
        language_as_offence(judge, languages)
    if "preset" in parts:
        adapted_preset(judge, load_presets(None)["spam"], rules[advertising], chat)
    if "replay" in parts:
        curve = replay(judge, advertising, rules[advertising])
        print_curve(curve)
        if options.plot:
            title = "No advertising: the embedded tier, from one example"
            options.plot.write_text(plot(curve, title), encoding="utf-8")
    if "long" in parts:
        long_posts(judge, rules, sentences)
    if "time" in parts:
        learning_time(advertising, rules[advertising], [*chat, *(text for _, text in sentences)])


if __name__ == "__main__":
    main()
