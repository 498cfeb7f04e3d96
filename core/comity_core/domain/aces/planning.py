"""How many answers an evaluation needs, and how many volunteers a platform does. No I/O."""

import math
from dataclasses import dataclass
from statistics import NormalDist

from pydantic import Field

from comity_core.domain.aces.results import Stage
from comity_core.domain.aces.settings import DEFAULT_PANEL, MAX_PANEL, AcesSettings
from comity_core.domain.fields import Frozen, Input

_FIRST_PANEL_DIVISOR = 7
_MAX_PEOPLE = 10**11


def corrected(sample: float, population: int) -> float:
    """The finite-population correction: a small population needs a smaller sample."""
    return sample * population / (sample + population - 1)


def sample_size(confidence: float, margin: float, population: int) -> int:
    """Answers needed to know a share within `margin`, in the worst case of an even split."""
    z = NormalDist().inv_cdf((1 + confidence) / 2)
    return min(math.ceil(corrected((z / (2 * margin)) ** 2, population)), population)


@dataclass(frozen=True, slots=True)
class PanelSizes:
    """Answers wanted from each group."""

    first: int
    later: int

    @classmethod
    def of(cls, panel: int, first: int | None = None) -> "PanelSizes":
        return cls(first or math.ceil(panel / _FIRST_PANEL_DIVISOR), panel)

    def at(self, stage: Stage) -> int:
        return self.first if stage == 1 else self.later

    @property
    def total(self) -> int:
        return self.first + 3 * self.later


def panel_sizes(settings: AcesSettings, natives: int) -> PanelSizes:
    """A size that the community set is exact. The default shrinks for a cluster too small."""
    full = PanelSizes.of(settings.full_panel, settings.first_panel)
    if settings.panel or not 0 < natives < full.total:
        return full
    # The two groups together are the sample.
    return PanelSizes.of(math.ceil(corrected(2 * full.later, natives) / 2), settings.first_panel)


class Assumptions(Input):
    confidence: float = Field(0.9, ge=0.5, le=0.9999)
    margin: float = Field(0.1, ge=0.001, le=0.5)
    cluster_size: int = Field(100_000, ge=1, le=_MAX_PEOPLE)
    panel: int = Field(DEFAULT_PANEL, ge=1, le=MAX_PANEL)
    daily_users: int = Field(50_000_000, ge=1, le=_MAX_PEOPLE)
    posting_share: float = Field(0.25, ge=0, le=1, description="Of daily users.")
    posts_each: float = Field(1, ge=0, le=1e6, description="A day, by each user who posts.")
    evaluable_share: float = Field(0.4, ge=0, le=1, description="Of posts.")
    tasks_per_volunteer: float = Field(250, ge=0.001, le=1e6, description="A day.")
    leaving_share: float = Field(0, ge=0, le=1, description="Of evaluated posts, at stage 1.")


class Workload(Frozen):
    tasks_per_post: float = Field(description="Those that volunteers do.")
    volunteers: int
    volunteer_share: float = Field(description="Of daily users. Over 1, it cannot be done.")


class Plan(Frozen):
    assumptions: Assumptions
    sample_size: int = Field(description="Answers a stage, from both groups together.")
    evaluable_posts: int = Field(description="A day.")
    full: Workload = Field(description="With four full panels for every post.")
    staged: Workload = Field(description="With a small stage 1, which some posts leave at.")


def plan(given: Assumptions) -> Plan:
    posts = given.daily_users * given.posting_share * given.posts_each * given.evaluable_share
    sizes = PanelSizes.of(given.panel)

    def workload(tasks_per_post: float) -> Workload:
        volunteers = tasks_per_post * posts / given.tasks_per_volunteer
        return Workload(
            tasks_per_post=round(tasks_per_post, 6),
            volunteers=math.ceil(round(volunteers, 6)),
            volunteer_share=round(volunteers / given.daily_users, 9),
        )

    return Plan(
        assumptions=given,
        sample_size=sample_size(given.confidence, given.margin, given.cluster_size),
        evaluable_posts=round(posts),
        full=workload(4 * sizes.later),
        staged=workload(sizes.first + (1 - given.leaving_share) * 3 * sizes.later),
    )
