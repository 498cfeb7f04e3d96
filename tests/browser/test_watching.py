"""The pages that show what is going on."""

import re
from urllib.parse import quote

from playwright.sync_api import expect

from tests.browser.visitors import HOSTILE, PHONE, go, press
from tests.support.aces import CLAIM, CLUSTER, Post, crowd
from tests.support.juries import community_with_juries, decide, open_ballots, standing, vote
from tests.support.review import RULES, report
from tests.support.stack import ok


def test_the_overview_charts_what_happened(stack, visitors):
    community = stack.community(*RULES)
    posted = [community.post(text) for text in ("Hello.", "You oaf.", "An oaf!", "A turnip.")]
    ok(community.http.post(f"/comments/{posted[1]['id']}/send-anyway"))
    community.rule_on(posted[1]["id"])

    page = visitors.moderator(community, "overview")

    def chart(name):
        return page.get_by_role("region", name=name)

    expect(page.get_by_text("75% flagged")).to_be_visible()
    expect(chart("Volume").locator("title").last).to_contain_text("Allowed: 1 Warned: 2 Blocked: 1")
    expect(chart("Violations by rule").get_by_role("listitem")).to_have_text(["rude2", "banned1"])
    expect(chart("What warned authors do")).to_contain_text("Sent it anyway1 · 100%")
    expect(chart("Overturned verdicts")).to_contain_text("false alarm1 · 100%")
    expect(chart("Time in review")).to_contain_text("Under a minute1 · 100%")


def test_a_jurys_votes_appear_as_they_come_beside_the_odds(stack, visitors):
    community = community_with_juries(stack)
    ballots = open_ballots(community, community.post(f"A turnip {HOSTILE}"), asked=3)
    page = visitors.moderator(community, "juries")
    expect(page.get_by_text("0 of 3 have voted")).to_be_visible()

    vote(community, ballots[:1], publish=False)
    # In this order, or for a moment there are more trolls than members, and that is refused.
    page.get_by_label("Trolls among them").fill("2")
    page.get_by_label("Members", exact=True).fill("5")

    expect(page.get_by_text("1 discard")).to_be_visible()
    # Three of the ten possible juries hold both trolls.
    expect(page.get_by_role("row", name="A malicious comment")).to_contain_text("70.00%")
    expect(page.get_by_text("a pool of 8 members. A gang of 8")).to_be_visible()

    page = visitors.moderator(community_with_juries(stack, members=2), "juries")
    expect(page.get_by_text("A jury needs 3 members, and 2 can be drawn")).to_be_visible()


def test_a_suspension_is_lifted(stack, visitors):
    community = community_with_juries(stack, penalties={"strikes": 1})
    author = "<b>ann & co?"
    decide(community, community.post("A turnip", author=author), publish=False)
    page = visitors.moderator(community, "juries")
    suspended = page.get_by_role("region", name="Suspended members")
    expect(suspended.get_by_role("listitem")).to_contain_text(author)

    press(suspended, "Lift")
    press(page.get_by_role("dialog"), "Lift")

    expect(suspended).to_contain_text("Nobody is suspended.")
    assert standing(community, quote(author))["suspension"] is None


def test_an_evaluation_is_started_followed_and_overruled(stack, visitors):
    community = crowd(stack)
    post = Post(community)
    page = visitors.moderator(community, "evaluations")
    press(page, "Evaluate a post")
    page.get_by_label("The post's id").fill(HOSTILE)
    page.get_by_label("Its topic cluster").fill(CLUSTER)
    visitors.expect_refusals(404)
    press(page, "Start")
    expect(page.get_by_role("alert")).to_be_visible()
    page.get_by_label("The post's id").fill(post.id)
    press(page, "Start")
    expect(page.get_by_text("Stage 1", exact=True)).to_be_visible()
    expect(page.get_by_text(CLAIM)).to_be_visible()

    post.finish()
    page.get_by_label("Show").select_option("Finished")
    expect(page.get_by_text("Distrusted")).to_be_visible()
    ok(community.http.post(f"{post.path}/evaluation/appeal", json={"reason": HOSTILE}))
    go(page, "Review")
    expect(page.get_by_text(f"The author says: {HOSTILE}")).to_be_visible()
    press(page, "Overrule")
    page.get_by_label("Show a banner").check()
    page.get_by_label("Banner (optional)").fill(HOSTILE)
    page.get_by_role("dialog").get_by_label("Note for the audit log").fill(HOSTILE)
    press(page.get_by_role("dialog"), "Overrule")

    expect(page.get_by_text("The queue is clear")).to_be_visible()
    page.go_back()
    expect(page.get_by_role("listitem").filter(has_text="Overruled")).to_contain_text(HOSTILE)
    assert post.evaluation["actions"] == ["banner"]


def test_every_page_loads_fits_a_phone_and_labels_its_controls(stack, visitors):
    long = HOSTILE + "w" * 140
    own = {"id": "w" * 64, "text": long, "violating": [long]}
    community = stack.community(own, *RULES, name=long, scouts={})
    comment = community.post(long, author=long, id=long[:20])
    community.rule_on(comment["id"])
    ok(report(community, comment, member=long[1:], reason=long))
    key = ok(community.http.post("/keys", json={"role": "moderator", "name": long}))["key"]
    page = visitors.moderator(community, "overview", key, viewport=PHONE, color_scheme="dark")

    too_wide = []

    def links(selector):
        return page.locator(selector).evaluate_all("(links) => links.map((link) => link.href)")

    def visit(address):
        page.goto(address)
        fragment = address.partition("#")[2]
        expect(page.locator(f"[aria-current][href='#{fragment}']")).to_be_visible()
        expect(page.locator(".loading")).to_have_count(0)
        expect(page.get_by_role("alert")).to_have_count(0)
        if page.evaluate("document.documentElement.scrollWidth") > PHONE["width"]:
            too_wide.append(fragment)
        unnamed = re.findall(
            r"^ *- (?:button|link|textbox|combobox|checkbox|radio|spinbutton|searchbox)(?! \").*",
            page.locator("body").aria_snapshot(),
            re.MULTILINE,
        )
        assert unnamed == [], address

    pages = links(".sidebar nav a")
    assert len(pages) >= 8
    for address in pages:
        visit(address)
        for tab in links(".tabs a")[1:]:
            visit(tab)
    assert too_wide == []
