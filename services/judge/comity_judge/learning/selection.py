"""Which of a rule's examples are learned from."""

from collections.abc import Sequence
from itertools import zip_longest

from comity_core.rules import Example
from comity_judge.learning.reader import MAX_EXAMPLE_CHARS

# Fitting takes cubic time and square memory, and a linear learner gains little beyond this.
MAX_LEARNED_EXAMPLES = 1_200
_MAX_LEARNED_CHARS = 400_000


def select(examples: Sequence[Example]) -> list[Example]:
    """Take the two labels in turn, each in the order given, until the budget is spent."""
    violating = [example for example in examples if example.violates]
    allowed = [example for example in examples if not example.violates]
    in_turn = [example for pair in zip_longest(violating, allowed) for example in pair if example]
    chars = 0
    for count, example in enumerate(in_turn):
        chars += min(len(example.text), MAX_EXAMPLE_CHARS)
        if count == MAX_LEARNED_EXAMPLES or chars > _MAX_LEARNED_CHARS:
            return in_turn[:count]
    return in_turn
