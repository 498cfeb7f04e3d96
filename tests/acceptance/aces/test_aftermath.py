import pytest

from tests.support.aces import CLAIM, RUDE, Post, crowd
from tests.support.launcher import wait_for
from tests.support.members import add_members, as_member
from tests.support.review import queue, undo
from tests.support.stack import ok, problem


@pytest.fixture
def running(stack):
    community = crowd(stack, RUDE, panel=1)
    (author,) = add_members(community, 1, "author")
    return Post(community, author=author).start()


@pytest.fixture
def restricted(running):
    running.finish()
    return running


def rule(post, overrule, http=None):
    return (http or post.http).post(f"{post.path}/evaluation/ruling", json={"overrule": overrule})


def appeal(post, member="author-0"):
    return as_member(post.community, member).post(f"{post.path}/evaluation/appeal")


def test_members_see_the_banner_and_their_outcome_only_once_it_is_over(running):
    running.reach(2)
    evaluator = running.answered[0].member
    reader = as_member(running.community, evaluator)
    problem(reader.get(f"{running.path}/banner"), 404)
    problem(reader.get(f"{running.path}/evaluation"), 403)
    (served,) = ok(reader.get(f"/members/{evaluator}/evaluations"))["items"]
    assert (served["kind"], served["result"]) == ("trust", None)

    evaluation = running.finish()
    banner = ok(reader.get(f"{running.path}/banner"))
    assert (banner["banner"], banner["tally"]) == (evaluation["banner"], evaluation["tally"])
    assert banner["excerpt"] == CLAIM
    assert "trigger" not in banner
    assert ok(reader.get(f"/members/{evaluator}/evaluations"))["items"][0]["result"] == banner


def test_moderators_list_evaluations_in_progress(running):
    done = Post(running.community).start(cluster="nowhere").ended()
    running.answer_all([asked for asked in running.asked() if asked.is_native])
    moderator = running.community.as_role("moderator")
    (listed,) = ok(moderator.get("/evaluations", params={"running": True}))["items"]
    assert (listed["panel"], listed["answered"]) == (1, {"natives": 1, "volunteers": 0})
    page = ok(moderator.get("/evaluations", params={"limit": 1}))
    assert page["items"] == [done]
    assert ok(moderator.get("/evaluations", params={"cursor": page["next"]}))["items"] == [listed]
    problem(running.community.as_role("platform").get("/evaluations"), 403)


def test_edit_is_noted_on_the_banner_and_lifts_nothing(restricted):
    before = restricted.evaluation
    ok(restricted.http.put(restricted.path, params={"wait": 60}, json={"text": "Drink water."}))
    after = restricted.start().evaluation
    assert after["banner"] == f"{before['banner']}\n\nThe post was edited after it was evaluated."
    assert (after["edited"], after["actions"]) == (True, before["actions"])
    (changed,) = restricted.community.events("evaluation.changed")
    assert changed["data"]["banner"] == after["banner"]


def test_panels_keep_seeing_the_text_that_the_evaluation_began_with(running):
    ok(running.http.put(running.path, params={"wait": 60}, json={"text": "Drink water."}))
    assert running.finish()["edited"]
    assert {asked.task["comment"]["text"] for asked in running.answered} == {CLAIM}


def test_overruling_grants_the_authors_appeal(restricted):
    community = restricted.community
    problem(appeal(restricted, "native-0"), 403)
    assert ok(appeal(restricted))["appeal"] == ok(appeal(restricted))["appeal"] == "open"
    assert list(queue(community)[0]["reasons"]) == ["evaluation_appealed"]
    problem(rule(restricted, {}, community.as_role("platform")), 403)

    ruled = ok(rule(restricted, {}))
    assert (ruled["banner"], ruled["actions"], ruled["appeal"]) == (None, [], "granted")
    assert queue(community) == []
    own = as_member(community, "author-0").get("/members/author-0/evaluated-posts")
    assert ok(own)["items"] == [ruled]
    assert community.events("evaluation.changed")[0]["data"]["actions"] == []
    assert "evaluation.overruled" in [
        e["action"] for e in ok(community.http.get("/audit"))["items"]
    ]


@pytest.mark.parametrize(
    "deny", [lambda post: ok(rule(post, None)), lambda post: post.community.rule_on(post.id)]
)
def test_any_other_ruling_denies_the_appeal_for_good(restricted, deny):
    ok(appeal(restricted))
    deny(restricted)
    assert restricted.evaluation["appeal"] == "denied"
    assert "no_sharing" in restricted.evaluation["actions"]
    assert queue(restricted.community) == []
    assert "appealed once" in problem(appeal(restricted), 409)


def test_undoing_the_ruling_that_denied_an_appeal_reopens_it(restricted):
    ok(appeal(restricted))
    ok(undo(restricted.community, restricted.community.rule_on(restricted.id)))
    assert restricted.evaluation["appeal"] == "open"
    assert ok(rule(restricted, {}))["appeal"] == "granted"


def test_overruling_stops_an_evaluation_in_progress(running):
    running.asked()
    problem(appeal(running), 409)
    problem(rule(running, None), 409)
    ruled = ok(rule(running, {"actions": ["banner"], "banner": "This is satire."}))
    assert (ruled["stage"], ruled["outcome"], ruled["banner"]) == (
        None,
        "stopped",
        "This is satire.",
    )
    assert "moderators" in ruled["notice"]
    wait_for(lambda: not running.open_tasks(), "the tasks to be taken back")


def test_removing_the_post_stops_its_evaluation(running):
    running.asked()
    running.community.rule_on(running.id, "rude")
    evaluation = running.evaluation
    assert (evaluation["cause"], evaluation["excerpt"]) == ("the post was removed", None)
    wait_for(lambda: not running.open_tasks(), "the tasks to be taken back")
