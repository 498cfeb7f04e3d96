"""The review queue, and looking back at comments."""

from playwright.sync_api import expect

from tests.browser.visitors import HOSTILE, go, press
from tests.support.images import encoded, scenery
from tests.support.launcher import wait_for
from tests.support.review import RULES, appeal, queue, report
from tests.support.stack import ok


def selected(page):
    return page.get_by_role("article", name="Selected item")


def showing(page, author):
    expect(selected(page).get_by_role("heading", level=2)).to_have_text(author)


def is_blurred(locator):
    return locator.evaluate(
        """(element) => {
          for (; element; element = element.parentElement) {
            if (getComputedStyle(element).filter.includes("blur")) return true;
          }
          return false;
        }"""
    )


def test_the_queue_is_worked_by_keyboard_with_undo(stack, visitors):
    community = stack.community(*RULES)
    first = community.post(f"Maybe {HOSTILE}", id=f"1?#%{HOSTILE}", author=HOSTILE)
    second = community.post("Maybe so.", author="bo", context={"parent": HOSTILE})
    (first_item, _) = queue(community)
    page = visitors.moderator(community, "review")
    showing(page, HOSTILE)
    text = selected(page).get_by_text(f"Maybe {HOSTILE}", exact=True)
    assert is_blurred(text)
    page.keyboard.press("s")
    assert not is_blurred(text)

    page.keyboard.press("j")
    showing(page, "bo")
    page.keyboard.press("k")
    showing(page, HOSTILE)
    page.keyboard.press("a")
    showing(page, "bo")
    settled = ok(community.http.get(f"/queue/{first_item['id']}"))
    assert (settled["comment"]["id"], settled["outcome"]) == (first["id"], "published")
    page.keyboard.press("u")
    showing(page, HOSTILE)
    assert len(queue(community)) == 2

    page.keyboard.press("j")
    showing(page, "bo")
    page.keyboard.type("1r")
    expect(selected(page).get_by_role("alert")).to_contain_text("Tick the rule")
    page.get_by_label("Note for the audit log").press_sequentially(f"a r {HOSTILE}")
    page.keyboard.press("Escape")
    page.keyboard.type("3r")
    showing(page, HOSTILE)
    ruled = community.comment(second["id"])
    assert (ruled["status"], ruled["verdict"]["violations"][0]["rule"]) == ("removed", "rude")
    go(page, "Audit log")
    expect(page.get_by_role("row", name=second["id"])).to_contain_text(f"a r {HOSTILE}")
    wait_for(lambda: not queue(community, claimed=True), "the claim to be let go")


def test_a_long_post_arrives_live_with_its_gist_and_a_jump_to_the_passage(stack, visitors):
    community = stack.community(*RULES)
    page = visitors.moderator(community, "review")
    expect(page.get_by_text("The queue is clear")).to_be_visible()
    filler = [f"Paragraph {number} is about gardens 🌱 and their soil." for number in range(80)]

    community.post("\n\n".join([*filler, "Then again, maybe not.", *filler[:20]]))

    expect(selected(page)).to_contain_text("Summary: ")
    expect(selected(page)).to_contain_text("Keywords")
    expect(page.get_by_role("link", name="Review 1")).to_be_visible()
    mark = selected(page).locator("mark")
    expect(mark).not_to_be_in_viewport()
    page.keyboard.press("m")
    expect(mark).to_be_in_viewport()
    expect(mark).to_have_text("maybe")


def test_two_moderators_never_rule_on_the_same_item(stack, visitors):
    community = stack.community(*RULES)
    first = community.post("Maybe.", author="ann")
    community.post("Maybe not.", author="bo")
    early = visitors.moderator(community, "review")
    showing(early, "ann")
    late = visitors.moderator(community, "review")
    showing(late, "bo")
    visitors.expect_refusals(409)

    late.keyboard.press("k")
    expect(selected(late)).to_contain_text("is working on this")
    press(late, "Take over")
    press(late, "Remove")

    # It stays on screen, or a key meant for it would land on an item that nobody has read.
    expect(selected(early)).to_contain_text("This is settled: the comment was removed.")
    early.keyboard.press("a")
    showing(early, "ann")
    assert community.comment(first["id"])["status"] == "removed"


def test_an_image_is_blurred_until_it_is_asked_for(stack, visitors):
    community = stack.community(*RULES)
    community.post("Maybe this one.", images=[encoded(scenery(7))])
    page = visitors.moderator(community, "review")
    image = selected(page).locator("img")
    expect(image).to_have_js_property("naturalWidth", 320)
    assert is_blurred(image)

    press(page, "Show images")

    assert not is_blurred(image)
    press(page, "Remove")
    expect(page.get_by_text("The queue is clear")).to_be_visible()
    go(page, "Removed images")
    press(page, "Allow")
    press(page.get_by_role("dialog"), "Allow")
    expect(page.get_by_text("No removed images")).to_be_visible()


def test_appeals_and_reports_lead_to_their_comments(stack, visitors):
    community = stack.community(*RULES)
    removed, published = community.post("A turnip."), community.post(HOSTILE)
    ok(appeal(community, removed, reason=HOSTILE))
    ok(report(community, published, member=HOSTILE, reason=HOSTILE))
    page = visitors.moderator(community, "review")
    for source, heading in (("appealed", "The author's appeal"), ("reported", "1 report")):
        page.get_by_label("Source").select_option(source)
        expect(selected(page)).to_contain_text(heading)
    go(page, "Reports")
    expect(page.get_by_role("button", name="View")).to_have_count(1)
    go(page, "Appeals")
    expect(page.get_by_role("listitem").filter(has_text="ann")).to_contain_text(HOSTILE)

    press(page, "View")
    press(page, "Publish")

    expect(page.get_by_text("A moderator has ruled on this.")).to_be_visible()
    press(page, "Close")
    expect(page.get_by_role("listitem")).to_contain_text("Granted")


def test_a_search_is_paged_and_kept_in_the_address(stack, visitors):
    community = stack.community(*RULES)
    community.post(f"Wanted {HOSTILE}", author=HOSTILE)
    for number in range(50):
        community.post(f"Comment {number}", wait=0)
    page = visitors.moderator(community, "comments")
    found = page.get_by_role("listitem")
    press(page, "Show more")
    expect(found).to_have_count(51)

    page.get_by_label("Text").fill(HOSTILE)
    page.get_by_label("Author").fill(HOSTILE)
    page.get_by_label("From").fill("2001-01-01")
    press(page, "Search")
    expect(found).to_have_count(1)
    page.reload()

    expect(found).to_contain_text(f"Wanted {HOSTILE}")
    expect(page.get_by_label("Text")).to_have_value(HOSTILE)
    go(page, "Audit log")
    for name in ("Who", "Action", "Subject"):
        page.get_by_label(name).fill(HOSTILE)
    press(page, "Search")
    expect(page.get_by_text("No entries found")).to_be_visible()
