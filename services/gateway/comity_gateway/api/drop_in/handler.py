"""What the drop-in APIs share: whose rules apply, scoring, and turning feedback into rulings."""

import hashlib
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass

from pydantic import TypeAdapter, ValidationError

from comity_core.domain.errors import ConflictError, NotFoundError, UnavailableError
from comity_core.domain.fields import Slug, parse
from comity_core.domain.rules import Rule
from comity_core.domain.verdicts import Verdict
from comity_core.storage.rulesets import load_definition
from comity_gateway.api.admission import work_for
from comity_gateway.api.drop_in.measures import Measure, Measures, load_plain_rules
from comity_gateway.application import Application
from comity_gateway.base.fresh_cache import FreshCache
from comity_gateway.comments import store
from comity_gateway.comments.checks.checker import ScoringOptions
from comity_gateway.comments.checks.models import Check
from comity_gateway.comments.models import Submission
from comity_gateway.community import editing
from comity_gateway.community.access.callers import Caller, Role
from comity_gateway.community.directory import Community
from comity_gateway.community.models import CommunityInput
from comity_gateway.moderation.rulings import rule_on

DEFAULT_COMMUNITY = "drop-in"
NOT_ASSESSED_HEADER = "X-Comity-Not-Assessed"
_DEFAULT_PRESETS = ("civility", "profanity", "hate", "threats", "sexual", "self-harm", "spam")
_SLUG: TypeAdapter[str] = TypeAdapter(Slug)


@dataclass(frozen=True, slots=True)
class Client:
    caller: Caller
    community: Community
    measures: Measures


class DropInHandler:
    def __init__(self, app: Application) -> None:
        self._app = app
        self._plain = load_plain_rules(app.presets)
        self._rules = FreshCache(self._load_rules)

    async def admit(self, caller: Caller, role: Role, named: str | None = None) -> Client:
        """Authorise a caller, and find its community.

        The admin key's is `named`, or the default.
        """
        caller.require(role)
        await self._app.rates.charge(caller)
        if caller.community is not None:
            community = await self._app.communities.get(caller.community)
        else:
            community = await self._existing(named) or await self._default(caller)
        await work_for(community.id)
        rules = await self._rules.get((community.id, community.ruleset_version))
        return Client(caller, community, Measures(self._plain, rules))

    async def score(
        self,
        client: Client,
        checks: Sequence[Check],
        measures: Iterable[Measure],
        llm_seconds: float | None,
    ) -> list[Verdict]:
        """Score texts on these measures. The LLM gets `llm_seconds`; with None, it is not asked."""
        rules_to_score = tuple(dict.fromkeys(measure.rule_to_score for measure in measures))
        scoring = ScoringOptions(rules_to_score, use_llm=llm_seconds is not None)
        verdicts = await self._app.checker.check(
            client.community, checks, llm_seconds, scoring=scoring
        )
        if any(len(verdict.scores) < len(rules_to_score) for verdict in verdicts):
            raise UnavailableError("the judge gave no score for a text; send it again")
        return verdicts

    async def rule(
        self,
        client: Client,
        source: str,
        text: str,
        labels: Mapping[str, bool],
        *,
        removed: bool,
    ) -> None:
        """Store a text with a moderator's ruling on it. `labels` says which rules it breaks.

        Later feedback from the same source on the same text replaces the ruling.
        """
        community, actor = client.community.id, client.caller.name
        comment_id = f"{source}-{hashlib.sha256(text.encode()).hexdigest()[:24]}"
        submission = parse(Submission, {"id": comment_id, "author": f"({source})", "text": text})
        async with self._app.database.transaction() as tx:
            await store.insert_new(tx.sql, [(community, submission)])
            comment = await store.get(tx.sql, community, comment_id, lock=True)
            await rule_on(
                self._app.communities,
                self._app.settlement,
                tx,
                comment,
                ruler="moderator",
                actor=actor,
                publish=not removed,
                violates=[rule for rule, broken in labels.items() if broken],
                reason=f"Feedback through the {source.title()} API",
                only=labels.keys(),
            )

    async def _existing(self, name: str | None) -> Community | None:
        with suppress(ValidationError, NotFoundError):
            return await self._app.communities.get(_SLUG.validate_python(name))
        return None

    async def _default(self, caller: Caller) -> Community:
        if community := await self._existing(DEFAULT_COMMUNITY):
            return community
        rules = [{"preset": name} for name in _DEFAULT_PRESETS]
        wanted = parse(CommunityInput, {"name": "Drop-in APIs", "rules": rules})
        with suppress(ConflictError):  # Another request made it first.
            async with self._app.database.transaction() as tx:
                await editing.save(
                    tx, caller.name, DEFAULT_COMMUNITY, wanted, self._app.presets, if_revision=0
                )
        return await self._app.communities.get(DEFAULT_COMMUNITY)

    async def _load_rules(self, ruleset: tuple[str, int]) -> tuple[Rule, ...]:
        return (await load_definition(self._app.pool, *ruleset)).rules


def guessed(verdict: Verdict) -> set[str]:
    """The rules whose scores are guesses, because no tier could judge them."""
    return {each.rule for each in verdict.unassessed if each.guessed}


def broken(verdict: Verdict) -> set[str]:
    return {violation.rule for violation in verdict.violations}
