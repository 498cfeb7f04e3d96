"""Narrowing what the tiers found to what each rule applies to, and reads."""

from collections.abc import Awaitable, Callable, Sequence
from dataclasses import replace

from comity_core.domain.behaviour import COUNTED
from comity_core.domain.conditions import Circumstances, Part
from comity_core.domain.rules import Rule
from comity_core.events.judging import Subject
from comity_judge.assessment import KEPT, Assessment
from comity_judge.embedded import Findings

_PLACES: dict[Part, str] = {"title": "It is in the title.", "name": "It is in your display name."}
# Letters that were run together make no sentence, so only a list or these can judge them.
_WORD_HEADS = ("civility", "profanity", "hate", "sexual")
_BROKEN = Assessment(1.0, violates=True, sure=True, tier="matcher")


async def in_circumstances(
    rules: Sequence[Rule],
    subject: Subject,
    read: Callable[[str], Awaitable[Findings]],
) -> Findings:
    """`read` puts a text to the embedded tiers. The LLM is asked about the post's text alone."""
    findings, circumstances = await read(subject.text), subject.circumstances
    of_text = findings.assessments
    applying = [rule for rule in rules if rule.applies_under(circumstances)]
    found = dict.fromkeys(of_text, KEPT)
    found |= {rule.id: of_text[rule.id] for rule in applying if "text" in rule.reads}
    for part, detail in _PLACES.items():
        readers = [rule for rule in applying if part in rule.reads]
        if readers and (text := getattr(circumstances, part)):
            of_part = (await read(text)).assessments
            for rule in readers:
                own = found[rule.id]
                if of_part[rule.id].violates and not (own.violates and own.sure):
                    found[rule.id] = replace(
                        of_part[rule.id], sure=True, spans=(), in_text=False, detail=detail
                    )
    spells = False
    if circumstances.spelled:
        of_word = (await read(circumstances.spelled)).assessments
        judges = (r for r in applying if r.has_matchers or r.head in _WORD_HEADS)
        spells = any(of_word[r.id].violates and of_word[r.id].sure for r in judges if not r.shadow)
    for rule in applying:
        if rule.behaviour in COUNTED:
            found[rule.id] = _counted(rule, circumstances, of_text[rule.id], spells)
    return replace(findings, assessments=found)


def _counted(
    rule: Rule, circumstances: Circumstances, tone: Assessment, spells: bool
) -> Assessment:
    if rule.id in circumstances.exceeded or (spells and rule.behaviour == "split-words"):
        return _BROKEN
    if rule.id in circumstances.suspected and tone.score >= rule.threshold:
        return replace(_BROKEN, tier="model")
    return KEPT
