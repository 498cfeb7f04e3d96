from collections import Counter

from tests.support.aces import CLUSTER, Post, crowd
from tests.support.launcher import wait_for
from tests.support.members import add_members
from tests.support.stack import ok

LINKED = "Sea water raises blood pressure and cures nothing. See https://www.who.int/diabetes"


def test_false_post_goes_through_every_stage_with_default_panels(stack):
    community = crowd(stack, "civility", panel=None, spare=15)
    add_members(community, 20, "bystander", clusters=["games"])
    author = {"id": "ann", "clusters": [CLUSTER], "volunteer": True}
    ok(community.http.put("/members", json={"items": [author]}))
    post = Post(community, author="ann").start()
    assert (post.evaluation["stage"], post.evaluation["banner"]) == (1, None)

    post.reach(3)
    first, *others = post.asked()
    assert [first.task["tally"][group]["no"] for group in ("natives", "volunteers")] == [35, 35]
    post.answer_all([first], lambda _: {"declaration": LINKED})
    post.answer_all(others)
    post.reach(4)

    def favour_the_link(asked):
        shown = asked.task["declarations"]
        return {"pick": next((d for d in shown if d["text"] == LINKED), shown[0])["id"]}

    evaluation = post.finish(favour_the_link)

    served = Counter((asked.task["stage"], asked.is_native) for asked in post.answered)
    assert served == {(s, n): 5 if s == 1 else 35 for s in (1, 2, 3, 4) for n in (True, False)}
    members = [asked.member for asked in post.answered]
    assert len(set(members)) == 220
    assert all(member.startswith(("native", "volunteer")) for member in members)

    picking = [asked for asked in post.answered if asked.task["kind"] == "pick"]
    showings = Counter(d["text"] for asked in picking for d in asked.task["declarations"])
    assert (len(showings), set(showings.values())) == (70, {4})
    picks = Counter(
        d["text"]
        for asked in picking
        for d in asked.task["declarations"]
        if d["id"] == favour_the_link(asked)["pick"]
    )
    assert picks[LINKED] == 4
    # Another declaration can, by luck, come first in all four of its hands.
    assert picks[evaluation["banner"]] == 4
    assert evaluation["outcome"] == "distrusted"
    assert evaluation["actions"] == ["banner", "no_sharing", "no_recommendation"]
    assert "not a fact check" in evaluation["notice"]
    assert evaluation["tally"]["natives"]["reasons"][0]["count"] == 35

    (finished,) = community.events("evaluation.finished")
    assert finished["data"]["actions"] == evaluation["actions"]
    (told,) = community.events("evaluation.evaluators")
    assert set(told["data"]["members"]) == set(members)

    def paid():
        query = "SELECT count(*), sum(coins) FROM earnings WHERE community = $1"
        return stack.sql(query, community.id) == [{"count": 220, "sum": 10 + 70 * (2 + 5 + 2)}]

    wait_for(paid, "everyone's coins")
