"""A community's overview. Its cost depends on the period, not on the number of comments."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from datetime import UTC, datetime, timedelta
from typing import Any, Literal, Self

from pydantic import Field

from comity_core.domain.errors import InvalidInputError
from comity_core.domain.fields import Frozen, Input
from comity_core.runtime.postgres import Queryable

Step = Literal["hour", "day", "week"]
Tally = dict[str, int]

MAX_BUCKETS = 400
_HOURLY_DAYS = 2
_STEPS: dict[Step, timedelta] = {
    "hour": timedelta(hours=1),
    "day": timedelta(days=1),
    "week": timedelta(weeks=1),
}
_A_MONDAY = datetime(2001, 1, 1, tzinfo=UTC)


class Period(Input):
    days: int = Field(7, ge=1, le=MAX_BUCKETS, description="How far back from now.")
    step: Step | None = Field(None, description="By default `hour` up to 2 days, then `day`.")
    utc_offset: int = Field(0, ge=-12, le=14, description="In hours. Days start at its midnight.")


class Figures(Frozen):
    """A label with a count of 0 is left out."""

    comments: int = Field(description="Texts that got a verdict. An edit counts again.")
    decisions: Tally
    tiers: Tally = Field(description="By the tier that gave the first verdict.")
    violations: Tally = Field(description="By rule, in first verdicts.")
    choices: Tally = Field(
        description="`took_suggestion`, `rewritten`, `sent_anyway`, `withdrawn` or `expired`."
    )
    rulings: Tally = Field(description="`confirmed`, `false_alarm`, `miss` or `decided`.")
    overturned: int = Field(description="False alarms and misses.")
    reviews: Tally = Field(description="Queue items that were decided, by how long they waited.")
    mean_review_seconds: float | None

    @classmethod
    def of(cls, counts: Mapping[str, Counter[str]], **more: Any) -> Self:
        tallies = defaultdict[str, Counter[str]](Counter, {m: +c for m, c in counts.items()})
        reviews, rulings = tallies["reviews"].total(), tallies["rulings"]
        waited_seconds = tallies.pop("review_ms", Counter()).total() / 1_000
        return cls(
            comments=tallies["decisions"].total(),
            decisions=tallies["decisions"],
            tiers=tallies["tiers"],
            violations=tallies["violations"],
            choices=tallies["choices"],
            rulings=rulings,
            overturned=rulings["false_alarm"] + rulings["miss"],
            reviews=tallies["reviews"],
            mean_review_seconds=round(waited_seconds / reviews, 3) if reviews else None,
            **more,
        )


class Bucket(Figures):
    start: datetime


class Overview(Frozen):
    step: Step
    totals: Figures
    buckets: list[Bucket] = Field(description="Oldest first, with no gaps. The last is not over.")


def bucket_starts(period: Period, step: Step, now: datetime) -> list[datetime]:
    length = _STEPS[step]
    count = -(-timedelta(days=period.days) // length)
    if count > MAX_BUCKETS:
        raise InvalidInputError("step", f"it gives over {MAX_BUCKETS} buckets; choose a longer one")
    origin = _A_MONDAY - timedelta(hours=period.utc_offset)
    last = now - (now - origin) % length
    return [last - back * length for back in reversed(range(count))]


async def overview(source: Queryable, community: str, period: Period) -> Overview:
    step = period.step or ("hour" if period.days <= _HOURLY_DAYS else "day")
    starts = bucket_starts(period, step, await source.fetchval("SELECT now()"))
    rows = await source.fetch(
        """
        SELECT date_bin($3, hour, $2), metric, label, sum(amount)::bigint
        FROM (SELECT * FROM hourly_counts UNION ALL SELECT * FROM new_counts) AS counts
        WHERE community = $1 AND hour >= $2 GROUP BY 1, 2, 3
        """,
        community,
        starts[0],
        _STEPS[step],
    )
    totals = defaultdict[str, Counter[str]](Counter)
    by_start = {start: defaultdict[str, Counter[str]](Counter) for start in starts}
    for start, metric, label, amount in rows:
        if start in by_start:
            by_start[start][metric][label] = amount
            totals[metric][label] += amount
    buckets = [Bucket.of(counts, start=start) for start, counts in by_start.items()]
    return Overview(step=step, totals=Figures.of(totals), buckets=buckets)
