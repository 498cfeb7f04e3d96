"""Trying unsaved rules, and rules in shadow mode."""

from tests.support import scripted_llm as script
from tests.support.stack import ok, problem, unique

FRUIT = {"id": "fruit", "text": "No fruit.", "words": ["apple"]}
PLOT = {"id": "plot", "text": "Do not reveal the plot."}
SPOILER = "The butler poisons the duke in the final episode."


def trial(community, text, **draft):
    return ok(community.http.post("/playground", json={"text": text, **draft}))


def test_a_draft_gives_a_whole_verdict_and_changes_nothing(stack):
    community = stack.community("civility")

    tried = trial(community, "An apple a day", rules=[FRUIT, PLOT])

    verdict = tried["verdict"]
    assert (verdict["decision"], verdict["decided_by"]) == ("warn", "matcher")
    assert verdict["violations"][0]["spans"] == [{"start": 3, "end": 8}]
    assert verdict["scores"].keys() == {"fruit", "plot"}
    assert tried["seconds"] > 0
    assert {rule: it["ready"] for rule, it in tried["readiness"].items()} == {
        "fruit": True,
        "plot": False,
    }
    after = community.check("An apple a day")
    assert (after["decision"], after["ruleset_version"]) == ("allow", 1)


def test_learned_examples_apply_to_a_draft_rule_of_the_same_id(stack):
    community = stack.community(PLOT)
    community.rule_on(community.post(SPOILER)["id"], "plot")

    same_id = trial(community, SPOILER, rules=[PLOT | {"action": "block"}])
    other_id = trial(community, SPOILER, rules=[PLOT | {"id": "story"}])

    assert same_id["verdict"]["decision"] == "block"
    assert same_id["readiness"]["plot"]["violating_examples"] == 1
    assert other_id["verdict"]["decision"] == "allow"


def test_a_written_example_applies_only_while_the_draft_has_it(stack):
    community = stack.community(PLOT | {"violating": [SPOILER]})

    assert trial(community, SPOILER)["verdict"]["scores"] == community.check(SPOILER)["scores"]
    assert trial(community, SPOILER)["verdict"]["decision"] == "warn"
    assert trial(community, SPOILER, rules=[PLOT])["verdict"]["decision"] == "allow"


def test_a_bad_draft_is_refused_by_name(stack):
    community = stack.community("civility")
    sent = {"text": "Hello", "rules": [{"preset": "manners"}]}

    assert "rules[0].preset" in problem(community.http.post("/playground", json=sent), 422)
    problem(community.as_role("platform").post("/playground", json={"text": "Hello"}), 403)


def test_the_llm_reads_the_draft_and_not_the_saved_rule(llm_stack, stand_in):
    stand_in.respond = lambda request: script.digit("ending" in (request.rule or ""))
    community, text = llm_stack.community(PLOT), f"{SPOILER} {unique('n')}"
    draft = [PLOT | {"text": "Do not reveal the ending."}]

    verdict = trial(community, text, rules=draft, deadline=60)["verdict"]

    assert (verdict["decision"], verdict["decided_by"]) == ("warn", "llm")
    assert trial(community, text, rules=draft, use_llm=False)["verdict"]["decided_by"] == "model"
    assert community.check(text, deadline=60)["decision"] == "allow"


def test_a_late_llm_leaves_the_trial_provisional(llm_stack, stand_in):
    stand_in.respond = lambda request: script.hang()

    assert trial(llm_stack.community(PLOT), SPOILER, deadline=0.2)["verdict"]["provisional"]


def test_a_shadow_rule_is_recorded_and_does_not_act(stack):
    pear = {"id": "pear", "text": "No pears.", "words": ["pear"]}
    community = stack.community(FRUIT | {"shadow": True, "action": "block"}, pear)
    texts = ["An apple", "A plum", "An apple and a pear", "One more apple"]
    posted = [community.post(text) for text in texts]
    community.rule_on(posted[0]["id"])

    assert [each["status"] for each in posted] == ["published", "published", "warned", "published"]
    assert ok(community.http.get("/shadow"))["items"] == [
        {"rule": "fruit", "scored": 4, "flagged": 3, "flagged_and_published": 2}
    ]
    first = ok(community.http.get("/shadow/fruit", params={"limit": 2}))
    rest = ok(community.http.get("/shadow/fruit", params={"cursor": first["next"]}))
    assert [each["text"] for each in first["items"]] == [texts[3], texts[2]]
    assert [(each["text"], each["score"], each["spans"]) for each in rest["items"]] == [
        (texts[0], 1, [{"start": 3, "end": 8}])
    ]
