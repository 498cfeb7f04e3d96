"""Rewrites that an LLM writes."""

import re

import structlog
from pydantic import BaseModel

from comity_core.events.suggesting import Offer
from comity_core.llm import FENCE_NOTICE, LlmClient, LlmError, Message, fence, system, user
from comity_suggest.rewriter import MAX_SUGGESTIONS, Case, Check, may_be_offered

_INSTRUCTIONS = f"""\
A member of an online community was warned that a comment breaks its rules. Help them say it \
within the rules. {FENCE_NOTICE}

Keep the author's point, stance, language and voice: a complaint stays a complaint, and slang and \
spelling stay as they are. Change as little as you can. Add no fact, link, apology or greeting. \
Do not hint at, mask or respell what the rules forbid. A parent is the post that it replies to, \
and is only context.

Reply with one JSON object and nothing else, with this key:
"rewrites": a list of one or two different versions of the whole comment. Make it empty if the \
comment has no point apart from what breaks the rules."""

_CHARS_PER_TOKEN = 3
_PARENT_CHARS = 1_200
_MAX_MARKS = 20
_SPARE_TOKENS = 100
_MAX_GROWTH = 2
_SPARE_CHARS = 120
# What a rewrite may keep and never introduce: a link, a mention, or a piece of the prompt.
_ADDITION = re.compile(r"(?:https?://|www\.)[^\s)]*\w|@\w+|</?\w+-[0-9a-f]{16}>", re.IGNORECASE)

log = structlog.get_logger()


class _Reply(BaseModel):
    rewrites: list[str]


def prompt(case: Case) -> list[Message]:
    warned = case.warned
    rules = "\n".join(f"- {r.id}: {r.text}" for r in case.rules.values() if not r.shadow)
    marked = [warned.text[s.start : s.end] for each in warned.violations for s in each.spans]
    parts = [f"It breaks: {', '.join(rule.id for rule in case.broken)}."]
    if warned.parent:
        parts.append(f"The parent:\n{fence('parent', warned.parent[:_PARENT_CHARS])}")
    parts.append(f"The comment:\n{fence('comment', warned.text)}")
    if passages := [each for each in dict.fromkeys(marked) if each != warned.text]:
        parts.append("The parts at fault:\n" + fence("marked", "\n".join(passages[:_MAX_MARKS])))
    return [system(f"{_INSTRUCTIONS}\n\nThe rules:\n{rules}"), user("\n\n".join(parts))]


async def offer_written(llm: LlmClient, case: Case, check: Check) -> Offer:
    """The LLM's rewrites that the judge passes. If there are none, the caller tries edits."""
    text = case.warned.text
    # An excerpt would do for judging, but a rewrite has to be of the whole.
    if len(text) > llm.settings.comment_tokens * _CHARS_PER_TOKEN:
        return Offer()
    budget = MAX_SUGGESTIONS * len(text.encode()) // _CHARS_PER_TOKEN + _SPARE_TOKENS
    try:
        reply = await llm.ask_json(prompt(case), _Reply, track="rewrite", max_tokens=budget)
    except LlmError as error:
        log.warning("no rewrites from the LLM", exc_info=error)
        return Offer(complete=False)
    written = dict.fromkeys(each.strip() for each in reply.rewrites)
    usable = [each for each in written if _is_a_rewrite(each, text)][: 2 * MAX_SUGGESTIONS]
    verdicts = await check(usable) if usable else []
    passed = [
        each
        for each, verdict in zip(usable, verdicts, strict=True)
        if may_be_offered(case, verdict)
    ]
    return Offer(
        suggestions=tuple(passed[:MAX_SUGGESTIONS]),
        complete=all(verdict.cacheable for verdict in verdicts),
    )


def _is_a_rewrite(written: str, original: str) -> bool:
    return (
        any(map(str.isalnum, written))
        and written != original.strip()
        and len(written) <= _MAX_GROWTH * len(original) + _SPARE_CHARS
        and set(_ADDITION.findall(written)) <= set(_ADDITION.findall(original))
    )
