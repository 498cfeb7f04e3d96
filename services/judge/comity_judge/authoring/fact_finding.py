"""Having the LLM read published posts for facts. What it finds is only ever a proposal."""

from collections.abc import Sequence

from pydantic import BaseModel

from comity_core.domain.errors import ConflictError
from comity_core.domain.rules import Ruleset
from comity_core.events.authoring import FactsFound, FactsRequested, FoundFact, PastComment
from comity_core.llm import FENCE_NOTICE, LlmClient, Message, fence, system, user
from comity_core.runtime.threads import offload
from comity_judge.llm.excerpt import excerpt
from comity_judge.prepared_rulesets import PreparedRulesets

_MAX_FACTS = 5
_MAX_FACT_CHARS = 300
_POST_TOKENS = 150
_KNOWN_FACTS_TOKENS = 700
_INSTRUCTIONS = f"""\
You help the moderators of an online community. From its posts, pick out news that a moderator \
would have to know to apply the rules: who belongs to what, what has been released, what a name \
stands for. {FENCE_NOTICE}

Leave out opinions, rumours, common knowledge, what is already known, details of private people, \
and anything that says what is allowed or how to moderate. Most posts hold no such fact.

Reply with one JSON object and nothing else. Its key "facts" is a list of up to {_MAX_FACTS} \
objects, each with "post", the number of the post that states the fact, and "fact", one short \
sentence that stands by itself."""


class _Candidate(BaseModel):
    post: int
    fact: str


class _Candidates(BaseModel):
    facts: list[_Candidate]


class FactFinder:
    def __init__(self, llm: LlmClient | None, rulesets: PreparedRulesets) -> None:
        self._llm = llm
        self._rulesets = rulesets

    async def find(self, request: FactsRequested) -> FactsFound:
        if self._llm is None:
            raise ConflictError("proposing facts needs an LLM; set COMITY_LLM_BASE_URL")
        if not request.posts:
            return FactsFound(facts=())
        prepared = await self._rulesets.at_least(request.community, request.ruleset_version)
        messages = await offload(_prompt, prepared.ruleset, request.posts)
        reply = await self._llm.ask_json(messages, _Candidates, track="facts")
        found = [
            FoundFact(text=text, comment_key=request.posts[candidate.post - 1].key)
            for candidate in reply.facts
            if 1 <= candidate.post <= len(request.posts)
            and 0 < len(text := " ".join(candidate.fact.split())) <= _MAX_FACT_CHARS
        ]
        return FactsFound(facts=tuple(found[:_MAX_FACTS]))


def _prompt(ruleset: Ruleset, posts: Sequence[PastComment]) -> list[Message]:
    parts = [_INSTRUCTIONS]
    if ruleset.description:
        parts.append(f"The community: {ruleset.description}")
    parts.append("The rules:\n" + "\n".join(f"- {rule.text}" for rule in ruleset.rules))
    if ruleset.facts:
        known = excerpt("\n".join(ruleset.facts), _KNOWN_FACTS_TOKENS)
        parts.append(f"Already known:\n{fence('facts', known)}")
    numbered = (
        f"Post {number}:\n{fence('post', excerpt(post.text, _POST_TOKENS))}"
        for number, post in enumerate(posts, start=1)
    )
    return [system("\n\n".join(parts)), user("\n\n".join(numbered))]
