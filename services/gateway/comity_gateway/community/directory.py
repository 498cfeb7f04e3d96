"""A cache of communities, so that a request needs no query to find its own."""

from dataclasses import dataclass

from comity_core.domain.communities import CommunitySettings
from comity_core.domain.errors import NotFoundError
from comity_core.domain.rules import Rule
from comity_core.events.base import Signal
from comity_core.events.judging import RulesetLearned
from comity_core.runtime.postgres import Pool, Queryable
from comity_core.runtime.service import Service
from comity_gateway.base.fresh_cache import FreshCache
from comity_gateway.base.waiters import Waiters
from comity_gateway.community.lockdown import Lockdown


@dataclass(frozen=True, slots=True)
class Community:
    id: str
    settings: CommunitySettings
    revision: int
    ruleset_version: int
    # Where it differs from the installation's.
    limits: dict[str, float]
    # The rules that take more than a text to judge, without their lists and examples.
    situated_rules: tuple[Rule, ...] = ()
    # It may be over.
    last_lockdown: Lockdown | None = None

    @property
    def lockdown(self) -> Lockdown | None:
        return self.last_lockdown if self.last_lockdown and self.last_lockdown.is_on else None


class CommunityChanged(Signal):
    name = "community.changed"
    echoes = True

    community: str


class Directory:
    def __init__(self, pool: Pool) -> None:
        self._communities = FreshCache[str, Community](lambda name: load_community(pool, name))
        # Woken, by community, when the judge has learned a ruleset.
        self.learning = Waiters[None]()

    def register(self, service: Service) -> None:
        service.signals.on(CommunityChanged, lambda s: self._communities.forget(s.community))
        service.signals.on(RulesetLearned, lambda s: self.learning.wake(s.community, None))

    async def get(self, community: str) -> Community:
        return await self._communities.get(community)

    async def within(self, source: Queryable, community: str) -> Community:
        """Like `get`, but on the caller's connection. A transaction must not wait for a second."""
        return self._communities.peek(community) or await load_community(source, community)


async def load_community(source: Queryable, community: str, *, lock: bool = False) -> Community:
    query = "SELECT * FROM communities WHERE id = $1"
    row = await source.fetchrow(query + " FOR NO KEY UPDATE" * lock, community)
    if row is None:
        raise NotFoundError(f'there is no community "{community}"')
    settings = CommunitySettings.model_validate(row["settings"])
    situated = tuple(map(Rule.model_validate, row["situated_rules"]))
    return Community(
        community,
        settings,
        row["revision"],
        row["ruleset_version"],
        row["limits"],
        situated,
        row["lockdown"] and Lockdown(**row["lockdown"]),
    )
