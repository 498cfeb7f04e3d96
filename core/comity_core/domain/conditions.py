"""Where, and to whom, a rule applies."""

from dataclasses import dataclass
from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from comity_core.domain.fields import Frozen, Input, PlatformId

MAX_NAMES = 200
MAX_ACCOUNT_DAYS = 36_500
MAX_PUBLISHED = 10_000

# What a rule can read of a post: its text, its title, and its author's display name.
Part = Literal["text", "title", "name"]


def _no_boolean(value: object) -> object:
    if isinstance(value, bool):
        raise ValueError("must be a number")
    return value


Numeric = BeforeValidator(_no_boolean)
Names = Annotated[list[PlatformId], Field(min_length=1, max_length=MAX_NAMES)]
AccountDays = Annotated[float, Field(gt=0, le=MAX_ACCOUNT_DAYS), Numeric]


@dataclass(frozen=True, slots=True)
class Situation:
    """Who posts, and where. What is None is not known, and meets no condition."""

    channel: str | None = None
    roles: frozenset[str] = frozenset()
    account_days: float | None = None
    published: int | None = None
    title: str | None = None
    name: str | None = None


class Condition(Input):
    """It holds when all its keys do."""

    channels: Names | None = Field(None, description="Posted in any one of these.")
    roles: Names | None = Field(None, description="The author has any one of these.")
    account_days_under: AccountDays | None = Field(
        None, description="With no `joined_at`, it counts from when Comity first saw the author."
    )
    published_under: Annotated[int, Field(ge=1, le=MAX_PUBLISHED), Numeric] | None = Field(
        None, description="The author has fewer published comments than this."
    )

    @model_validator(mode="after")
    def _has_a_key(self) -> Self:
        if all(value is None for _, value in self):
            raise ValueError(f"needs at least one of {', '.join(Condition.model_fields)}")
        return self

    def __hash__(self) -> int:
        return hash(repr(self))

    @property
    def concerns_author(self) -> bool:
        return bool(self.roles or self.account_days_under or self.published_under)

    def holds(self, situation: Situation) -> bool:
        return (
            (self.channels is None or situation.channel in self.channels)
            and (self.roles is None or not situation.roles.isdisjoint(self.roles))
            and _is_under(situation.account_days, self.account_days_under)
            and _is_under(situation.published, self.published_under)
        )


def _is_under(value: float | None, bound: float | None) -> bool:
    return bound is None or (value is not None and value < bound)


class Circumstances(Frozen):
    """What a situation means for a community's rules.

    It names no author and no channel, so texts that the rules treat alike share a cached verdict.
    """

    # The ids of the rules that have conditions, by whether they apply.
    applying: tuple[str, ...] = ()
    exempt: tuple[str, ...] = ()
    # Only if a rule that applies reads them.
    title: str | None = None
    name: str | None = None
    # The ids of the counted rules that it breaks, and of those that it breaks if it is unkind.
    exceeded: tuple[str, ...] = ()
    suspected: tuple[str, ...] = ()
    # The words that it may spell, together with its author's last few messages.
    spelled: str | None = None
    # Its author's account is new, and the community holds those for now.
    locked_down: bool = False
