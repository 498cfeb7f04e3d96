"""Rulings as JSON Lines. The judge writes the conversations, since it alone has the prompts."""

import heapq
import json
from collections.abc import AsyncIterator, Iterable, Sequence
from typing import Any, Literal, Self

from pydantic import Field, model_validator

from comity_core.domain.fields import Input
from comity_core.domain.rules import Rule
from comity_core.domain.splits import Split, split_of
from comity_core.domain.verdicts import HUMAN_TIERS, Verdict
from comity_core.events.authoring import (
    Conversation,
    Conversations,
    RuledComment,
    Track,
    TuningRequested,
    VariantsRequested,
)
from comity_core.rpc.requests import RpcClient
from comity_core.runtime.postgres import Pool
from comity_core.storage.rulesets import load_definition
from comity_gateway.comments.outcomes import lessons
from comity_gateway.community.directory import Community

_CONVERSATIONS_AT_ONCE = 100
_MAX_COMMENTS_AT_ONCE = 25
_ANSWER_SECONDS = 120


class ExportOptions(Input):
    split: Split | None = Field(None, description="By default, both.")
    track: Track | None = Field(None, description="By default, both.")
    ruled_by: Literal["moderator", "scouts"] | None = Field(None, description="By default, both.")
    variants: int = Field(
        0, ge=0, le=200, description="How many of the closest cases the LLM is to reword."
    )

    @model_validator(mode="after")
    def _variants_have_a_place(self) -> Self:
        if self.variants and (self.split == "test" or self.track == "explained"):
            raise ValueError("variants are only written for the fast track of the train split")
        return self


class Export:
    def __init__(
        self, pool: Pool, rpc: RpcClient, community: Community, options: ExportOptions
    ) -> None:
        self._pool = pool
        self._rpc = rpc
        self._community = community.id
        self._version = community.ruleset_version
        self._options = options

    async def check(self) -> None:
        """Raise now, while there can still be an error response, if the judge cannot serve it."""
        await self._write(())

    async def lines(self) -> AsyncIterator[str]:
        closest: list[tuple[float, str, RuledComment]] = []
        async for comments in self._ruled():
            by_id = {comment.id: comment for comment in comments}
            written = await self._write(comments)
            yield "".join(self._line(each, by_id[each.comment]) for each in written)
            closest += [
                (each.margin, each.rule, by_id[each.comment])
                for each in written
                if each.rule is not None
                and each.margin is not None
                and split_of(by_id[each.comment].text) == "train"
            ]
            closest = heapq.nsmallest(self._options.variants, closest, key=lambda case: case[0])
        for _, rule, comment in closest:
            request = VariantsRequested(
                community=self._community, ruleset_version=self._version, comment=comment, rule=rule
            )
            variants = await self._rpc.ask(request, Conversations, _ANSWER_SECONDS)
            yield "".join(self._line(each, comment) for each in variants.items)

    async def _write(self, comments: Iterable[RuledComment]) -> Sequence[Conversation]:
        request = TuningRequested(
            community=self._community,
            ruleset_version=self._version,
            comments=tuple(comments),
            tracks=(self._options.track,) if self._options.track else ("fast", "explained"),
            needs_llm=self._options.variants > 0,
        )
        return (await self._rpc.ask(request, Conversations, _ANSWER_SECONDS)).items

    async def _ruled(self) -> AsyncIterator[list[RuledComment]]:
        pool, options, after = self._pool, self._options, 0
        rules = (await load_definition(pool, self._community, self._version)).rules
        while rows := await pool.fetch(
            """
            SELECT key, id, text, parent, comments.verdict, judgements.verdict AS judgement,
                circumstances
            FROM comments LEFT JOIN judgements
                ON comment_key = key AND judgements.revision = comments.revision
            WHERE community = $1 AND key > $2 AND comments.verdict ->> 'decided_by' = ANY($3)
                AND images = '[]'
            ORDER BY key LIMIT $4
            """,
            self._community,
            after,
            [options.ruled_by] if options.ruled_by else HUMAN_TIERS,
            min(_MAX_COMMENTS_AT_ONCE, _CONVERSATIONS_AT_ONCE // (len(rules) or 1)),
        ):
            after = rows[-1]["key"]
            wanted = (row for row in rows if options.split in (None, split_of(row["text"])))
            if comments := [each for row in wanted if (each := _labelled(row, rules))]:
                yield comments

    def _line(self, conversation: Conversation, comment: RuledComment) -> str:
        metadata = {
            **conversation.model_dump(include={"comment", "track", "rule", "generated"}),
            "split": split_of(comment.text),
            "ruled_by": comment.ruling.decided_by,
            "ruleset_version": self._version,
        }
        messages = [turn.model_dump() for turn in conversation.messages]
        # Escaped to ASCII: some readers also end a line at U+2028.
        return json.dumps({"messages": messages, "metadata": metadata}) + "\n"


def _labelled(row: Any, rules: Sequence[Rule]) -> RuledComment | None:
    """A ruled comment with its labels, or None for a removal that names no current rule."""
    ruling = Verdict.model_validate(row["verdict"])
    left_open = {each.rule for each in ruling.unassessed}
    unsaid = left_open.union(row["circumstances"].get("exempt", ()))
    rules = [rule for rule in rules if rule.id not in unsaid and rule.behaviour is None]
    known = {rule.id for rule in rules}
    violations = tuple(each for each in ruling.violations if each.rule in known)
    if not rules or (ruling.decision != "allow" and not violations):
        return None
    violates, flagged, raised = {each.rule for each in violations}, set[str](), set[str]()
    if row["judgement"] is not None:
        machine = Verdict.model_validate(row["judgement"])
        flagged = {each.rule for each in (*machine.violations, *machine.shadow_violations)}
        raised = {each.rule for each in machine.violations} | {u.rule for u in machine.unassessed}
    elif left_open and not violates:
        raised = known
    return RuledComment(
        id=row["id"],
        text=row["text"],
        parent=row["parent"],
        ruling=ruling.model_copy(update={"violations": violations}),
        labels={each.rule: each.violates for each in lessons("", rules, violates, flagged)},
        # Adding a missed rule to the list would give the answer away.
        at_issue=tuple(raised) if violates <= raised else (),
    )
