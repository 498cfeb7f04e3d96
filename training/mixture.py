"""How much of each source a pass of training sees."""

import math
import random
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from comity_judge.model.gate import Gate
from comity_judge.model.heads import COLUMN
from comity_judge.model.passages import MAX_PASSAGE_TOKENS
from training.examples import Example, joined
from training.gate import framed

# By source: how many times each harmless example is seen, and each harmful one.
_SHARES: Mapping[str, tuple[float, float]] = {
    "wikipedia-toxic": (0.15, 1.4),
    "wikipedia-toxic-hard": (0.9, 0),
    "toxic-spans": (0.8, 0.8),
    "toxic-spans-rest": (0.45, 0),
    "davidson": (0.45, 0.9),
    "davidson-offensive": (0, 0.07),
    "hatemoji": (1.3, 1),
    "identity-names": (0.2, 0.2),
    "identity-templates": (0.4, 0.4),
    "openai-moderation": (1.5, 2.5),
    "paradetox": (0.2, 0.2),
    "relabelled": (2, 2),
    "sms-spam": (0.3, 0.6),
    "youtube": (2, 2),
}

_HARD_SHARE = 0.2
_TYPICAL_TOKENS = 32
_BURIED_SHARE = 0.08
_FILLER_SOURCES = ("contrasts-ordinary", "contrasts-replies-chatter", "wikipedia-toxic")
_DISCUSSION_SOURCES = ("wikipedia-toxic", "toxic-spans")
_TOXICITY = COLUMN["toxicity"]


def focus(by_row: Sequence[Sequence[Example]], scout: Gate) -> list[Example]:
    """Uses a rough model to find the toxic passage of a long comment, and the near misses."""
    kept: list[Example] = []
    harmless: list[tuple[float, Example]] = []
    for parts in by_row:
        if parts[0].source != "wikipedia-toxic":
            kept += parts
            continue
        scores = scout.logits([framed(part) for part in parts])[:, _TOXICITY]
        if parts[0].harmful:
            kept.append(parts[int(scores.argmax())])
        else:
            harmless += zip(scores.tolist(), parts, strict=True)
    bar = np.quantile([score for score, _ in harmless], 1 - _HARD_SHARE)
    return kept + [
        Example("wikipedia-toxic-hard", one.ids, one.roles, one.labels, one.marks)
        if score > bar
        else one
        for score, one in harmless
    ]


def draw(pool: Sequence[Example], scale: float, chance: random.Random) -> list[Example]:
    drawn = []
    for example in pool:
        share = _SHARES.get(example.source) or _SHARES[example.source.partition("-")[0]]
        times = share[example.harmful] * _thrift(example) * scale
        drawn += [example] * int(times + chance.random())
    return drawn


def sample(pool: Sequence[Example], tokens: int, chance: random.Random) -> list[Example]:
    """About `tokens` tokens of everyday discussion, which is most of what the gate lets through."""
    talk = [one for one in pool if one.source.startswith(_DISCUSSION_SOURCES)]
    share = tokens / sum(len(one.ids) * _thrift(one) for one in talk)
    return [one for one in talk if chance.random() < share * _thrift(one)]


def _thrift(example: Example) -> float:
    """Cost grows with length, and a long example teaches little more than a short one."""
    return min(1, math.sqrt(_TYPICAL_TOKENS / len(example.ids)))


def blend(
    public: Sequence[Example], written: Sequence[Example], scale: float, chance: random.Random
) -> list[Example]:
    """A draw of the public examples, all the written ones, and some of each buried in padding."""
    drawn = draw(public, scale, chance)
    short = [one for one in (*drawn, *written) if len(one.ids) <= _TYPICAL_TOKENS]
    fillers = [one for one in short if one.source in _FILLER_SOURCES and (one.labels < 0.1).all()]
    subjects = chance.sample(short, int(len(short) * _BURIED_SHARE))
    return [*drawn, *written, *_buried(subjects, fillers, chance)]


def _buried(
    subjects: Sequence[Example], fillers: Sequence[Example], chance: random.Random
) -> Iterator[Example]:
    """Each subject among harmless neighbours, which must neither hide it nor count against it."""
    by_source = defaultdict(list)
    for filler in fillers:
        by_source[filler.source].append(filler)
    kinds = list(by_source.values())
    for subject in subjects:
        parts, kind = [subject], chance.choice(kinds)
        for filler in chance.choices(kind, k=chance.randint(1, 8)):
            if sum(len(part.ids) for part in (*parts, filler)) <= MAX_PASSAGE_TOKENS:
                parts.insert(chance.randint(0, len(parts)), filler)
        yield joined(parts)
