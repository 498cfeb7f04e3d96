"""Coins and karma on the running stack, after any sequence of steps, against a plain count."""

from concurrent.futures import ThreadPoolExecutor

from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.juries import DOUBTFUL, closed_jury, open_ballots, standing, vote
from tests.support.launcher import wait_for
from tests.support.members import add_members
from tests.support.stack import ok, unique

PAY, PENALTY = 3, 10
PRICES = {"pin": 2, "mug": 5}
REWARDS = {
    "coins": {"scout": PAY},
    "catalogue": [{"id": item, "name": item, "price": price} for item, price in PRICES.items()],
}
SCOUTS = {"size": 1, "penalties": {"author": PENALTY, "strikes": 1_000}}
# Few ids, so that they recur.
orders = st.tuples(st.sampled_from("abcd"), st.sampled_from(sorted(PRICES)))


def with_one_scout(stack):
    community = stack.community(DOUBTFUL, scouts=SCOUTS, rewards=REWARDS, tasks_per_day=100)
    return community, *add_members(community, 1)


def tried(community, publish):
    comment = community.post(unique("turnip "))
    vote(community, open_ballots(community, comment), publish)
    closed_jury(community, comment)
    return comment["id"]


@settings(max_examples=6)
@given(st.lists(st.lists(orders, min_size=2, max_size=6), min_size=1, max_size=3))
def test_coins_are_pay_less_distinct_orders_however_orders_race_and_repeat(stack, rounds):
    community, scout = with_one_scout(stack)
    bought, expected = {}, 0

    def ledger():
        return ok(community.http.get(f"/members/{scout}/coins"))

    def order(wanted):
        body = {"id": wanted[0], "item": wanted[1]}
        return community.http.post(f"/members/{scout}/redemptions", json=body).status_code

    for earned, racing in enumerate(rounds, 1):
        tried(community, publish=True)
        wait_for(lambda before=expected: ledger()["balance"] != before, "the pay")
        with ThreadPoolExecutor(len(racing)) as threads:
            statuses = dict(zip(enumerate(racing), threads.map(order, racing), strict=True))
        for (_, (name, item)), status in statuses.items():
            assert status == 409 or bought.setdefault(name, item) == item
        expected = earned * PAY - sum(PRICES[item] for item in bought.values())

        assert ledger()["balance"] == sum(each["coins"] for each in ledger()["items"]) == expected
        assert expected >= 0
        for (_, (name, item)), status in statuses.items():
            fair_refusal = bought[name] != item if name in bought else expected < PRICES[item]
            assert status == (409 if fair_refusal else 201)


@settings(max_examples=6)
@given(st.lists(st.tuples(st.integers(0, 1), st.booleans()), min_size=2, max_size=6))
def test_a_discarded_comment_costs_one_penalty_for_as_long_as_it_stays_removed(stack, rulings):
    community, _ = with_one_scout(stack)
    comments = [tried(community, publish=False) for _ in range(2)]
    removed = [True, True]
    for index, remove in rulings:
        community.rule_on(comments[index], *[DOUBTFUL["id"]] * remove)
        removed[index] = remove

        entries = [event["data"] for event in community.events("karma")]
        costs = [-sum(e["amount"] for e in entries if e["comment"] == each) for each in comments]
        assert costs == [PENALTY * gone for gone in removed]
        assert standing(community, "ann")["karma"] == -sum(costs)
        assert standing(community, "ann")["strikes"] == sum(costs) // PENALTY
