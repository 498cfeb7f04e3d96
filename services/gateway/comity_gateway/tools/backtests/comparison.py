"""Comparing a draft's verdicts with the recorded ones, and both with rulings. No I/O."""

from collections import Counter
from collections.abc import Iterator, Mapping

from pydantic import Field

from comity_core.domain.fields import Frozen
from comity_core.domain.verdicts import Decision, Verdict


class Outcome(Frozen):
    before: Verdict | None = Field(
        description="The machine's verdict at the time. Null if only a ruling is on record."
    )
    after: Verdict = Field(description="The draft's.")
    ruling: Verdict | None = Field(description="A moderator's or a jury's, if there is one.")

    @property
    def changed(self) -> bool:
        if self.before is None:
            return not self.agrees
        was, now = self.before, self.after
        return (was.decision, _flagged(was)) != (now.decision, _flagged(now))

    @property
    def agrees(self) -> bool | None:
        return None if self.ruling is None else _same_side(self.after, self.ruling)


class Shift(Frozen):
    before: Decision
    after: Decision
    comments: int


class Agreement(Frozen):
    """On whether a comment may be published as it is. `review` counts as stopping it."""

    rulings: int = 0
    agreed: int = 0
    missed: int = 0
    false_alarms: int = 0


class RuleSummary(Frozen):
    flagged_before: int = 0
    flagged_after: int = 0
    unassessed: int = Field(0, description="Comments that the draft could only guess about.")
    agreement: Agreement = Field(description="With the rulings that speak of this rule.")


class Summary(Frozen):
    changed: int = Field(description="Comments with another decision, or other rules broken.")
    failures: int = Field(description="Comments on which the LLM was needed and gave no answer.")
    shifts: list[Shift]
    agreement_before: Agreement
    agreement_after: Agreement
    rules: dict[str, RuleSummary]


def count(outcome: Outcome) -> Counter[str]:
    """One comment's part of a tally. Tallies add up, and `summarise` reads the sum."""
    return Counter(" ".join(key) for key in _marks(outcome))


def summarise(tally: Mapping[str, int]) -> Summary:
    def under(*prefix: str) -> dict[str, int]:
        start = " ".join(prefix) + " "
        return {key.removeprefix(start): n for key, n in tally.items() if key.startswith(start)}

    return Summary(
        changed=tally.get("changed", 0),
        failures=tally.get("failures", 0),
        shifts=[
            Shift.model_validate(
                dict(zip(("before", "after"), key.split(), strict=True), comments=comments)
            )
            for key, comments in sorted(under("shift").items())
        ],
        agreement_before=Agreement(**under("before")),
        agreement_after=Agreement(**under("after")),
        rules={
            rule: RuleSummary(**under("rule", rule), agreement=Agreement(**under("ruled", rule)))
            for rule in sorted({key.split()[0] for key in under("rule")})
        },
    )


def _marks(outcome: Outcome) -> Iterator[tuple[str, ...]]:
    before, after, ruling = outcome.before, outcome.after, outcome.ruling
    if outcome.changed:
        yield ("changed",)
    if after.failure is not None:
        yield ("failures",)
    if before is not None and before.decision != after.decision:
        yield "shift", before.decision, after.decision
    was, now = _flagged(before), _flagged(after)
    yield from (("rule", rule, "scored") for rule in after.scores)
    yield from (("rule", rule, "flagged_before") for rule in was)
    yield from (("rule", rule, "flagged_after") for rule in now)
    yield from (("rule", each.rule, "unassessed") for each in after.unassessed if each.guessed)
    if ruling is None:
        return
    stopped, broken = ruling.decision != "allow", _flagged(ruling)
    for name, verdict in ("before", before), ("after", after):
        if verdict is not None:
            yield from _against((name,), _stops(verdict, ruling), stopped)
    # An approval clears every rule. A removal speaks only of the rules that somebody raised.
    spoken_of = after.scores.keys() if not stopped else broken | was if broken else set()
    for rule in (after.scores.keys() & spoken_of) - _left_open(ruling):
        yield from _against(("ruled", rule), rule in now, rule in broken)


def _against(prefix: tuple[str, ...], flagged: bool, violates: bool) -> Iterator[tuple[str, ...]]:
    yield *prefix, "rulings"
    yield *prefix, "agreed" if flagged == violates else "missed" if violates else "false_alarms"


def _flagged(verdict: Verdict | None) -> set[str]:
    violations = (*verdict.violations, *verdict.shadow_violations) if verdict else ()
    return {violation.rule for violation in violations}


def _same_side(verdict: Verdict, ruling: Verdict) -> bool:
    return _stops(verdict, ruling) == (ruling.decision != "allow")


def _stops(verdict: Verdict, ruling: Verdict) -> bool:
    """Whether a verdict stops the comment, counting only the rules that the ruling covered."""
    if ruling.decision == "allow" and (left_open := _left_open(ruling)):
        return any(each.rule not in left_open for each in verdict.violations)
    return verdict.decision != "allow"


def _left_open(ruling: Verdict) -> set[str]:
    return {each.rule for each in ruling.unassessed}
