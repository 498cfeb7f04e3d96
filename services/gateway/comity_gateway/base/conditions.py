"""A WHERE clause made of the filters that a caller gave."""

from datetime import UTC, datetime
from typing import Annotated, Self

from pydantic import AfterValidator


def _in_utc(moment: datetime) -> datetime:
    try:
        return moment.astimezone(UTC) if moment.tzinfo else moment.replace(tzinfo=UTC)
    except OverflowError:
        raise ValueError("is out of range") from None


# A time to filter by. With no zone, it is in UTC.
Moment = Annotated[datetime, AfterValidator(_in_utc)]


class Where:
    """Builds a WHERE clause. Unlike `$1 IS NULL OR ...`, it lets Postgres choose an index."""

    def __init__(self) -> None:
        self.conditions: list[str] = []
        self.arguments: list[object] = []

    def bind(self, sql: str, *values: object) -> str:
        """Put a parameter in place of each `{}`."""
        first = len(self.arguments) + 1
        self.arguments += values
        return sql.format(*(f"${first + offset}" for offset in range(len(values))))

    def add(self, condition: str, *values: object) -> Self:
        """Add a condition, unless one of its values is None."""
        if all(value is not None for value in values):
            self.conditions.append(self.bind(condition, *values))
        return self

    def __str__(self) -> str:
        return " AND ".join(self.conditions)
