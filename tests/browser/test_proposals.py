"""Accepting what Comity proposes: wordings, facts and slang. The LLM is a scripted stand-in."""

from playwright.sync_api import expect

from tests.browser.visitors import HOSTILE, press
from tests.support import scripted_llm as llm
from tests.support.launcher import wait_for
from tests.support.review import RULES
from tests.support.stack import ok


def test_a_proposed_wording_is_edited_before_it_is_accepted(llm_stack, stand_in, visitors):
    community = llm_stack.community({"id": "kind", "text": "Be nice.", "action": "block"})
    proposal = {
        "name": "Insults",
        "text": f"Do not insult members. {HOSTILE}",
        "violating": [f"You clown {HOSTILE}", "Unwanted example."],
        "allowed": ["That argument is weak."],
    }
    stand_in.respond = lambda request: (
        llm.json_reply({"rules": [proposal]})
        if request.fenced("draft")
        else llm.allow_everything(request)
    )
    page = visitors.moderator(community, "rules")
    page.get_by_text("kind", exact=True).click()

    press(page, "Refine")
    offer = page.get_by_role("region", name="Proposed wording")
    expect(offer.get_by_role("textbox")).to_have_value(proposal["text"])
    offer.get_by_role("textbox").fill(f"No insults. {HOSTILE}")
    offer.get_by_label("Unwanted example.").uncheck()
    press(offer, "Accept")
    press(page, "Save rules")

    expect(page.get_by_text("Saved as version")).to_be_visible()
    (rule,) = ok(llm_stack.admin.get(community.path))["rules"]
    assert (rule["id"], rule["text"], rule["action"]) == ("kind", f"No insults. {HOSTILE}", "block")
    assert (rule["violating"], rule["allowed"]) == (proposal["violating"][:1], proposal["allowed"])


def test_facts_are_added_proposed_and_approved(llm_stack, stand_in, visitors):
    community = llm_stack.community()
    community.post(f"Official: we signed Okafor, says {community.id}.")
    found = {"post": 1, "fact": f"Okafor has joined {HOSTILE}"}
    stand_in.respond = lambda request: llm.json_reply({"facts": [found]})
    page = visitors.moderator(community, "rules/facts")

    page.get_by_label("Fact", exact=True).fill(HOSTILE)
    page.get_by_label("True until").fill("2999-01-01T12:00")
    press(page, "Add fact")
    expect(page.get_by_role("listitem")).to_contain_text("Expiry: in ")
    press(page, "Propose from posts")
    press(page, "Review")
    press(page, "Approve")
    expect(page.get_by_text("Active", exact=True)).to_have_count(2)
    press(page.get_by_role("listitem").last, "Remove")

    expect(page.get_by_role("listitem")).to_have_count(1)
    (fact,) = ok(community.http.get("/facts", params={"status": "active"}))["items"]
    assert fact["text"] == f"Okafor has joined {HOSTILE}"


def test_adopted_slang_joins_its_rule(stack, visitors):
    community = stack.community(*RULES)
    for number in range(12):
        community.post(f"The meeting is in room {number}.")
    for number, text in enumerate((f"A glorp {HOSTILE}", "Such a glorp.", "Here comes glorp.")):
        community.rule_on(community.post(text, author=f"author-{number}")["id"], "rude")
    wait_for(lambda: ok(community.http.get("/slang"))["items"], "a proposal")
    page = visitors.moderator(community, "rules/slang")

    press(page, "Adopt")

    expect(page.get_by_text("No slang here")).to_be_visible()
    assert [each["rule"] for each in community.check("A glorp!")["violations"]] == ["rude"]
