from collections import Counter

import pytest

from tests.support.aces import CLAIM, RUDE, Post, crowd, say
from tests.support.launcher import wait_for
from tests.support.members import add_members
from tests.support.review import queue
from tests.support.stack import ok, problem


@pytest.mark.parametrize(("trust", "outcome"), [("yes", "trusted"), ("not_applicable",) * 2])
def test_post_leaves_at_stage_1(stack, trust, outcome):
    post = Post(crowd(stack)).start()
    evaluation = post.finish(lambda asked: say(asked, trust))
    assert (evaluation["outcome"], evaluation["banner"], evaluation["actions"]) == (
        outcome,
        None,
        [],
    )
    assert len(post.answered) == 2


def test_post_trusted_at_stage_2_is_not_restricted(stack):
    post = Post(crowd(stack)).start()
    post.reach(2)
    evaluation = post.finish(lambda asked: say(asked, "yes"))
    assert (evaluation["outcome"], evaluation["banner"], evaluation["actions"]) == (
        "trusted",
        None,
        [],
    )
    assert {asked.task["stage"] for asked in post.answered} == {1, 2}


def test_groups_that_disagree_make_it_mixed(stack):
    post = Post(crowd(stack, panel=1)).start()
    evaluation = post.finish(lambda asked: say(asked, "yes" if asked.is_native else "no"))
    assert evaluation["actions"] == ["banner", "no_sharing", "no_download"]
    tally = evaluation["tally"]
    assert (tally["natives"]["yes"], tally["volunteers"]["no"]) == (1, 1)


def test_community_edits_the_reasons_and_the_policy(stack):
    community = crowd(
        stack,
        panel=1,
        reasons={"no": [{"id": "old", "label": "It is old news"}]},
        policy={"distrusted": ["no_media_reuse", "escalate"]},
    )
    post = Post(community).start(media=["sound-7"])
    post.reach(2)
    assert post.asked()[0].task["labels"]["no"] == {"old": "It is old news"}
    evaluation = post.finish()
    assert (evaluation["banner"], evaluation["actions"]) == (None, ["no_media_reuse", "escalate"])
    assert community.events("evaluation.finished")[0]["data"]["media"] == ["sound-7"]
    (item,) = queue(community)
    assert "It is old news (1)" in item["reasons"]["evaluation_escalated"]


def test_copies_are_merged_and_rule_breaking_declarations_never_shown(stack):
    post = Post(crowd(stack, RUDE)).start()
    post.reach(3)
    texts = ["No source.", "No  source.", "The author is a nincompoop.", "It is made up."]
    for asked, text in zip(post.asked(), texts, strict=True):
        ok(post.answer(asked, declaration=text))
    post.reach(4)
    for asked in post.asked():
        shown = sorted(" ".join(each["text"].split()) for each in asked.task["declarations"])
        assert shown == ["It is made up.", "No source."]
    assert post.finish()["banner"] == "It is made up."


def test_post_is_restricted_even_if_no_declaration_is_usable(stack):
    post = Post(crowd(stack, RUDE, panel=1)).start()
    post.reach(3)
    evaluation = post.finish(lambda _: {"declaration": "What a nincompoop."})
    assert evaluation["banner"] == "Most of the members who were asked did not trust this post."


def test_bridging_mode_passes_over_one_groups_favourite(stack):
    post = Post(crowd(stack, panel=4, mode="bridging")).start()
    post.reach(3)
    for asked, text in zip(post.asked(), "ABCDABCD", strict=True):
        ok(post.answer(asked, declaration=text))
    post.reach(4)
    choices = {True: list("AAAB"), False: list("BCCD")}
    for asked in post.asked():
        choice = choices[asked.is_native].pop()
        ids = {each["text"]: each["id"] for each in asked.task["declarations"]}
        ok(post.answer(asked, pick=ids[choice]))
    assert post.ended()["banner"] == "B"


def test_showings_stay_equal_when_stage_4_tasks_are_reassigned(stack):
    post = Post(crowd(stack, panel=3, spare=3)).start()
    post.reach(4)
    for asked in post.asked()[:3]:
        ok(post.http.post(f"/members/{asked.member}/tasks/{asked.task['id']}/skip"))
    post.finish()
    hands = [asked.task["declarations"] for asked in post.answered if asked.task["stage"] == 4]
    assert list(Counter(each["id"] for hand in hands for each in hand).values()) == [4] * 6
    assert len({asked.member for asked in post.answered}) == 20


def test_unanswered_tasks_are_reassigned_until_nobody_is_left(stack):
    community = stack.community(aces={"panel": 1, "task_seconds": 1})
    add_members(community, 2, "native", clusters=["health"])
    add_members(community, 5, "volunteer", volunteer=True)
    evaluation = Post(community).start().ended()
    assert (evaluation["outcome"], evaluation["actions"]) == ("inconclusive", [])
    assert evaluation["cause"].startswith('too few natives in the cluster "health"')
    assert {"native-0", "native-1"} < {event["subject"] for event in community.events("task")}


def test_evaluation_with_no_volunteers_says_so_and_can_be_tried_again(stack):
    community = stack.community()
    add_members(community, 60, "native", clusters=["health"], volunteer=True)
    add_members(community, 60, "bystander")
    post = Post(community).start()
    assert post.ended()["cause"].startswith("too few volunteers from outside")
    assert community.events("task") == []
    add_members(community, 60, "bystander", volunteer=True)
    # The default panel has shrunk to fit a cluster of 60.
    assert post.start().reach(2)["panel"] == 17


def test_stage_that_runs_out_of_time_is_inconclusive(stack):
    post = Post(crowd(stack, stage_seconds=1)).start()
    assert post.ended()["cause"] == "stage 1 had 0 of its 2 answers when its time ran out"
    assert post.open_tasks() == []


def test_members_at_their_daily_limit_are_waited_for(stack):
    community = stack.community(aces={"panel": 1}, tasks_per_day=1)
    add_members(community, 1, "native", clusters=["health"])
    add_members(community, 2, "volunteer", volunteer=True)
    Post(community).start().asked()
    second = Post(community).start()
    assert [asked.is_native for asked in second.asked()] == [False]
    community.save(aces={"panel": 1}, tasks_per_day=2)
    wait_for(lambda: len(second.open_tasks()) == 2, "the native's task")


def test_invalid_answers_are_refused_and_leave_the_task_open(stack):
    post = Post(crowd(stack, panel=1)).start()
    invalid = {
        1: [({"trust": "maybe"}, "trust"), ({"publish": True}, "trust")],
        2: [
            ({"trust": "not_applicable", "reasons": []}, "trust"),
            ({"trust": "yes", "reasons": ["no_sources"]}, "reasons: with the answer"),
            ({"trust": "no"}, "reasons"),
        ],
        3: [({"declaration": text}, "declaration") for text in (" ", "x" * 601, "a\0", 7)],
        4: [({"pick": "d99"}, "pick: must be one of"), ({"pick": None}, "pick")],
    }
    for stage, attempts in invalid.items():
        post.reach(stage)
        asked = post.asked()[0]
        assert asked.task["comment"]["text"] == CLAIM
        for body, named in attempts:
            assert problem(post.answer(asked, **body), 422).startswith(named)
        ok(post.answer(asked, **say(asked)))
        problem(post.answer(asked, **say(asked)), 409)
    assert post.finish()["outcome"] == "distrusted"


@pytest.mark.parametrize(
    "aces",
    [
        {"panel": 0},
        {"policy": {"mixed": ["delete"]}},
        {"reasons": {"no": []}},
        {"reasons": {"no": [{"id": "a", "label": "A"}] * 2}},
    ],
)
def test_invalid_settings_are_refused(stack, aces):
    response = stack.admin.put("/v1/communities/never-made", json={"rules": [], "aces": aces})
    assert problem(response, 422).startswith("aces.")


def test_plan_is_served(stack):
    planned = ok(stack.admin.get("/v1/aces/plan"))
    assert (planned["sample_size"], planned["full"]["volunteer_share"]) == (68, 0.056)
    assert "margin" in problem(stack.admin.get("/v1/aces/plan", params={"margin": 0}), 422)


def test_declaration_with_a_link_passes_the_usual_presets(stack):
    post = Post(crowd(stack, "civility", "spam", "personal-data", panel=1)).start()
    post.reach(3)
    linked = "No trial supports this claim. See https://www.who.int/health-topics/diabetes"
    post.reach(4, lambda _: {"declaration": linked})
    assert post.finish()["banner"] == linked
