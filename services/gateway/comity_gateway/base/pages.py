"""Cursor pagination, which every list uses."""

from collections.abc import Callable, Sequence
from typing import Annotated, Generic, TypeVar

from fastapi import Query
from pydantic import Field

from comity_core.domain.fields import Frozen, Input

ItemT = TypeVar("ItemT")

MAX_BIGINT = 2**63 - 1
DEFAULT_LIMIT = 50

Limit = Annotated[int, Query(ge=1, le=500, description="The most items to return.")]
Cursor = Annotated[
    int | None, Query(ge=0, le=MAX_BIGINT, description="`next` from the page before.")
]


class Paging(Input):
    """The base of a list's query parameters."""

    cursor: Cursor = None
    limit: Limit = DEFAULT_LIMIT


class Page(Frozen, Generic[ItemT]):
    items: list[ItemT]
    next: str | None = Field(None, description="Pass it as `cursor` for more. Null at the end.")


def page_of(items: Sequence[ItemT], limit: int, cursor: Callable[[ItemT], object]) -> Page[ItemT]:
    """Make a page. Pass up to `limit` + 1 items: the extra one shows that there is a next page."""
    more = len(items) > limit
    return Page(items=list(items[:limit]), next=str(cursor(items[limit - 1])) if more else None)
