"""A member's page, the ladder of strikes, and ruling on a wave."""

from playwright.sync_api import expect

from tests.browser.visitors import HOSTILE, go, press
from tests.support.juries import standing
from tests.support.review import RULES, edit, queue, report
from tests.support.stack import ok


def test_an_edited_comment_leads_to_a_suspension_and_an_appeal(stack, visitors):
    community = stack.community(*RULES, strikes={})
    ok(community.http.put("/members", json={"items": [{"id": "ann"}]}))
    comment = community.post(f"You are a {HOSTILE} fool, Bob.")
    ok(report(community, comment, reason=HOSTILE))
    edit(community, comment, "You are a treasure, Bob.")
    community.post("A turnip.")
    page = visitors.moderator(community, "review")
    press(page, "Show the changes")
    changes = page.get_by_role("region", name="Changed since it was reported")
    expect(changes.locator("ins")).to_have_text("treasure,")

    page.get_by_role("article").get_by_role("link", name="ann").click()
    press(page, "Suspend")
    page.get_by_label("For", exact=True).select_option(label="For good")
    page.get_by_label("Reason").fill(HOSTILE)
    press(page.get_by_role("dialog"), "Suspend")
    expect(page.get_by_role("alert")).to_contain_text("Suspended. For good.")
    expect(page.get_by_role("region", name="Strikes")).to_contain_text("A sure block")

    own = visitors.member(community, "ann", "&page=appeals")
    expect(own.get_by_text("It is for good.")).to_be_visible()
    own.get_by_role("button", name="Appeal").first.click()
    press(own, "Send appeal")
    expect(own.get_by_text("Your appeal is waiting")).to_be_visible()
    page.reload()
    press(page, "Grant appeal")
    expect(page.get_by_role("region", name="Suspensions")).to_contain_text("Appeal granted")
    assert standing(community, "ann")["suspension"] is None

    go(page, "Settings")
    go(page, "Strikes")
    page.get_by_label("banned").fill("2")
    page.get_by_label("Hours of suspension").last.fill("")
    press(page, "Save settings")
    expect(page.get_by_text("Settings saved.")).to_be_visible()
    saved = ok(stack.admin.get(community.path))["strikes"]
    assert (saved["weights"], saved["ladder"][-1]) == (
        {"banned": 2},
        {"strikes": 8, "seconds": None},
    )


def test_a_wave_is_removed_after_a_look_and_brought_back(stack, visitors):
    community = stack.community(*RULES)
    for number in range(4):
        community.post(f"Maybe buy cheap followers {HOSTILE} {number}", author=f"bot-{number}")
    page = visitors.moderator(community, "review")

    press(page, "All like this")
    dialog = page.get_by_role("dialog")
    press(dialog, "Show text")
    dialog.get_by_label("bot-3").uncheck()
    expect(dialog.get_by_text("This covers 3 comments.")).to_be_visible()
    dialog.get_by_text("No rule", exact=True).click()
    press(dialog, "Remove")
    expect(dialog).to_contain_text("Ruled on 3 comments.")
    assert [item["comment"]["author"] for item in queue(community)] == ["bot-3"]

    press(dialog, "Close")
    go(page, "Waves")
    press(page.get_by_role("region", name="Rulings on many comments"), "Undo")
    expect(page.get_by_text("4 comments by 4 authors")).to_be_visible()
