"""Rules that an LLM words."""

import re
from collections.abc import Iterable

from pydantic import BaseModel, Field

from comity_core.domain.definitions import Definition
from comity_core.domain.refinements import DraftRule, Proposal, Refinement
from comity_core.domain.rule_specs import RuleSpec
from comity_core.llm import FENCE_NOTICE, LlmClient, LlmError, Message, fence, system, user

_INSTRUCTIONS = f"""\
A moderator of an online community has drafted a rule. Reword it so that members, and a program \
that sees one comment at a time, would agree on what breaks it. {FENCE_NOTICE}

Keep the moderator's intent and language, and forbid no more than the draft does. Name the acts \
that are forbidden, and say what stays allowed. If the draft covers unrelated things, make a rule \
of each, up to three. Do not repeat the community's other rules.

Reply with one JSON object and nothing else. Its key "rules" is a list of objects with these keys:
"name": one to three words.
"text": the rule, in one to three plain sentences.
"violating": five short, varied, realistic comments that break it.
"allowed": five that come close to it, and do not break it."""

_MAX_RULES = 3
_MAX_EXAMPLES = 8
_MAX_PROMPT_RULES = 30
_MAX_LINE_CHARS = 300
_MAX_ID_CHARS = 40
_MAX_TOKENS = 1_200


class _Rule(BaseModel):
    name: str = ""
    text: str
    violating: list[str]
    allowed: list[str]


class _Reply(BaseModel):
    rules: list[_Rule] = Field(min_length=1)


def prompt(draft: DraftRule, definition: Definition) -> list[Message]:
    others = [rule.text for rule in definition.rules if rule.id != draft.id]
    sections = (
        ("The community", "community", [definition.description] if definition.description else []),
        ("Its other rules", "rules", others[:_MAX_PROMPT_RULES]),
        ("Comments that the moderator says break it", "violating", draft.violating[:_MAX_EXAMPLES]),
        ("Comments that the moderator allows", "allowed", draft.allowed[:_MAX_EXAMPLES]),
    )
    parts = [f"The draft:\n{fence('draft', draft.text)}"]
    for title, name, lines in sections:
        if lines:
            listed = "\n".join(f"- {line[:_MAX_LINE_CHARS]}" for line in lines)
            parts.append(f"{title}:\n{fence(name, listed)}")
    return [system(_INSTRUCTIONS), user("\n\n".join(parts))]


async def propose(llm: LlmClient, draft: DraftRule, definition: Definition) -> Refinement:
    """The LLM's part of a refinement: its proposals, or why there are none."""
    try:
        reply = await llm.ask_json(
            prompt(draft, definition), _Reply, track="refine", max_tokens=_MAX_TOKENS
        )
    except LlmError as error:
        return Refinement(findings=(), proposals=(), failure=str(error))
    taken = {rule.id for rule in definition.rules}
    proposals: list[Proposal] = []
    for written in reply.rules[:_MAX_RULES]:
        rule_id = draft.id if draft.id and not proposals else _free_id(written.name, taken)
        # The moderator's own examples cannot be shared out among several rules.
        own = draft if len(reply.rules) == 1 else DraftRule(text=draft.text)
        if proposal := _proposal(written, rule_id, own):
            proposals.append(proposal)
            taken.add(rule_id)
    failure = None if proposals else "the LLM's reply had no rule with examples of both kinds"
    return Refinement(findings=(), proposals=tuple(proposals), failure=failure)


def _proposal(written: _Rule, rule_id: str, own: DraftRule) -> Proposal | None:
    violating, allowed = _tidy(written.violating), _tidy(written.allowed)
    unclear = {*own.violating, *own.allowed} | set(violating) & set(allowed)
    violating = own.violating + [each for each in violating if each not in unclear]
    allowed = own.allowed + [each for each in allowed if each not in unclear]
    if not (violating and allowed):
        return None
    try:
        rule = RuleSpec(id=rule_id, text=written.text.strip(), violating=violating, allowed=allowed)
    except ValueError:
        return None
    return Proposal(
        source="llm",
        note="Worded by the LLM, with examples that it made up. Read them before you accept it.",
        text=written.text.strip(),
        violating=tuple(violating),
        allowed=tuple(allowed),
        rule=rule,
    )


def _tidy(examples: Iterable[str]) -> list[str]:
    return list(dict.fromkeys(filter(None, map(str.strip, examples))))[:_MAX_EXAMPLES]


def _free_id(name: str, taken: set[str]) -> str:
    stem = "-".join(re.findall(r"[^\W_]+", name.lower()))[:_MAX_ID_CHARS].strip("-") or "rule"
    candidates = (stem, *(f"{stem}-{number}" for number in range(2, len(taken) + 3)))
    return next(each for each in candidates if each not in taken)
