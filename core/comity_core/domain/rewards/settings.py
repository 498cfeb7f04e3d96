"""What a community chooses about its rewards."""

from typing import Annotated, Literal

from pydantic import Field

from comity_core.domain.aces.settings import DistinctIds
from comity_core.domain.fields import Input, Label, Paragraph, Slug

_MAX_COINS = 1_000_000

Coins = Annotated[int, Field(ge=0, le=_MAX_COINS)]


class Pay(Input):
    """Coins for one task of each kind. The answer given makes no difference."""

    scout: Coins = 1
    trust: Coins = 1
    reasons: Coins = 2
    declare: Coins = 5
    pick: Coins = 2


class CatalogueItem(Input):
    id: Slug
    name: Label
    description: Paragraph | None = None
    price: int = Field(ge=1, le=_MAX_COINS)


class Quest(Input):
    id: Slug
    name: Label
    kind: Literal["scout", "trust", "reasons", "declare", "pick"] | None = Field(
        None, description="The kind of task that counts. Null means any."
    )
    tasks: int = Field(ge=1, le=10_000)
    coins: Coins


class RewardSettings(Input):
    coins: Pay = Pay()
    catalogue: Annotated[tuple[CatalogueItem, ...], Field(max_length=200), DistinctIds] = Field(
        (), description="What coins buy. The platform delivers it."
    )
    quests: Annotated[tuple[Quest, ...], Field(max_length=50), DistinctIds] = (
        Quest(id="ten-tasks", name="Do 10 tasks", tasks=10, coins=10),
        Quest(id="five-juries", name="Serve on 5 juries", kind="scout", tasks=5, coins=5),
        Quest(id="three-notes", name="Write 3 declarations", kind="declare", tasks=3, coins=10),
    )
