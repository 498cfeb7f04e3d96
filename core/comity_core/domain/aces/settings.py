"""What a community chooses about its evaluations."""

from collections import Counter
from collections.abc import Sequence
from typing import Annotated, Literal, Protocol, TypeVar

from pydantic import AfterValidator, Field

from comity_core.domain.aces.results import Action, Opinion
from comity_core.domain.fields import Input, Label, Slug

DEFAULT_PANEL = 35
MAX_PANEL = 500
MAX_COUNT = 10**12
_MONTH_SECONDS = 30 * 86_400

Count = Annotated[int, Field(ge=1, le=MAX_COUNT)]


class _Identified(Protocol):
    @property
    def id(self) -> str: ...


_ItemsT = TypeVar("_ItemsT", bound=Sequence[_Identified])


def _distinct_ids(items: _ItemsT) -> _ItemsT:
    for name, uses in Counter(item.id for item in items).items():
        if uses > 1:
            raise ValueError(f'the id "{name}" is used twice')
    return items


DistinctIds = AfterValidator(_distinct_ids)


class Reason(Input):
    id: Slug
    label: Label


def _reasons(**labels: str) -> tuple[Reason, ...]:
    return tuple(Reason(id=name, label=label) for name, label in labels.items())


Checklist = Annotated[tuple[Reason, ...], Field(min_length=1, max_length=20), DistinctIds]


class Checklists(Input):
    """The reasons offered at stage 2, by the answer given."""

    yes: Checklist = _reasons(
        good_sources="It names sources that I can check",
        knows_subject="The author seems to know the subject",
        matches_knowledge="It fits what I know",
        fair="It treats other views fairly",
        open_about_limits="It is open about what is uncertain",
    )
    no: Checklist = _reasons(
        no_sources="It gives no source, or a poor one",
        contradicts_knowledge="It goes against what I know",
        missing_context="It leaves out something important",
        manipulated="Its pictures, sound or quotes look altered",
        emotional="It plays on fear or anger",
        hidden_interest="The author stands to gain from it",
    )

    @property
    def labels(self) -> dict[Opinion, dict[str, str]]:
        return {
            "yes": {reason.id: reason.label for reason in self.yes},
            "no": {reason.id: reason.label for reason in self.no},
        }


Actions = Annotated[
    tuple[Action, ...], Field(max_length=20), AfterValidator(lambda a: tuple(dict.fromkeys(a)))
]


class Policy(Input):
    """What the platform is asked to do. A trusted post is never restricted."""

    distrusted: Actions = ("banner", "no_sharing", "no_recommendation")
    mixed: Actions = ("banner", "no_sharing", "no_download")


class Triggers(Input):
    """What starts an evaluation unasked. Null switches a trigger off."""

    reports: Count | None = Field(5, description="Members who reported the post.")
    views: Count | None = Field(1_000, description="The fewest views that count as traction.")
    times_usual: float = Field(
        10, ge=0, le=1e6, description="Traction is also this many times the median post's views."
    )
    clusters: Count | None = Field(3, description="Topic clusters that the post has reached.")
    views_per_cluster: Count = Field(250, description="Views at which a cluster is reached.")


class AcesSettings(Input):
    panel: int | None = Field(
        None,
        ge=1,
        le=MAX_PANEL,
        description=f"Answers from each group in stages 2 to 4. Null means {DEFAULT_PANEL}, "
        "or fewer in a cluster too small for that.",
    )
    first_panel: int | None = Field(
        None, ge=1, le=MAX_PANEL, description="The same for stage 1. Null means a seventh of it."
    )
    mode: Literal["most_picked", "bridging"] = Field(
        "most_picked", description="How stage 4 chooses the banner."
    )
    task_seconds: float = Field(
        3_600, ge=1, le=_MONTH_SECONDS, description="Then an unanswered task is reassigned."
    )
    stage_seconds: float = Field(
        2 * 86_400, ge=1, le=_MONTH_SECONDS, description="Then an unfilled stage is inconclusive."
    )
    reasons: Checklists = Checklists()
    policy: Policy = Policy()
    start: Triggers = Triggers()

    @property
    def full_panel(self) -> int:
        return self.panel or DEFAULT_PANEL
