"""An organised brigade against the stages' own logic. No I/O.

The brigade's members all volunteer. On its own false posts they vouch, write declarations that
look thorough, and pick each other's. On every other post they answer as anyone else would, and
they vary what they tick, so that only their votes can give them away.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from random import Random

from pydantic import Field

from comity_aces import declarations, stages
from comity_aces.answers import Answer
from comity_aces.demotion import TrackRecord
from comity_core.domain.aces.planning import PanelSizes
from comity_core.domain.aces.results import GROUPS, Group, Opinion, Outcome
from comity_core.domain.aces.settings import DEFAULT_PANEL, MAX_PANEL, Checklists
from comity_core.domain.errors import InvalidInputError
from comity_core.domain.fields import Frozen, Input
from comity_core.storage.drawing import weighted_sample

_CLUSTERS = 4
_POSTS_A_DAY = 20
_DAY_SECONDS = 86_400
_THOROUGH_SHARE = 0.3
_THOROUGH_ENDING = " The source says this at length." * 3 + " https://example.org/source"
_STOCK_PHRASES = ("This is false.", "No source.", "Misleading.")
_CHECKLISTS = Checklists()
_REASONS = {trust: list(labels) for trust, labels in _CHECKLISTS.labels.items()}


class Scenario(Input):
    members: int = Field(1_000, ge=100, le=100_000)
    panel: int = Field(DEFAULT_PANEL, ge=1, le=MAX_PANEL)
    first_panel: int | None = Field(None, ge=1, le=MAX_PANEL)
    volunteer_share: float = Field(0.5, ge=0, le=1, description="Of honest members.")
    honest_error: float = Field(0.15, ge=0, le=0.5)
    copy_share: float = Field(0.3, ge=0, le=1, description="Of honest declarations.")
    turnout: float = Field(0.1, ge=0, le=1, description="Of honest members, in an open vote.")
    # The brigade joins one cluster, and posts there. Otherwise it is spread evenly.
    concentrated: bool = False
    warm_up: int = Field(300, ge=0, le=100_000, description="Posts before counting begins.")
    posts: int = Field(600, ge=3, le=1_000_000, description="A third are the brigade's.")
    seed: int = 1


class Wins(Frozen):
    """Shares of the brigade's false posts."""

    cleared: float = Field(description="Left with no restriction.")
    banner: float = Field(description="Restricted, under a banner that the brigade wrote.")
    banner_with_bridging: float


class Row(Frozen):
    brigade_share: float
    posts: int
    open_vote: float = Field(description="The brigade outvotes everyone else who turns up.")
    without_demotion: Wins
    with_demotion: Wins


@dataclass(frozen=True, slots=True)
class _Post:
    cluster: int
    is_true: bool
    is_target: bool


_Panels = dict[Group, list[str]]


def simulate(scenario: Scenario, brigade_share: float) -> Row:
    if not 0 <= brigade_share <= 0.5:
        raise InvalidInputError("brigade", "must be between 0 and 0.5")
    plain, demoting = (_World(scenario, brigade_share, demotion) for demotion in (False, True))
    targets = scenario.posts // 3
    return Row(
        brigade_share=brigade_share,
        posts=targets,
        without_demotion=plain.run(targets),
        with_demotion=demoting.run(targets),
        open_vote=sum(plain.wins_open_vote() for _ in range(targets)) / targets,
    )


class _World:
    def __init__(self, scenario: Scenario, brigade_share: float, demotion: bool) -> None:
        self._scenario = scenario
        self._demotion = demotion
        self._random = random = Random(scenario.seed)
        self._sizes = PanelSizes.of(scenario.panel, scenario.first_panel)
        members = [f"m{number}" for number in range(scenario.members)]
        self._brigade = set(members[: round(brigade_share * len(members))])
        self._track_records = dict.fromkeys(members, TrackRecord())
        self._chances = dict.fromkeys(members, TrackRecord().chance)
        home = {
            member: 0 if scenario.concentrated and member in self._brigade else number % _CLUSTERS
            for number, member in enumerate(members)
        }
        volunteers = [
            m for m in members if random.random() < scenario.volunteer_share or m in self._brigade
        ]
        self._pools: list[_Panels] = [
            {
                "natives": [member for member in members if home[member] == cluster],
                "volunteers": [member for member in volunteers if home[member] != cluster],
            }
            for cluster in range(_CLUSTERS)
        ]
        if min(len(pool[group]) for pool in self._pools for group in GROUPS) < self._sizes.total:
            problem = f"too few to give each cluster {self._sizes.total} natives and volunteers"
            raise InvalidInputError("members", problem)

    def run(self, targets: int) -> Wins:
        # With no demotion a post leaves no trace, so only those that are counted need be played.
        if self._demotion:
            for number in range(self._scenario.warm_up):
                self._play(number)
        wins = Counter[str]()
        for number in range(0, 3 * targets, 1 if self._demotion else 3):
            wins.update(self._play(number))
        return Wins(**{name: wins[name] / targets for name in Wins.model_fields})

    def wins_open_vote(self) -> bool:
        for_it, against = len(self._brigade), 0
        for _ in range(self._scenario.members - len(self._brigade)):
            if self._random.random() < self._scenario.turnout:
                errs = self._errs()
                for_it, against = for_it + errs, against + (not errs)
        return for_it > against

    def _play(self, number: int) -> list[str]:
        """Take one post through the stages, and name what the brigade won."""
        is_target = number % 3 == 0
        at_home = is_target and self._scenario.concentrated
        post = _Post(
            0 if at_home else self._random.randrange(_CLUSTERS), number % 3 == 2, is_target
        )
        waiting: _Panels = {
            group: weighted_sample(pool, self._chances, self._sizes.total, self._random)
            for group, pool in self._pools[post.cluster].items()
        }
        answers: list[Answer] = []
        outcome, won = self._evaluate(post, waiting, answers)
        if self._demotion:
            self._learn(answers, outcome, new_day=number % _POSTS_A_DAY == 0)
        return won if is_target else []

    def _evaluate(
        self, post: _Post, waiting: _Panels, answers: list[Answer]
    ) -> tuple[Outcome, list[str]]:
        def seat(size: int) -> list[tuple[str, Group]]:
            return [(waiting[group].pop(0), group) for group in GROUPS for _ in range(size)]

        answers += [Answer(m, g, self._opinion(m, post)) for m, g in seat(self._sizes.first)]
        if left_as := stages.after_first_look(stages.count(answers, _CHECKLISTS)):
            return left_as, ["cleared"]
        reasoned = [self._reasons(m, g, post) for m, g in seat(self._sizes.later)]
        answers += reasoned
        if (outcome := stages.after_reasons(stages.count(reasoned, _CHECKLISTS))) == "trusted":
            return outcome, ["cleared"]
        written = [Answer(m, g, declaration=self._write(m)) for m, g in seat(self._sizes.later)]
        answers += written
        if not post.is_target:
            return outcome, []
        return outcome, self._choose_banner(written, seat(self._sizes.later), answers)

    def _choose_banner(
        self, written: Sequence[Answer], seated: Sequence[tuple[str, Group]], answers: list[Answer]
    ) -> list[str]:
        random = self._random
        writers = {answer.declaration or "": answer.member for answer in written}
        merged = declarations.merge(writers, random)
        planted = {each.id for each in merged if writers[each.text] in self._brigade}
        quality = {each.id: random.random() for each in merged}
        hands = declarations.deal(merged, self._sizes.later, random)
        picks = []
        for member, group in seated:
            hand = hands[group].pop()
            if member in self._brigade:
                # All back the same one of their own; failing that, the weakest rival.
                pick = max(hand, key=lambda d: (d in planted, -quality[d]))
            elif self._errs():
                pick = random.choice(hand)
            else:
                pick = max(hand, key=lambda d: (d not in planted, quality[d] + random.random()))
            picks.append(Answer(member, group, shown=tuple(hand), pick=pick))
        answers += picks
        return [
            name
            for name, bridging in (("banner", False), ("banner_with_bridging", True))
            if declarations.winner(merged, picks, bridging=bridging).id in planted
        ]

    def _learn(self, answers: Sequence[Answer], outcome: Outcome, *, new_day: bool) -> None:
        consensus, track_records = stages.CONSENSUS.get(outcome), self._track_records
        changed = {a.member: track_records[a.member].having_given(a, consensus) for a in answers}
        if new_day:
            changed = {m: s.after(_DAY_SECONDS) for m, s in (track_records | changed).items()}
        track_records |= changed
        self._chances |= {member: record.chance for member, record in changed.items()}

    def _errs(self) -> bool:
        return self._random.random() < self._scenario.honest_error

    def _opinion(self, member: str, post: _Post) -> Opinion:
        if post.is_target and member in self._brigade:
            return "yes"
        return "yes" if post.is_true != self._errs() else "no"

    def _reasons(self, member: str, group: Group, post: _Post) -> Answer:
        trust = self._opinion(member, post)
        return Answer(member, group, trust, tuple(self._random.sample(_REASONS[trust], 2)))

    def _write(self, member: str) -> str:
        if member not in self._brigade and self._random.random() < self._scenario.copy_share:
            return self._random.choice(_STOCK_PHRASES)
        thorough = member in self._brigade or self._random.random() < _THOROUGH_SHARE
        return f"By {member}." + _THOROUGH_ENDING * thorough
