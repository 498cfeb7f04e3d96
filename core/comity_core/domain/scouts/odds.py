"""The exact chances that a jury is wrong. Trolls always vote wrongly, and the rest rightly."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import islice

from pydantic import Field

from comity_core.domain.errors import InvalidInputError
from comity_core.domain.fields import Frozen
from comity_core.domain.scouts.settings import MAX_JURY, Procedure

MAX_MEMBERS = 10**10


class Odds(Frozen):
    filtered: float = Field(description="The chance that a malicious comment is discarded.")
    good_lost: float = Field(description="The chance that a good comment is discarded.")
    votes_on_malicious: float = Field(description="On average, if all who are asked vote.")
    votes_on_good: float


class SmallestJury(Frozen):
    """Sizes of fixed juries. Null when no jury that is allowed would do."""

    certainty: float
    to_filter: int | None = Field(description="Discards a malicious comment that surely.")
    to_filter_and_keep: int | None = Field(description="Also publishes a good one that surely.")


def odds(procedure: Procedure, members: int, trolls: int) -> Odds:
    check_community(members, trolls)
    if members < procedure.smallest_pool:
        raise InvalidInputError("members", f"this jury needs at least {procedure.smallest_pool}")
    if procedure.mode == "fixed":
        size = procedure.size
        passed, lost = next(islice(_fixed_errors(members, trolls), size - 1, None))
        return Odds(
            filtered=1 - passed, good_lost=lost, votes_on_malicious=size, votes_on_good=size
        )
    passed, _, votes_on_malicious = _sequential(procedure, members, trolls)
    _, lost, votes_on_good = _sequential(procedure, members, members - trolls)
    return Odds(
        filtered=1 - passed,
        good_lost=lost,
        votes_on_malicious=votes_on_malicious,
        votes_on_good=votes_on_good,
    )


def smallest_jury(members: int, trolls: int, certainty: float) -> SmallestJury:
    check_community(members, trolls)
    if not 0 < certainty <= 1:
        raise InvalidInputError("certainty", "must be above 0 and at most 1, that is 100%")
    # So that rounding cannot fail a jury that is exactly as sure as was asked.
    allowed = (1 - certainty) * (1 + 1e-9)
    to_filter = None
    for size, (passed, lost) in enumerate(islice(_fixed_errors(members, trolls), MAX_JURY), 1):
        if passed <= allowed:
            to_filter = to_filter or size
            if lost <= allowed:
                return SmallestJury(
                    certainty=certainty, to_filter=to_filter, to_filter_and_keep=size
                )
    return SmallestJury(certainty=certainty, to_filter=to_filter, to_filter_and_keep=None)


def check_community(members: int, trolls: int) -> None:
    if not 1 <= members <= MAX_MEMBERS:
        raise InvalidInputError("members", f"must be from 1 to {MAX_MEMBERS:,}")
    if not 0 <= trolls <= members:
        raise InvalidInputError("trolls", f"must be from 0 to the {members:,} members")


def _fixed_errors(members: int, trolls: int) -> Iterator[tuple[float, float]]:
    """By jury size, the chances of publishing a bad comment and of discarding a good one."""
    # chances[k] is the hypergeometric chance of k trolls among those drawn so far.
    chances = [1.0]
    for drawn in range(members):
        left = members - drawn
        following = [0.0] * (drawn + 2)
        for k, chance in enumerate(chances):
            following[k] += chance * (left - (trolls - k)) / left
            following[k + 1] += chance * (trolls - k) / left
        chances, size = following, drawn + 1
        # A tie discards, so trolls need more than half to publish, and only half to discard.
        yield min(sum(chances[size // 2 + 1 :]), 1.0), min(sum(chances[(size + 1) // 2 :]), 1.0)


def _sequential(procedure: Procedure, members: int, in_favour: int) -> tuple[float, float, float]:
    """The chances of publishing and of discarding, and the mean number of votes."""
    published = discarded = votes = 0.0
    # The chance of each lead among the juries that are still sitting.
    leads: dict[int, float] = {0: 1.0}
    for drawn in range(min(procedure.max_size, members)):
        votes += sum(leads.values())
        following: defaultdict[int, float] = defaultdict(float)
        for lead, chance in leads.items():
            favourable = (in_favour - (drawn + lead) // 2) / (members - drawn)
            following[lead + 1] += chance * favourable
            following[lead - 1] += chance * (1 - favourable)
        published += following.pop(procedure.publish_lead, 0.0)
        discarded += following.pop(-procedure.discard_lead, 0.0)
        leads = following
    # A community too small for a quorum leaves the rest to its moderators.
    if members >= procedure.votes_for_quorum:
        published += sum(chance for lead, chance in leads.items() if lead > 0)
        discarded += sum(chance for lead, chance in leads.items() if lead <= 0)
    return min(published, 1.0), min(discarded, 1.0), votes
