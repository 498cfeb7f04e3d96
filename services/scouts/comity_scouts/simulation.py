"""Juries of made-up or recorded scouts, run through the workers' own decision code."""

import heapq
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import islice
from random import Random
from typing import NamedTuple

from comity_core.domain.fields import Frozen
from comity_core.domain.scouts.settings import Procedure
from comity_scouts.jury import Decide, Fail, Invite, next_step, time_to_invite

# Assumed, not measured: a scout answers after between these shares of the time allowed.
_USUAL_DELAY = (0.02, 0.4)
_FAST_DELAY = (0.0, 0.02)


class Scout(NamedTuple):
    # None for one who never answers.
    vote: bool | None
    # The share of the time allowed that they take.
    delay: float


class Trial(NamedTuple):
    # None when it went to the moderators.
    published: bool | None
    saw: int
    voted: int
    willing: int
    seconds: float


class Summary(Frozen):
    """Shares of all trials, then means for each jury."""

    trials: int
    published: float
    discarded: float
    to_moderators: float
    # Everyone who was invited is taken to have seen the comment.
    saw: float
    # By the time that the jury closed.
    voted: float
    # Had it waited for everyone who was invited.
    full_count: float
    minutes: float


@dataclass(frozen=True, slots=True)
class Crowd:
    members: int
    trolls: int
    # The chance that an honest scout votes wrongly.
    honest_error: float = 0
    # The chance that a scout never answers.
    non_response: float = 0
    # Trolls always answer, and before anyone else.
    fast_trolls: bool = False

    def scouts(self, random: Random, *, good_comment: bool) -> Iterator[Scout]:
        """Every member, in the order of a uniform draw."""
        trolls = self.trolls
        for left in range(self.members, 0, -1):
            is_troll = random.random() * left < trolls
            trolls -= is_troll
            if is_troll and self.fast_trolls:
                yield Scout(not good_comment, random.uniform(*_FAST_DELAY))
            elif random.random() < self.non_response:
                yield Scout(None, 1)
            else:
                is_wrong = is_troll or random.random() < self.honest_error
                yield usual_scout(good_comment != is_wrong, random)


def usual_scout(vote: bool, random: Random) -> Scout:
    return Scout(vote, random.uniform(*_USUAL_DELAY))


def hold_jury(procedure: Procedure, pool: Iterator[Scout]) -> Trial:
    """Sit one jury on a simulated clock."""
    invited: list[Scout] = []
    # By place in the draw, which a dict keeps.
    ballots: dict[int, bool | None] = {}
    answers: list[tuple[float, int, bool | None]] = []
    now, deadline, exhausted = 0.0, procedure.deadline_seconds, False
    while True:
        can_invite = not exhausted and time_to_invite(procedure, deadline - now)
        step = next_step(procedure, list(ballots.values()), can_invite=can_invite)
        if isinstance(step, Decide | Fail):
            return Trial(
                published=step.publish if isinstance(step, Decide) else None,
                saw=len(invited),
                voted=sum(ballot is not None for ballot in ballots.values()),
                willing=sum(scout.vote is not None for scout in invited),
                seconds=now,
            )
        if isinstance(step, Invite):
            drawn = list(islice(pool, step.scouts))
            exhausted = len(drawn) < step.scouts
            for place, scout in enumerate(drawn, len(invited)):
                at = now + scout.delay * procedure.answer_seconds
                ballots[place] = None
                in_time = at < deadline
                heapq.heappush(answers, (min(at, deadline), place, scout.vote if in_time else None))
            invited += drawn
            if not answers:
                continue
        now, place, vote = heapq.heappop(answers)
        if vote is None:
            del ballots[place]
        else:
            ballots[place] = vote


def summarise(trials: Iterable[Trial]) -> Summary:
    published, saw, voted, willing, seconds = zip(*trials, strict=True)
    count = len(published)
    return Summary(
        trials=count,
        published=published.count(True) / count,
        discarded=published.count(False) / count,
        to_moderators=published.count(None) / count,
        saw=sum(saw) / count,
        voted=sum(voted) / count,
        full_count=sum(willing) / count,
        minutes=sum(seconds) / count / 60,
    )


def simulate(
    procedure: Procedure, crowd: Crowd, trials: int, random: Random, *, good_comment: bool
) -> Summary:
    return summarise(
        hold_jury(procedure, crowd.scouts(random, good_comment=good_comment)) for _ in range(trials)
    )
