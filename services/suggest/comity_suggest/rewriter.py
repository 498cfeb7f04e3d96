"""From a warned text to an offer: draft, have the judge check each draft, keep what passes."""

from collections.abc import Awaitable, Callable, Sequence
from dataclasses import dataclass
from functools import partial

from comity_core.domain.languages import UNKNOWN
from comity_core.domain.rules import Rule
from comity_core.domain.verdicts import Span, Verdict, Violation
from comity_core.events.suggesting import Offer, WarnedText
from comity_core.rpc.offers import LATE
from comity_core.runtime.threads import offload
from comity_suggest.editing.drafts import Draft, Marks, drafts, has_a_point_besides
from comity_suggest.editing.table import Table
from comity_suggest.topics import TONE, topics_in

# Verdicts on these texts, under all of the community's rules.
Check = Callable[[Sequence[str]], Awaitable[Sequence[Verdict]]]

MAX_SUGGESTIONS = 2
MAX_TEXT_CHARS = 10_000
_MAX_ROUNDS = 3
# How far the best of several guesses must score below the next, to be more than luck.
_GUESS_MARGIN = 0.1

_NOTHING_LEFT = (
    "Without the marked part, nothing of your point would be left. Say what you think and why, in "
    "a way that keeps to the rule."
)
_NONE_PASSES = (
    "No small change brings this within the community's rules. Try saying the marked part another "
    "way, or leave it out."
)
_TOO_LONG = (
    f"Rewrites are offered for texts of up to {MAX_TEXT_CHARS:,} characters. Try saying the marked "
    "parts another way, or leave them out."
)


@dataclass(frozen=True, slots=True)
class Case:
    warned: WarnedText
    # All of the community's rules, by id.
    rules: dict[str, Rule]

    @property
    def broken(self) -> list[Rule]:
        return [self.rules[each.rule] for each in self.warned.violations]

    @property
    def is_english(self) -> bool:
        return set(self.warned.languages) <= {"en"}


def refusal(case: Case) -> Offer | None:
    """The offer for a text that must not be rewritten, or None if it may be."""
    # A violation outside the text has no spans.
    if outside := [each for each in case.warned.violations if not each.spans]:
        if case.rules[outside[0].rule].reads != ("text",):
            return Offer(advice=f"Other words will not help. {outside[0].reason}")
        return Offer(advice="An image breaks a rule, so other words will not help. Leave it out.")
    for rule in case.broken:
        if not rule.rewrites:
            return Offer(
                advice=f"No rewrite is offered under this rule: “{rule.text}” It is about what is "
                "said, so other words will not help. Leave that part out, or withdraw the comment."
            )
    return Offer(advice=_TOO_LONG) if len(case.warned.text) > MAX_TEXT_CHARS else None


def passes(verdict: Verdict) -> bool:
    return verdict.decision == "allow" and verdict.cacheable


def may_be_offered(case: Case, verdict: Verdict) -> bool:
    """Whether a draft passes, and keeps no passage that nothing could read."""
    shadows = {rule.id for rule in case.rules.values() if rule.shadow}
    guessed = {each.rule for each in verdict.unassessed if each.guessed} - shadows
    return passes(verdict) and not (guessed and UNKNOWN in verdict.languages)


async def offer_edits(table: Table, case: Case, check: Check) -> Offer:
    """Offer the edits that pass. If all fail, try again from the closest one's marks."""
    text, violations = case.warned.text, case.warned.violations
    has_a_point = await offload(has_a_point_besides, table, text, _marks(case, violations))
    for _ in range(_MAX_ROUNDS):
        edit = partial(drafts, is_english=case.is_english)
        tried = await offload(edit, table, text, _marks(case, violations))
        if not tried:
            break
        texts = list(dict.fromkeys(t for draft in tried for t in (draft.text, draft.variant) if t))
        verdicts = dict(zip(texts, await check(texts), strict=True))
        if best := _best(case, tried, verdicts):
            offered = [
                t for t in (best.text, best.variant) if t and may_be_offered(case, verdicts[t])
            ]
            return Offer(suggestions=tuple(offered))
        if not all(verdict.cacheable for verdict in verdicts.values()):
            return LATE
        closest = min(tried, key=lambda draft: _score(case, verdicts[draft.text]))
        text, violations = closest.text, verdicts[closest.text].violations
        if closest.is_guess or not _may_be_rewritten(case, violations):
            break
    return Offer(advice=_NONE_PASSES if has_a_point else _NOTHING_LEFT)


def _marks(case: Case, violations: Sequence[Violation]) -> Marks:
    exact: list[Span] = []
    rude: list[Span] = []
    passages: list[Span] = []
    for violation in violations:
        rule = case.rules[violation.rule]
        topics = {rule.head} if rule.head else topics_in(rule.text).keys()
        if rule.has_matchers or rule.head == "personal-data":
            exact += violation.spans
        elif topics and topics <= TONE:
            rude += violation.spans
        else:
            passages += violation.spans
    return Marks(exact, rude, passages)


def _best(case: Case, tried: Sequence[Draft], verdicts: dict[str, Verdict]) -> Draft | None:
    passed = [draft for draft in tried if may_be_offered(case, verdicts[draft.text])]
    if len(passed) > 1 and passed[0].is_guess:
        passed.sort(key=lambda draft: _score(case, verdicts[draft.text]))
        first, second = (_score(case, verdicts[draft.text]) for draft in passed[:2])
        if second - first < _GUESS_MARGIN:
            return None
    return passed[0] if passed else None


def _score(case: Case, verdict: Verdict) -> float:
    return sum(verdict.scores.get(rule.id, 0) for rule in case.broken)


def _may_be_rewritten(case: Case, violations: Sequence[Violation]) -> bool:
    # The judge may be on a later ruleset, with a rule that this case has never heard of.
    return bool(violations) and all(
        each.rule in case.rules and case.rules[each.rule].rewrites for each in violations
    )
