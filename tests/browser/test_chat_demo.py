from playwright.sync_api import expect

from tests.browser.visitors import HOSTILE, go, press
from tests.support.stack import ok

SWEARING = {
    "id": "swearing",
    "text": f"No swearing. {HOSTILE}",
    "reason": f"Please mind your language. {HOSTILE}",
    "words": ["fucking"],
}
RUDE = "This is a fucking awful idea."


def say(page, text):
    """Gives the message."""
    messages = page.locator(".message")
    box = page.get_by_role("textbox", name="Message", exact=True)
    box.fill(text)
    number = messages.count()
    box.press("Enter")
    expect(box).to_be_empty()
    return messages.nth(number)


def test_a_warned_author_takes_a_rewrite_edits_withdraws_or_sends_anyway(stack, visitors):
    community = stack.community(SWEARING)
    page = visitors.moderator(community, "overview")
    go(page, "Chat demo")
    expect(page.get_by_text("No messages yet")).to_be_visible()

    rewritten = say(page, RUDE)
    expect(rewritten.locator("mark")).to_have_text("fucking")
    for words in (SWEARING["text"], SWEARING["reason"]):
        expect(rewritten.get_by_role("group", name="Hint")).to_contain_text(words)
    press(rewritten, "This is an awful idea.")
    expect(rewritten).to_have_text("This is an awful idea.Sent")

    edited = say(page, f"🌧 fucking rain {HOSTILE}")
    press(edited, "Edit")
    edited.get_by_label("Your message").fill(f"Rain again {HOSTILE}")
    press(edited, "Send this")
    expect(edited).to_have_text(f"Rain again {HOSTILE}Sent")

    withdrawn = say(page, "Those fucking slugs.")
    press(withdrawn, "Withdraw")
    expect(withdrawn).to_contain_text("Withdrawn")

    insisted = say(page, "That fucking gate.")
    page.reload()
    press(insisted, "Send anyway")
    expect(insisted).to_contain_text("a moderator will look at it")

    closed = [event["data"]["outcome"] for event in community.events("warning.closed")]
    assert closed == ["rewritten", "rewritten", "withdrawn", "sent_anyway"]
    (queued,) = ok(community.http.get("/queue"))["items"]
    assert queued["comment"]["text"] == "That fucking gate."


def test_the_hint_offers_only_what_the_community_allows(stack, visitors):
    banned = {"id": "marrows", "text": "No marrows.", "words": ["marrow"], "action": "block"}
    page = visitors.moderator(stack.community(SWEARING, banned, send_anyway=False), "chat")

    warned, blocked = say(page, RUDE), say(page, "A marrow.")

    expect(warned.get_by_role("button", name="Withdraw")).to_be_visible()
    expect(warned.get_by_role("button", name="Send anyway")).to_have_count(0)
    expect(blocked).to_contain_text("No marrows.")
    expect(blocked.get_by_role("button")).to_have_count(0)
