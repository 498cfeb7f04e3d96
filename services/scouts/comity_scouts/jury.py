"""What a jury does next, given its votes so far. No I/O: the worker and the simulator share it."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain, islice, repeat

from comity_core.domain.scouts.settings import Procedure

# In draw order: True to publish, False to discard, None while the scout may still answer.
# A scout who skipped or ran out of time is left out.
Ballots = Sequence[bool | None]


@dataclass(frozen=True, slots=True)
class Decide:
    publish: bool
    # How many of the ballots, from the first, the decision rests on.
    counted: int


@dataclass(frozen=True, slots=True)
class Invite:
    scouts: int


@dataclass(frozen=True, slots=True)
class Wait:
    pass


@dataclass(frozen=True, slots=True)
class Fail:
    """No more votes can come, and there is no quorum."""


Step = Decide | Invite | Wait | Fail


def next_step(procedure: Procedure, ballots: Ballots, *, can_invite: bool) -> Step:
    # Every way of filling the gaps lies between these two, so if they agree, nothing can change.
    at_best, best_after = _play_out(procedure, ballots, rest=True)
    at_worst, worst_after = _play_out(procedure, ballots, rest=False)
    if at_best == at_worst:
        return Decide(at_best, min(max(best_after, worst_after), len(ballots)))
    # Ask only scouts whose votes will be needed whatever the others say.
    missing = min(best_after, worst_after) - len(ballots)
    if can_invite and missing > 0:
        return Invite(min(max(missing, procedure.wave), procedure.seats - len(ballots)))
    if None in ballots:
        return Wait()
    if len(ballots) >= procedure.votes_for_quorum:
        return Decide(2 * ballots.count(True) > len(ballots), len(ballots))
    return Fail()


def time_to_invite(procedure: Procedure, seconds_left: float) -> bool:
    """Whether enough time is left to invite a scout: at least half the usual time."""
    return seconds_left >= min(procedure.answer_seconds, procedure.deadline_seconds) / 2


def named_rule(named: Sequence[str | None]) -> str | None:
    """The rule that most of the discarding scouts who named one agree on."""
    rules = Counter(rule for rule in named if rule is not None)
    for rule, scouts in rules.most_common(1):
        # One voice among several is not the jury's.
        if 2 * scouts > rules.total() and scouts >= min(2, len(named)):
            return rule
    return None


def _play_out(procedure: Procedure, ballots: Ballots, *, rest: bool) -> tuple[bool, int]:
    """Whether it publishes, and after how many votes, if every vote to come is `rest`."""
    seats = procedure.seats
    if procedure.mode == "fixed":
        in_favour = seats - ballots.count(False) if rest else ballots.count(True)
        return 2 * in_favour > seats, seats
    lead, to_publish, to_discard = 0, procedure.publish_lead, -procedure.discard_lead
    # Count in draw order: trolls answer first.
    for votes, ballot in enumerate(islice(chain(ballots, repeat(None)), seats), 1):
        lead += 1 if (rest if ballot is None else ballot) else -1
        if lead in (to_publish, to_discard):
            return lead > 0, votes
    return lead > 0, seats
