"""Narrowing what the tiers found to what each rule applies to, and reads."""

from collections.abc import Awaitable, Callable, Sequence
from dataclasses import replace

from comity_core.domain.conditions import Part
from comity_core.domain.rules import Rule
from comity_core.events.judging import Subject
from comity_judge.assessment import KEPT
from comity_judge.embedded import Findings

_PLACES: dict[Part, str] = {"title": "It is in the title.", "name": "It is in your display name."}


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
    return replace(findings, assessments=found)
