"""Judging a text as if the ruleset had never been taught it.

A ruling becomes an example, and the judge follows its examples. Asked about a ruled comment, it
would only repeat the ruling.
"""

from collections.abc import Callable
from typing import Self

from comity_core.domain.rules import Example, Ruleset
from comity_core.domain.splits import fingerprint, fold_of
from comity_core.runtime.threads import offload, offload_if_large
from comity_judge.embedded import Prepared
from comity_judge.judge import Judge


class HeldOut:
    def __init__(self, judge: Judge, ruleset: Ruleset, taught: dict[Example, int]) -> None:
        self.ruleset = ruleset
        self._judge = judge
        self._taught = taught
        self._fingerprints = set(taught.values())
        self._prepared: dict[int | None, Prepared] = {}

    @classmethod
    async def of(cls, judge: Judge, ruleset: Ruleset, may_hide: Callable[[Example], bool]) -> Self:
        examples = (each for rule in ruleset.rules for each in rule.examples if may_hide(each))
        taught = await offload(lambda: {e: fingerprint(e.text) for e in examples})
        return cls(judge, ruleset, taught)

    async def prepared_for(self, text: str) -> Prepared:
        """The whole ruleset or, for a text that it was taught, all but that text's fold."""
        mark = await offload_if_large(len(text), fingerprint, text)
        fold = fold_of(mark) if mark in self._fingerprints else None
        if fold not in self._prepared:
            self._prepared[fold] = await self._judge.prepare(await offload(self._without, fold))
        return self._prepared[fold]

    def _without(self, fold: int | None) -> Ruleset:
        hidden = {each for each, its in self._taught.items() if fold_of(its) == fold}
        return without_examples(self.ruleset, hidden.__contains__)


def without_examples(ruleset: Ruleset, is_hidden: Callable[[Example], bool]) -> Ruleset:
    rules = tuple(
        rule.model_copy(update={"examples": tuple(e for e in rule.examples if not is_hidden(e))})
        for rule in ruleset.rules
    )
    return ruleset.model_copy(update={"rules": rules})
