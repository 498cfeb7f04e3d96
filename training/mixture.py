"""How much of each source the encoder sees."""

import math
import random
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence

import numpy as np

from comity_judge.model.gate import Gate
from comity_judge.model.heads import COLUMN, sigmoid
from comity_judge.model.passages import MAX_PASSAGE_TOKENS
from training.examples import Example, joined
from training.gate import framed

# By source: how many times a typical harmless example is seen, and a typical harmful one.
_SHARES: Mapping[str, tuple[float, float]] = {
    "arabic-tweets": (0.3, 0.6),
    "chatbot-abuse": (1, 2),
    "chinese-offence": (0.17, 0.15),
    "civil-comments": (1, 0.9),
    "davidson": (0.7, 0.8),
    "davidson-offensive": (0.08, 0.08),
    "dynahate": (1.05, 0.85),
    "everyday-irc": (0.3, 1),
    "everyday-reddit": (0.45, 1),
    "everyday-tweets": (0.45, 1),
    "french-forum": (1.2, 1.2),
    "french-racism": (0.3, 0.6),
    "french-tweets": (0.1, 0.25),
    "german-hate": (0.8, 0.8),
    "german-tweets": (0.8, 1),
    "hatemoji": (1, 0.8),
    "hindi-tweets": (0.5, 0.55),
    "identity-names": (0.2, 0.15),
    "identity-templates": (0.3, 0.3),
    "japanese-toxic": (1.5, 2),
    "korean-beep": (1.1, 0.9),
    "korean-curse": (1, 1.2),
    "measuring-hate": (0.25, 0.25),
    "openai-moderation": (2, 2.5),
    "paradetox": (0.12, 0.15),
    "polish-tweets": (0.3, 1.4),
    "portuguese-tweets": (0.35, 0.4),
    "sexism": (0, 0.4),
    "sms-spam": (0.3, 0.7),
    "spanish-tweets": (1.2, 1),
    "telegram-spam": (1.5, 2),
    "toxic-spans": (0.8, 0.8),
    "toxic-spans-rest": (0.35, 0.35),
    "turkish-tweets": (0.22, 0.65),
    "wikipedia-es-it-tr": (0.7, 2),
    "wikipedia-french": (1, 1),
    "wikipedia-toxic": (0.42, 1.1),
    "youtube": (2, 2),
}

# The share of a draw that the closing review sees.
_REVIEW_SHARES = {
    "dynahate": 0.35,
    "korean-beep": 0.8,
    "korean-curse": 0.4,
    "openai-moderation": 0.3,
}
_REVIEW_SHARE = 0.09

_TYPICAL_TOKENS = 32
# Of a source's harmless examples, those that a rough model suspects most are seen more often.
_HARD_SHARE = 0.25
_HARD_WEIGHT, _EASY_WEIGHT = 2.2, 0.6
_BURIED_SHARE = 0.03
_FILLER_SOURCES = ("contrasts-chat", "contrasts-ordinary", "everyday-reddit", "wikipedia-toxic")
_TOXICITY = COLUMN["toxicity"]


def focus(by_row: Iterable[Sequence[Example]], rough: Gate) -> list[Example]:
    """Of a long harmful comment, keeps the passage that a rough model finds worst."""
    kept: list[Example] = []
    for parts in by_row:
        guilty = [part for part in parts if part.harmful]
        if len(guilty) > 1:
            scores = sigmoid(rough.logits([framed(part) for part in guilty]))
            kept.append(guilty[int((scores * (guilty[0].labels >= 0.5)).sum(axis=1).argmax())])
        else:
            kept += parts
    return kept


def draw(pool: Sequence[Example], rough: Gate, chance: random.Random) -> list[Example]:
    groups = defaultdict(list)
    for example in pool:
        groups[example.source.removeprefix("relabelled-"), example.harmful].append(example)
    drawn = []
    for (source, harmful), group in groups.items():
        share = (_SHARES.get(source) or _SHARES[source.partition("-")[0]])[harmful]
        weights = np.ones(len(group))
        if not harmful and share < 1 / 2:
            scores = rough.logits([framed(example) for example in group])[:, _TOXICITY]
            hard = scores > np.quantile(scores, 1 - _HARD_SHARE)
            weights = np.where(hard, _HARD_WEIGHT, _EASY_WEIGHT)
        for example, weight in zip(group, weights, strict=True):
            drawn += [example] * int(share * weight * _thrift(example) + chance.random())
    chance.shuffle(drawn)
    return drawn


def for_review(drawn: Sequence[Example], chance: random.Random) -> Iterator[Example]:
    for example in drawn:
        source = example.source.removeprefix("relabelled-")
        if chance.random() < _REVIEW_SHARES.get(source, _REVIEW_SHARE):
            yield example


def _thrift(example: Example) -> float:
    """Cost grows with length, and a long example teaches little more than a short one."""
    return min(1, math.sqrt(_TYPICAL_TOKENS / len(example.ids)))


def buried(pool: Sequence[Example], chance: random.Random) -> Iterator[Example]:
    """Some examples among harmless neighbours, which must neither hide nor count against them."""
    short = [one for one in pool if len(one.ids) <= _TYPICAL_TOKENS]
    by_source = defaultdict(list)
    for one in short:
        if one.source in _FILLER_SOURCES and not (one.labels >= 0.1).any():
            by_source[one.source].append(one)
    kinds = list(by_source.values())
    for subject in chance.sample(short, int(len(short) * _BURIED_SHARE)):
        parts, kind = [subject], chance.choice(kinds)
        for filler in chance.choices(kind, k=chance.randint(1, 5)):
            if sum(len(part.ids) for part in (*parts, filler)) <= MAX_PASSAGE_TOKENS:
                parts.insert(chance.randint(0, len(parts)), filler)
        yield joined(parts)
