"""Which of a community's facts bear on a question."""

from collections import Counter
from collections.abc import Callable, Sequence
from functools import lru_cache

from comity_judge.llm.passages import STOP_WORDS
from comity_judge.text.normalise import normalise
from comity_judge.text.scripts import WORD, beginnings

_MAX_CHOSEN = 8
# Each costs a pass of the encoder the first time, so older facts are found by their words alone.
_MAX_COMPARED_BY_MEANING = 50
_MIN_SIMILARITY = 0.28
_CONTEXT_WEIGHT = 0.5

# The cosine between the meaning of a text and that of each of several others.
Similarity = Callable[[str, Sequence[str]], Sequence[float]]


def relevant_facts(
    facts: Sequence[str], text: str, context: Sequence[str | None], similarity: Similarity
) -> list[str]:
    """The facts that share a rare word with the text or its context, or are close in meaning.

    `facts` are oldest first. The result is most relevant first, and newest first among equals.
    """
    if not facts:
        return []
    own = _stems(text)
    around = _stems(" ".join(filter(None, context))) - own
    spread = Counter(stem for fact in facts for stem in _fact_stems(fact))
    recent = facts[-_MAX_COMPARED_BY_MEANING:]
    closeness = dict(zip(recent, similarity(text, recent), strict=True))

    def relevance(fact: str) -> float:
        stems, meaning = _fact_stems(fact), closeness.get(fact, 0.0)
        return (
            sum(1 / spread[stem] for stem in stems & own)
            + sum(_CONTEXT_WEIGHT / spread[stem] for stem in stems & around)
            + (meaning if meaning >= _MIN_SIMILARITY else 0)
        )

    scores = {fact: relevance(fact) for fact in reversed(facts)}
    return sorted(filter(scores.get, scores), key=lambda fact: -scores[fact])[:_MAX_CHOSEN]


def _stems(text: str) -> frozenset[str]:
    words = WORD.findall(normalise(text).text.casefold().replace("’", "'"))
    return frozenset(
        stem
        for word in words
        if len(word) > 1 and word not in STOP_WORDS
        for stem in beginnings(word.partition("'")[0].removesuffix("s"))
    )


_fact_stems = lru_cache(maxsize=4_096)(_stems)
