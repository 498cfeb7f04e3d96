import pytest

from tests.support import scripted_llm as llm
from tests.support.stack import ok, problem

WORDED = {
    "name": "Personal attacks",
    "text": "Do not insult or mock other members. Criticism of their ideas is fine.",
    "violating": ["You are a clown.", "Nice one."],
    "allowed": ["That argument is weak.", "Nice one."],
}


def refine(community, text, **draft):
    return ok(community.http.post("/rules/refine", json={"text": text, **draft}))


def script(stand_in, reply):
    stand_in.respond = lambda request: (
        reply if request.fenced("draft") else llm.allow_everything(request)
    )


def test_with_no_llm_a_vague_draft_gets_findings_and_a_preset_that_is_labelled_as_one(stack):
    community = stack.community()
    before = ok(stack.admin.get(community.path))

    refined = refine(community, "don't be mean")

    assert [each["kind"] for each in refined["findings"]] == ["vague", "few_examples"]
    (proposal,) = refined["proposals"]
    assert (proposal["source"], proposal["rule"]["preset"]) == ("preset", "civility")
    assert proposal["violating"]
    assert proposal["allowed"]
    assert ok(stack.admin.get(community.path)) == before
    assert community.save(proposal["rule"])["effective_rules"][0]["text"] == proposal["text"]


def test_examples_find_the_preset_that_the_wording_does_not_name(stack):
    refined = refine(stack.community(), "Rule four.", violating=["Write to jo@mail.example now."])

    assert "personal-data" in [each["rule"]["preset"] for each in refined["proposals"]]


def test_an_allowed_example_that_another_rule_flags_is_a_contradiction(stack):
    community = stack.community({"id": "fruit", "text": "No fruit.", "words": ["apple"]})
    draft = {"allowed": ["An apple a day."]}

    first = refine(community, "No recipes.", **draft)["findings"][0]
    replacing = refine(community, "No recipes.", id="fruit", **draft)["findings"]

    assert (first["kind"], first["quote"]) == ("contradictory", "An apple a day.")
    assert "contradictory" not in [each["kind"] for each in replacing]


def test_refining_needs_a_moderator_and_a_text(stack):
    community = stack.community()

    problem(community.as_role("platform").post("/rules/refine", json={"text": "No."}), 403)
    assert "text" in problem(community.http.post("/rules/refine", json={"text": " "}), 422)


def test_the_llms_wording_can_be_saved_as_it_is_and_nothing_is_saved_until_then(
    llm_stack, stand_in
):
    community = llm_stack.community({"id": "personal-attacks", "text": "No.", "words": ["x"]})
    script(stand_in, llm.json_reply({"rules": [WORDED]}))

    written, preset = refine(community, "don't be mean", violating=["Go away."])["proposals"]

    assert (written["source"], preset["source"]) == ("llm", "preset")
    assert written["violating"] == ["Go away.", "You are a clown."]
    assert written["allowed"] == ["That argument is weak."]
    assert written["rule"]["id"] == "personal-attacks-2"
    assert ok(llm_stack.admin.get(community.path))["ruleset_version"] == 1
    assert community.save(written["rule"])["effective_rules"][0]["text"] == WORDED["text"]


@pytest.mark.parametrize(
    "reply", [llm.error(401), llm.json_reply({"rules": [WORDED | {"text": " "}]})]
)
def test_when_the_llm_fails_the_moderator_is_told_and_still_gets_the_rest(
    llm_stack, stand_in, reply
):
    script(stand_in, reply)

    refined = refine(llm_stack.community(), "don't be mean")

    assert "LLM" in refined["failure"]
    assert [each["source"] for each in refined["proposals"]] == ["preset"]
    assert refined["findings"]
