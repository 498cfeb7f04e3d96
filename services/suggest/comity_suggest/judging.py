"""Asking the judge about drafts, without crowding out the comments that wait for a verdict."""

from collections.abc import Sequence

from comity_core.domain.verdicts import Verdict
from comity_core.events.judging import CheckItem
from comity_core.events.suggesting import WarnedText
from comity_core.rpc.checks import JudgeClient, PendingCheck
from comity_core.runtime.fairness import FairSlots

_BATCHES_AT_ONCE = 3
_PATIENCE_SECONDS = 30.0


class DraftJudge:
    def __init__(self, client: JudgeClient) -> None:
        self.client = client
        self._slots = FairSlots(2 * _BATCHES_AT_ONCE, each=_BATCHES_AT_ONCE)

    async def check(
        self, community: str, warned: WarnedText, llm_seconds: float, texts: Sequence[str]
    ) -> list[Verdict]:
        """Each text is judged as if it were posted in the warned one's place."""
        items = [
            CheckItem(text=text, parent=warned.parent, circumstances=warned.circumstances)
            for text in texts
        ]
        checks = [PendingCheck(None) for _ in items]
        # A slot covers the embedded tiers alone, so that a slow LLM holds up no other author.
        async with self._slots.held_by(community):
            await self.client.send(community, warned.ruleset_version, items, checks)
            await self.client.wait(checks, 0, patience_seconds=_PATIENCE_SECONDS)
        return await self.client.wait(checks, llm_seconds)
