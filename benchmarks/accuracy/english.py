"""Accuracy in English, harm by harm."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from benchmarks.accuracy.bench import HARMS, Bench, flagged_by, sample, scores_of
from benchmarks.accuracy.figures import average_precision, decisions, ranking
from benchmarks.hard_comments import cases, misjudged
from training.sources.files import records, table

_HELD_OUT_SOURCES = (
    ("wikipedia-toxic", "civility"),
    ("civil-comments", "civility"),
    ("dynahate", "hate"),
    ("hatemoji", "hate"),
    ("youtube-psy", "spam"),
    ("sms-spam", "spam"),
)
_PERSPECTIVE_THRESHOLDS = (0.5, 0.7, 0.8)
_LONG_POST_COMMENTS = (1, 5, 25)
_LONG_POST_POOL = 1_000


def held_out_english(bench: Bench) -> Iterator[str]:
    for source, preset in _HELD_OUT_SOURCES:
        yield bench.measure_held_out(source, preset)
    rows = sample(bench.rows("davidson"))
    readings = bench.read([row.text for row in rows])
    labels = np.array([row.labels["toxicity"] >= 0.5 for row in rows])
    for head in ("toxicity", "civility"):
        yield f"davidson, held out, {head}: {ranking(scores_of(readings, head), labels)}"


def any_harm(bench: Bench) -> Iterator[str]:
    rows = bench.rows("openai-moderation")
    scores = scores_of(bench.read([row.text for row in rows]), *HARMS)
    labels = np.array([row.gold["any"] for row in rows])
    precision = average_precision(scores, labels)
    yield f"openai-moderation: average precision {precision:.3f}, {ranking(scores, labels)}"


def spans(bench: Bench) -> Iterator[str]:
    rows = [row for row in bench.rows("toxic-spans") if row.offsets is not None]
    readings, f1 = bench.read([row.text for row in rows]), []
    for row, reading in zip(rows, readings, strict=True):
        found = {at for span in reading.spans("civility") for at in range(span.start, span.end)}
        gold = row.offsets or frozenset()
        f1.append(2 * len(found & gold) / max(1, len(found) + len(gold)))
    unmarked = np.array([not row.offsets for row in rows])
    shown = np.where(flagged_by(readings, "civility"), f1, unmarked).mean()
    yield (
        f"toxic-spans ({len(rows)}): character F1 {np.mean(f1):.3f}; "
        f"{shown:.3f} if only flagged comments are marked"
    )


def written_comments(bench: Bench) -> Iterator[str]:
    groups = defaultdict(list)
    for case in (*cases("tuning_comments"), *cases("unseen_comments")):
        groups[case.preset].append(case)
    for preset, group in groups.items():
        texts, labels = [case.text for case in group], [case.flagged for case in group]
        yield f"model-labelled, {preset}: {bench.measure(texts, labels, preset)}"
    every = cases()
    wrong = misjudged(bench.model, every)
    yield f"hard comments: {len(every) - len(wrong)} of {len(every)} right"
    for case in wrong:
        yield f"  {case.preset}, {'missed' if case.flagged else 'flagged'}: {case.text!r}"


def advertising(bench: Bench) -> Iterator[str]:
    every = records(bench.data / "community-rules" / "comments.jsonl")
    some = [one for one in every if "Advertising" in one["rule"]]
    figures = bench.measure(
        [one["text"] for one in some], [one["label"] == 1 for one in some], "spam"
    )
    yield f"community-rules (advertising), spam: {figures}"


def talk_pages(bench: Bench) -> Iterator[str]:
    comments = list(table(bench.data / "wikipedia-context" / "gc.csv"))
    readings = bench.read([one["text"] for one in comments])
    labels = np.array([float(one["label"]) > 0.5 for one in comments])
    theirs = np.array([float(one["api"]) for one in comments])
    civility, toxicity = scores_of(readings, "civility"), scores_of(readings, "toxicity")
    point = decisions(flagged_by(readings, "civility"), labels)
    yield f"wikipedia-context, civility: {ranking(civility, labels)}; {point}"
    yield f"  toxicity: {ranking(toxicity, labels)}"
    yield f"  Perspective: {ranking(theirs, labels)}; at 0.5, {decisions(theirs >= 0.5, labels)}"
    yield f"  skipped the encoder: {np.mean([one.skipped_encoder for one in readings]):.1%}"
    for threshold in _PERSPECTIVE_THRESHOLDS:
        ours, other = toxicity >= threshold, theirs >= threshold
        yield (
            f"  toxicity of {threshold} or more: ours {ours.sum()}, Perspective {other.sum()}, "
            f"both {(ours & other).sum()}, agreement {np.mean(ours == other):.1%}"
        )


def long_posts(bench: Bench) -> Iterator[str]:
    harmless = [row.text for row in bench.rows("wikipedia-toxic") if not row.harmful]
    texts = sample(harmless, _LONG_POST_POOL)
    for size in _LONG_POST_COMMENTS:
        posts = ["\n\n".join(texts[at : at + size]) for at in range(0, len(texts), size)]
        flagged = flagged_by(bench.read(posts), "civility")
        yield f"{len(posts)} posts of {size} harmless comments: {flagged.mean():.1%} flagged"
