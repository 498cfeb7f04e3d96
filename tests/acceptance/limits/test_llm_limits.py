"""Budgets, and sharing a slow LLM. The LLM is a scripted stand-in."""

import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from comity_core.llm import LlmSettings
from tests.support import scripted_llm as script
from tests.support.launcher import wait_for
from tests.support.limits import limit, limits_of, told_to_wait
from tests.support.stack import ok, problem, unique

PLOT = {"id": "plot", "text": "Do not reveal the plot."}
FRUIT = {"id": "fruit", "text": "No fruit.", "words": ["apple"], "action": "block"}
SLOTS = LlmSettings.model_fields["concurrency"].default


def spoiler(community):
    return f"{community.id} says the butler did it, {unique('episode')}"


def asked_by(llm, community):
    return [request for request in llm.requests if f"{community.id} says" in request.prompt]


@pytest.fixture
def stalled(llm_stack, stand_in):
    """A community whose questions hang until `answer` is released, once for each."""
    community = llm_stack.community(PLOT, FRUIT)
    community.answer = threading.Semaphore(0)

    def respond(request):
        if f"{community.id} says" in request.prompt:
            community.answer.acquire()
        return script.allow_everything(request)

    stand_in.respond = respond
    yield community
    community.answer.release(10_000)


def test_a_spent_budget_holds_what_needed_the_llm_and_says_why(llm_stack, stand_in):
    community = limit(llm_stack.community(PLOT, FRUIT), llm_calls=3)
    with ThreadPoolExecutor(6) as threads:
        comments = list(threads.map(community.post, [spoiler(community) for _ in range(6)]))

    assert sorted(each["status"] for each in comments) == ["held"] * 3 + ["published"] * 3
    for held in (each for each in comments if each["status"] == "held"):
        assert "daily LLM budget is spent" in held["verdict"]["failure"]
    assert community.check(spoiler(community), deadline=60)["decision"] == "review"
    assert community.post("an apple")["status"] == "removed"
    assert len(community.events("llm_budget.spent")) == 1
    assert len(asked_by(stand_in, community)) == 3
    shown = limits_of(community)
    assert (shown["llm_budget_spent"], shown["llm_today"]["calls"]) == (True, 3)
    assert 'comity_llm_withheld_total{cause="spent"}' in llm_stack.metrics("judge")

    other = llm_stack.community(PLOT)
    assert other.post(spoiler(other))["verdict"]["decided_by"] == "llm"
    llm_stack.sql("UPDATE llm_usage SET day = day - 1 WHERE community = $1", community.id)
    assert community.post(spoiler(community))["verdict"]["decided_by"] == "llm"


def test_tokens_spend_the_budget_too_and_raising_it_works_at_once(llm_stack, stand_in):
    # The stand-in reports 101 tokens for each answer.
    community = limit(llm_stack.community(PLOT), llm_tokens=150)

    def decision():
        return community.check(spoiler(community), deadline=60)["decision"]

    assert [decision() for _ in range(3)] == ["allow", "allow", "review"]
    assert limits_of(community)["llm_today"] == {"calls": 2, "tokens": 202, "refused": 1}
    limit(community, llm_tokens=1_000)
    assert decision() == "allow"


def test_a_backtest_leaves_part_of_the_budget_to_live_comments(llm_stack, stand_in):
    community = limit(llm_stack.community(FRUIT), llm_calls=5)
    for _ in range(8):
        community.post(spoiler(community))
    path = f"/backtests/{ok(community.http.post('/backtests', json={'rules': [PLOT]}))['id']}"
    wait_for(lambda: ok(community.http.get(path))["status"] != "running", "the backtest")

    assert len(asked_by(stand_in, community)) == 4
    community.save(PLOT)
    assert community.post(spoiler(community))["verdict"]["decided_by"] == "llm"


def test_rewrites_refinements_and_facts_are_charged_to_their_community(llm_stack, stand_in):
    community = limit(llm_stack.community(FRUIT | {"action": "warn"}), llm_calls=0)

    def refused():
        return limits_of(community)["llm_today"]["refused"]

    community.post(f"{community.id} says that an apple is nice")
    wait_for(lambda: community.events("suggestions"), "the rewrites")
    assert refused() == 1
    ok(community.http.post("/rules/refine", json={"text": f"{community.id} says no spoilers."}))
    assert refused() == 2
    community.post(spoiler(community))
    assert "budget" in problem(community.http.post("/facts/proposals"), 409)
    assert refused() == 3
    assert asked_by(stand_in, community) == []


def test_a_flood_for_the_llm_holds_up_neither_the_model_nor_another_communitys_turn(
    llm_stack, stand_in, stalled
):
    other = llm_stack.community(PLOT)
    for _ in range(SLOTS * 4):
        stalled.post(spoiler(stalled), wait=0)
    wait_for(lambda: len(asked_by(stand_in, stalled)) >= SLOTS, "the LLM to be full")
    assert stalled.post("an apple")["status"] == "removed"

    late = other.post(spoiler(other), wait=0)["id"]
    # With a stream alone, it would be asked after all of the flood.
    while other.comment(late, wait=0.3)["status"] == "pending":
        stalled.answer.release()

    assert other.comment(late)["verdict"]["decided_by"] == "llm"
    pending = "SELECT FROM comments WHERE community = $1 AND status = 'pending'"
    assert len(llm_stack.sql(pending, stalled.id)) > SLOTS


def test_checks_past_a_communitys_limit_are_shed_unless_they_are_cached(
    llm_stack, stand_in, stalled
):
    limit(stalled, waiting_checks=2).check("an apple")
    with ThreadPoolExecutor(2) as threads:
        waiting = [threads.submit(stalled.check, spoiler(stalled), deadline=60) for _ in range(2)]
        wait_for(lambda: len(asked_by(stand_in, stalled)) >= 2, "both to reach the LLM")
        refused = stalled.http.post("/checks", json={"text": "a new apple"})
        cached = stalled.check("an apple")
        stalled.answer.release(10)

    assert "too many checks" in told_to_wait(refused, 429)
    assert cached["decided_by"] == "cache"
    assert [each.result()["decided_by"] for each in waiting] == ["llm", "llm"]
    assert stalled.check("a new apple")["decision"] == "block"
