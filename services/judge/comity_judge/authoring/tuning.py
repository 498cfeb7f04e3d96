"""Rulings as conversations to tune an LLM on, built by the code that builds the live prompts."""

from collections.abc import Sequence

from cachetools import TTLCache
from pydantic import BaseModel

from comity_core.domain.errors import ConflictError
from comity_core.domain.rules import Rule, Ruleset
from comity_core.domain.splits import fingerprint, split_of
from comity_core.events.authoring import (
    Conversation,
    Conversations,
    RuledComment,
    TuningRequested,
    Turn,
    VariantsRequested,
)
from comity_core.events.judging import Subject
from comity_core.llm import FENCE_NOTICE, LlmClient, LlmError, Message, fence, system, user
from comity_core.llm.settings import DEFAULT_COMMENT_TOKENS
from comity_core.runtime.postgres import Pool
from comity_core.runtime.threads import offload
from comity_core.storage.rulesets import load_ruleset
from comity_judge.authoring.held_out import HeldOut, without_examples
from comity_judge.authoring.pace import Pace
from comity_judge.extract import extract_explanation
from comity_judge.judge import Case, Judge
from comity_judge.llm.excerpt import excerpt
from comity_judge.llm.explained import ExplainedReply
from comity_judge.llm.prompts import explained_prompt, fast_prompt

EXPORTS_AT_ONCE = 2
_KEEP_RULESET_SECONDS = 60
_VARIANTS = 3
_ORIGINAL_TOKENS = 200
# What the explained track's schema allows.
_MAX_KEYWORDS, _MAX_KEYWORD_CHARS = 5, 40
_NEEDS_LLM = "variants need an LLM; set COMITY_LLM_BASE_URL, or export without them"
_REWORD = f"""\
You write training data for a moderation model. Reword a comment in {_VARIANTS} different ways, in \
its own language and tone. Change the words, and keep whatever decides the moderator's ruling. \
{FENCE_NOTICE} Reply with one JSON object and nothing else. Its key "variants" lists the texts."""


class _Variants(BaseModel):
    variants: list[str]


class TuningHandler:
    def __init__(self, pool: Pool, judge: Judge, llm: LlmClient | None, pace: Pace) -> None:
        self._pool = pool
        self._judge = judge
        self._llm = llm
        self._pace = pace
        self._comment_tokens = llm.settings.comment_tokens if llm else DEFAULT_COMMENT_TOKENS
        self._rulesets: TTLCache[tuple[str, int], HeldOut] = TTLCache(
            EXPORTS_AT_ONCE, _KEEP_RULESET_SECONDS
        )

    async def write(self, request: TuningRequested) -> Conversations:
        if request.needs_llm and self._llm is None:
            raise ConflictError(_NEEDS_LLM)
        held_out = await self._held_out(request.community, request.ruleset_version)
        written = []
        for comment in request.comments:
            async with self._pace.turn():
                if "fast" in request.tracks:
                    prepared = await held_out.prepared_for(comment.text)
                    case = await self._judge.examine(prepared, comment, use_llm=False)
                    rules = [rule for rule in prepared.ruleset.rules if rule.id in comment.labels]
                    written += [await self._fast(case, rule, comment) for rule in rules]
                if "explained" in request.tracks:
                    written.append(await offload(self._explained, held_out.ruleset, comment))
        return Conversations(items=tuple(written))

    async def vary(self, request: VariantsRequested) -> Conversations:
        comment = request.comment
        held_out = await self._held_out(request.community, request.ruleset_version)
        # The original must not stand, with its label, among a variant's examples.
        prepared = await held_out.prepared_for(comment.text)
        rule = next(rule for rule in prepared.ruleset.rules if rule.id == request.rule)
        written = []
        for text in await self._reword(comment, rule):
            subject = Subject(text=text, parent=comment.parent)
            case = await self._judge.examine(prepared, subject, use_llm=False)
            conversation = await self._fast(case, rule, comment)
            written.append(conversation.model_copy(update={"generated": True}))
        return Conversations(items=tuple(written))

    async def _held_out(self, community: str, version: int) -> HeldOut:
        """No prompt shows a test text as an example, nor the text that it asks about."""
        if (found := self._rulesets.get((community, version))) is None:
            ruleset = await offload(
                without_examples,
                await load_ruleset(self._pool, community, version),
                lambda example: example.origin != "preset" and split_of(example.text) == "test",
            )
            found = await HeldOut.of(self._judge, ruleset, lambda e: e.origin != "preset")
        self._rulesets[community, version] = found
        return found

    async def _fast(self, case: Case, rule: Rule, comment: RuledComment) -> Conversation:
        question = await self._judge.question(case, rule)
        prompt = await offload(fast_prompt, question, self._comment_tokens)
        return Conversation(
            messages=_turns(prompt, str(int(comment.labels[rule.id]))),
            comment=comment.id,
            track="fast",
            rule=rule.id,
            margin=abs(case.assessments[rule.id].score - rule.threshold),
        )

    def _explained(self, ruleset: Ruleset, comment: RuledComment) -> Conversation:
        rules = [rule for rule in ruleset.rules if rule.id in comment.at_issue] or ruleset.rules
        violations, explanation = comment.ruling.violations, comment.ruling.explanation
        # An explanation from before the ruling may argue for the other side.
        if explanation is None or explanation.violates != bool(violations):
            explanation = extract_explanation(comment.text, violations)
        keywords = [word for word in explanation.keywords if len(word) <= _MAX_KEYWORD_CHARS]
        reply = ExplainedReply.model_construct(
            summary=explanation.summary,
            keywords=keywords[:_MAX_KEYWORDS],
            reason=explanation.reason,
            verdict=int(bool(violations)),
        )
        focus = [span for violation in violations for span in violation.spans]
        prompt = explained_prompt(comment.text, comment.parent, rules, focus, self._comment_tokens)
        turns = _turns(prompt, reply.model_dump_json())
        return Conversation(messages=turns, comment=comment.id, track="explained")

    async def _reword(self, comment: RuledComment, rule: Rule) -> list[str]:
        if self._llm is None:
            raise ConflictError(_NEEDS_LLM)
        ruled = "breaks" if comment.labels[rule.id] else "does not break"
        focus = [span for violation in comment.ruling.violations for span in violation.spans]
        original = await offload(excerpt, comment.text, _ORIGINAL_TOKENS, focus)
        prompt = [
            system(f"{_REWORD}\n\nThe rule: {rule.text}"),
            user(f"A moderator ruled that this {ruled} the rule:\n{fence('comment', original)}"),
        ]
        try:
            reply = await self._llm.ask_json(prompt, _Variants, track="variants", max_tokens=900)
        except LlmError as error:
            # Hosted models often decline to reword abuse. That is no fault of the export.
            if error.cause in ("refused", "unreadable", "cut_off", "empty"):
                return []
            raise
        distinct = {fingerprint(text): text.strip() for text in reply.variants if text.strip()}
        distinct.pop(fingerprint(comment.text), None)
        return list(distinct.values())[:_VARIANTS]


def _turns(prompt: Sequence[Message], answer: str) -> tuple[Turn, ...]:
    return (*map(Turn.model_validate, prompt), Turn(role="assistant", content=answer))
