"""Draws from a real members table. Each is seeded, and each bound is about five deviations wide."""

from collections import Counter
from datetime import timedelta
from random import Random

import pytest

from comity_core.storage.drawing import Eligibility, count_eligible, draw
from tests.support.workers import connect


@pytest.fixture
async def sql(installation):
    """`small` is listed, and `large` is probed. Member N is at position N; every fifth is gone."""
    async with connect(installation) as service, service.database.pool.acquire() as connection:
        await connection.execute(
            """
            INSERT INTO communities (id, settings) VALUES ('small', '{}'), ('large', '{}');
            INSERT INTO members
            SELECT community, n, n, n % 2 = 0, ARRAY['c' || n % 3], now() - n * interval '1 day',
                'UTC', n % 7 = 0, now() - n * interval '1 minute'
            FROM (VALUES ('small', 400), ('large', 4000)) AS sizes (community, size),
                generate_series(1, size) AS n
            WHERE n % 5 <> 0
            """
        )
        yield connection


SIZES = {"small": 400, "large": 4_000}


def present(community, condition=lambda _: True):
    return {n for n in range(1, SIZES[community] + 1) if n % 5 and n % 7 and condition(n)}


async def drawn(sql, eligible, count, random, **options):
    return [int(member) for member in await draw(sql, eligible, count, random=random, **options)]


async def test_every_member_is_as_likely_as_any_other_in_any_seat(sql):
    random = Random(1)
    for community, size in SIZES.items():
        juries = [await drawn(sql, Eligibility(community, 10), 20, random) for _ in range(300)]
        assert {len(set(jury)) for jury in juries} == {20}
        tenths = Counter((n - 1) * 10 // size for jury in juries for n in jury)
        assert len(tenths) == 10
        assert all(480 < count < 720 for count in tenths.values())
        # Those after a gap would be favoured by a draw that took the next member along.
        assert 1_330 < sum(n % 5 == 1 for jury in juries for n in jury) < 1_670
        assert 107 < sum(jury[0] <= size // 2 for jury in juries) < 193


async def test_a_draw_finds_exactly_those_who_meet_its_conditions(sql):
    cases = (
        ({"excluded": ["1", "2"]}, lambda n: n > 2),
        ({"among": ["1", "2", "7", "ghost"]}, lambda n: n <= 2),
        ({"among": []}, lambda _: False),
        ({"in_cluster": "c1"}, lambda n: n % 3 == 1),
        ({"outside_cluster": "c1", "volunteers_only": True}, lambda n: n % 3 != 1 and n % 2 == 0),
        ({"joined_before": timedelta(days=389.5)}, lambda n: n >= 390),
        ({"seen_within": timedelta(minutes=19.9)}, lambda n: n < 20),
    )
    for community in SIZES:
        for conditions, meets in cases:
            eligible, expected = Eligibility(community, 10, **conditions), present(community, meets)
            assert await count_eligible(sql, eligible, 5_000) == len(expected)
            some = await drawn(sql, eligible, 15, Random(2))
            assert len(set(some)) == min(15, len(expected))
            assert set(some) <= expected


async def test_a_weight_scales_a_members_chance(sql):
    async def weigh(members):
        return {member: 0.25 for member in members if int(member) % 2}

    random = Random(3)
    for community in SIZES:
        eligible = Eligibility(community, 10)
        seats = [n for _ in range(200) for n in await drawn(sql, eligible, 10, random, weigh=weigh)]
        assert 310 < sum(n % 2 for n in seats) < 490
