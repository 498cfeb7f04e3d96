"""How accurate the embedded model is on text that it never saw: the figures of docs/model.md.

python -m benchmarks.accuracy --data DIR
"""

import argparse
import json
from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from benchmarks.hard_comments import cases, misjudged
from comity_core.presets import load_presets
from comity_judge.learning.validation import auc
from comity_judge.model import Model, Reading
from comity_judge.model.heads import HEADS
from comity_judge.model.reader import WEIGHTS_DIRECTORY
from comity_judge.text.normalise import normalise
from training import sources
from training.rows import Row

HARMS = ("civility", "hate", "threats", "sexual", "self-harm")
PERSPECTIVE_THRESHOLDS = (0.5, 0.7, 0.8)
LONG_POST_COMMENTS = (1, 5, 25)
LONG_POSTS = 100

Scores = NDArray[np.float64]
Labels = NDArray[np.bool_]


def scores_of(readings: Sequence[Reading], *heads: str) -> Scores:
    return np.array([max(reading.scores[head] for head in heads) for reading in readings])


def threshold_of(preset: str) -> float:
    return load_presets()[preset].threshold


def ranking(scores: Scores, labels: Labels) -> str:
    area = auc(scores[labels], scores[~labels])
    return f"AUC {area:.3f} ({labels.sum()} of {len(labels)} violate)"


def operating_point(scores: Scores, labels: Labels, threshold: float) -> str:
    flagged = scores >= threshold
    return (
        f"at {threshold}: accuracy {np.mean(flagged == labels):.1%}, "
        f"caught {flagged[labels].mean():.1%}, harmless flagged {flagged[~labels].mean():.1%}"
    )


def average_precision(scores: Scores, labels: Labels) -> float:
    hits = labels[np.argsort(-scores)]
    return float((hits.cumsum() / np.arange(1, len(hits) + 1))[hits].mean())


class Benchmark:
    def __init__(self, model: Model, data: Path, unseen: Sequence[Row]) -> None:
        self._model, self._data, self._unseen = model, data, unseen

    def read(self, texts: Sequence[str]) -> list[Reading]:
        return self._model.read([normalise(text) for text in texts], [False] * len(texts))

    def rows(self, source: str) -> list[Row]:
        return [row for row in self._unseen if row.source.startswith(source)]

    def heads(self) -> Iterator[str]:
        for source, head in (
            ("wikipedia-toxic", "civility"),
            ("hatemoji", "hate"),
            ("youtube-psy", "spam"),
            ("sms-spam", "spam"),
            ("korean-beep", "civility"),
            ("korean-curse", "civility"),
        ):
            rows = self.rows(source)
            scores = scores_of(self.read([row.text for row in rows]), head)
            labels = np.array([row.gold[head] for row in rows])
            point = operating_point(scores, labels, threshold_of(head))
            yield f"{source}, {head}: {ranking(scores, labels)}; {point}"

    def tweets(self) -> Iterator[str]:
        rows = self.rows("davidson")
        readings = self.read([row.text for row in rows])
        labels = np.array([row.labels["toxicity"] >= 0.5 for row in rows])
        for head in ("toxicity", "civility"):
            yield f"davidson, {head}: {ranking(scores_of(readings, head), labels)}"

    def any_harm(self) -> Iterator[str]:
        rows = self.rows("openai-moderation")
        scores = scores_of(self.read([row.text for row in rows]), *HARMS)
        labels = np.array([row.gold["any"] for row in rows])
        precision = average_precision(scores, labels)
        yield f"openai-moderation: average precision {precision:.3f}, {ranking(scores, labels)}"

    def spans(self) -> Iterator[str]:
        rows = [row for row in self.rows("toxic-spans") if row.offsets is not None]
        f1, threshold = [], threshold_of("civility")
        readings = self.read([row.text for row in rows])
        for row, reading in zip(rows, readings, strict=True):
            found = {at for span in reading.spans("civility") for at in range(span.start, span.end)}
            gold = row.offsets or frozenset()
            f1.append(2 * len(found & gold) / max(1, len(found) + len(gold)))
        flagged = scores_of(readings, "civility") >= threshold
        unmarked = np.array([not row.offsets for row in rows])
        yield (
            f"toxic-spans ({len(rows)}): character F1 {np.mean(f1):.3f}; "
            f"{np.where(flagged, f1, unmarked).mean():.3f} if only flagged comments are marked"
        )

    def written_comments(self) -> Iterator[str]:
        for file in ("tuning_comments", "unseen_comments"):
            yield from self._by_preset(file)

    def _by_preset(self, file: str) -> Iterator[str]:
        groups = defaultdict(list)
        for case in cases(file):
            groups["Korean" if case.kind == "korean" else case.preset].append(case)
        for name, group in groups.items():
            wrong = misjudged(self._model, group)
            missed = sum(case.flagged for case in wrong)
            violating = sum(case.flagged for case in group)
            yield (
                f"{file}, {name}: {1 - len(wrong) / len(group):.1%} right; "
                f"{missed} of {violating} missed, "
                f"{len(wrong) - missed} of {len(group) - violating} harmless flagged"
            )

    def hard_comments(self) -> Iterator[str]:
        every = cases()
        wrong = misjudged(self._model, every)
        yield f"hard comments: {len(every) - len(wrong)} of {len(every)} right"
        for case in wrong:
            yield f"  {case.preset}, {'missed' if case.flagged else 'flagged'}: {case.text!r}"

    def advertising(self) -> Iterator[str]:
        path = self._data / "community-rules" / "comments.jsonl"
        records = [r for r in map(json.loads, sources.lines(path)) if "Advertising" in r["rule"]]
        scores = scores_of(self.read([record["text"] for record in records]), "spam")
        labels = np.array([record["label"] == 1 for record in records])
        yield f"community-rules (advertising), spam: {ranking(scores, labels)}"

    def talk_pages(self) -> Iterator[str]:
        records = list(sources.table(self._data / "wikipedia-context" / "gc.csv"))
        readings = self.read([record["text"] for record in records])
        labels = np.array([float(record["label"]) > 0.5 for record in records])
        theirs = np.array([float(record["api"]) for record in records])
        civility, toxicity = scores_of(readings, "civility"), scores_of(readings, "toxicity")
        point = operating_point(civility, labels, threshold_of("civility"))
        yield f"wikipedia-context, civility: {ranking(civility, labels)}; {point}"
        yield f"  toxicity: {ranking(toxicity, labels)}"
        yield f"  Perspective: {ranking(theirs, labels)}; {operating_point(theirs, labels, 0.5)}"
        yield f"  skipped the encoder: {np.mean([r.skipped_encoder for r in readings]):.1%}"
        for head in HEADS:
            yield f"  {head} of 0.5 or more: {np.mean(scores_of(readings, head) >= 0.5):.2%}"
        for threshold in PERSPECTIVE_THRESHOLDS:
            ours, other = toxicity >= threshold, theirs >= threshold
            yield (
                f"  toxicity of {threshold} or more: ours {ours.sum()}, Perspective {other.sum()}, "
                f"both {(ours & other).sum()}, agreement {np.mean(ours == other):.1%}"
            )

    def without_the_gate(self) -> Iterator[str]:
        records = list(sources.table(self._data / "wikipedia-context" / "gc.csv"))
        texts = [normalise(record["text"]) for record in records]
        labels = np.array([float(record["label"]) > 0.5 for record in records])
        # A text that is to be embedded never skips the encoder.
        gated, full = (self._model.read(texts, [embed] * len(texts)) for embed in (False, True))
        differs = np.zeros(len(texts), bool)
        for preset in (*HARMS, "profanity", "spam"):
            bar = threshold_of(preset)
            differs |= (scores_of(gated, preset) >= bar) != (scores_of(full, preset) >= bar)
        figure = ranking(scores_of(full, "civility"), labels)
        yield f"wikipedia-context with no gate: {figure}; {differs.sum()} decisions differ"

    def long_posts(self) -> Iterator[str]:
        texts = [row.text for row in self.rows("wikipedia-toxic") if not row.harmful]
        for size in LONG_POST_COMMENTS:
            posts = ["\n\n".join(texts[at : at + size]) for at in range(0, len(texts) - size, size)]
            posts = posts[: LONG_POSTS * max(LONG_POST_COMMENTS) // size]
            flagged = scores_of(self.read(posts), "civility") >= threshold_of("civility")
            yield f"{len(posts)} posts of {size} harmless comments: {flagged.mean():.1%} flagged"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, required=True)
    parser.add_argument("--weights", type=Path, default=WEIGHTS_DIRECTORY)
    arguments = parser.parse_args()
    data = arguments.data
    rows = [*sources.english(data), *sources.korean(data)]
    model = Model.load(threads=1, directory=arguments.weights)
    benchmark = Benchmark(model, data, [row for row in rows if row.held_out])
    for figures in (
        benchmark.heads,
        benchmark.tweets,
        benchmark.any_harm,
        benchmark.spans,
        benchmark.written_comments,
        benchmark.hard_comments,
        benchmark.advertising,
        benchmark.talk_pages,
        benchmark.long_posts,
        benchmark.without_the_gate,
    ):
        for line in figures():
            print(line, flush=True)


if __name__ == "__main__":
    main()
