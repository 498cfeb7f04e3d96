"""New slang, from a few rulings to a word list."""

from tests.support.launcher import wait_for
from tests.support.review import RULES, queue
from tests.support.stack import ok, problem

ABUSE = ("Such a glorp, that snerk.", "Snerk or glorp, who cares?", "Here comes glorp the snerk.")


def proposed(community):
    return {each["word"]: each for each in ok(community.http.get("/slang"))["items"]}


def test_slang_is_proposed_and_marked_and_acts_only_once_adopted(stack):
    community = stack.community({"preset": "spam", "allowed": ["Hello."]}, *RULES, name="Kept")
    for number in range(12):
        community.post(f"The meeting is in room {number}.")
    posted = [community.post(text, author=f"author-{n}") for n, text in enumerate(ABUSE)]
    for comment in posted:
        community.rule_on(comment["id"], "rude")
    wait_for(lambda: proposed(community).keys() == {"glorp", "snerk"}, "the proposals")
    glorp = proposed(community)["glorp"]
    assert (glorp["rule"], glorp["in_violations"], glorp["elsewhere"]) == ("rude", 3, 0)
    assert {each["text"] for each in glorp["examples"]} == set(ABUSE)
    community.post("A glorp, maybe.")
    assert queue(community)[0]["slang"] == [{"word": "glorp", "start": 2, "end": 7}]
    assert community.check("We met a glorp today.")["violations"] == []

    ok(community.http.post("/slang/snerk/dismiss"))
    assert ok(community.http.post("/slang/glorp/adopt"))["rule"] == "rude"
    assert proposed(community) == {}
    assert [v["rule"] for v in community.check("We met a glorp today.")["violations"]] == ["rude"]
    assert community.check("We met a snerk today.")["violations"] == []

    for _attempt in range(2):
        ok(community.http.post("/slang/snerk/adopt", json={"rule": "spam"}))
    saved = ok(stack.admin.get(community.path))
    words = {rule["id"]: rule["words"] for rule in saved["rules"]}
    assert (words["rude"], words["spam"], words["spam-slang"]) == (
        ["oaf", "glorp"],
        None,
        ["snerk"],
    )
    assert (saved["name"], saved["rules"][0]["allowed"]) == ("Kept", ["Hello."])
    problem(community.http.post("/slang/unheard/adopt"), 404)
    problem(community.http.post("/slang/glorp/adopt", json={"rule": "nonsense"}), 422)
