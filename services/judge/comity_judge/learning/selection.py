"""Which of a rule's examples are learned from. The rest still decide their near-copies."""

from collections.abc import Sequence
from itertools import zip_longest

from comity_core.domain.rules import Example
from comity_judge.learning.memo import digest
from comity_judge.learning.reader import MAX_EXAMPLE_CHARS

# Reading takes time in proportion to the text, and fitting to the cube of the count.
_MAX_EXAMPLES = 1_000
_MAX_CHARS = 120_000
_NEWEST_EACH_WAY = 100


def select(examples: Sequence[Example]) -> list[Example]:
    """Choose the examples to learn from, alternating labels until the budget is spent.

    `examples` come weightiest and newest first.
    """
    violating = _in_order([example for example in examples if example.violates])
    allowed = _in_order([example for example in examples if not example.violates])
    in_turn = [example for pair in zip_longest(violating, allowed) for example in pair if example]
    chars = 0
    for count, example in enumerate(in_turn):
        chars += min(len(example.text), MAX_EXAMPLE_CHARS)
        if count == _MAX_EXAMPLES or chars > _MAX_CHARS:
            return in_turn[:count]
    return in_turn


def _in_order(examples: Sequence[Example]) -> list[Example]:
    # Ordered by hash, the older ones are a fair sample that barely changes between versions, so
    # it is already read.
    older = sorted(examples[_NEWEST_EACH_WAY:], key=lambda e: (-e.weight, digest(e.text)))
    return [*examples[:_NEWEST_EACH_WAY], *older]
