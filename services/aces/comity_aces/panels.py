"""Filling the seats of a stage with natives and volunteers."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from datetime import timedelta
from functools import partial

from comity_aces import store, track_records
from comity_aces.progress import Post, Progress
from comity_core.domain.aces.planning import PanelSizes, panel_sizes
from comity_core.domain.aces.results import GROUPS, Group
from comity_core.domain.communities import CommunitySettings
from comity_core.runtime.database import Transaction
from comity_core.runtime.postgres import Connection
from comity_core.storage import tasks
from comity_core.storage.drawing import (
    NO_DAILY_LIMIT,
    SECURE_RANDOM,
    Eligibility,
    count_eligible,
    draw,
)
from comity_core.storage.tasks import Offer, Task

_VIEWERS_CONSIDERED = 2_000


@dataclass(frozen=True, slots=True)
class Shortage:
    description: str
    # There are too few members, not just too few with a task left today.
    lasting: bool


async def sizes_for(connection: Connection, post: Post, settings: CommunitySettings) -> PanelSizes:
    wanted = PanelSizes.of(settings.aces.full_panel, settings.aces.first_panel)
    natives = _eligibility(post, "natives", NO_DAILY_LIMIT, ())
    return panel_sizes(settings.aces, await count_eligible(connection, natives, wanted.total))


async def fill(
    tx: Transaction, progress: Progress, asked: Sequence[Task], settings: CommunitySettings
) -> Shortage | None:
    """Offer a task for each empty seat. If the stage can never be filled, offer none."""
    empty = {group: seats for group in GROUPS if (seats := progress.empty_seats(group, asked))}
    if not empty:
        return None
    excluded = await store.already_asked(tx.sql, progress)
    offers, shortage = [], None
    for group, seats in empty.items():
        eligible = _eligibility(progress, group, settings.tasks_per_day, excluded)
        drawn = await _draw(tx.sql, progress, eligible, len(seats))
        if len(drawn) < len(seats):
            in_time = replace(eligible, tasks_per_day=NO_DAILY_LIMIT)
            left = await count_eligible(tx.sql, in_time, len(seats))
            shortage = _shortage(progress, group, len(seats), left)
            if shortage.lasting:
                return shortage
        offers += [
            Offer(member, progress.shown_to(group, seat), group, seat)
            for member, seat in zip(drawn, seats, strict=False)
        ]
    deadline = progress.now + timedelta(seconds=settings.aces.task_seconds)
    await tasks.offer(tx, progress.question, offers, deadline)
    return shortage


def _eligibility(post: Post, group: Group, per_day: int, asked: Collection[str]) -> Eligibility:
    anyone = Eligibility(post.community, per_day, excluded=[post.author, *asked])
    if group == "natives":
        return replace(anyone, in_cluster=post.cluster)
    return replace(anyone, outside_cluster=post.cluster, volunteers_only=True)


async def _draw(connection: Connection, post: Post, eligible: Eligibility, count: int) -> list[str]:
    weigh = partial(track_records.chances, connection, post.community)
    drawn: list[str] = []
    if eligible.in_cluster is not None:
        lot = SECURE_RANDOM.random()
        if viewers := await store.some_viewers(connection, post, lot, _VIEWERS_CONSIDERED):
            drawn = await draw(connection, replace(eligible, among=viewers), count, weigh=weigh)
    others = replace(eligible, excluded=[*eligible.excluded, *drawn])
    return drawn + await draw(connection, others, count - len(drawn), weigh=weigh)


def _shortage(progress: Progress, group: Group, needed: int, left: int) -> Shortage:
    where = "in" if group == "natives" else "from outside"
    who = f'{group} {where} the cluster "{progress.cluster}"'
    if left < needed:
        return Shortage(
            f"too few {who}: stage {progress.stage} needs {needed} more, with {left} left to ask",
            lasting=True,
        )
    return Shortage(f"the {who} are at their daily limit of tasks", lasting=False)
