"""Conditions, limits, the lockdown and conversations in the console."""

from playwright.sync_api import expect

from tests.browser.visitors import HOSTILE, press
from tests.support.stack import ok


def test_a_moderator_sets_and_tries_a_condition_and_a_limit(stack, visitors):
    community = stack.community("links", "flooding")
    page = visitors.moderator(community, "rules")
    links, flooding = (page.get_by_role("group", name=n, exact=True) for n in ("links", "flooding"))
    for rule in (links, flooding):
        rule.locator("summary").first.click()

    flooding.get_by_label("Most messages that pass").fill("3")
    links.get_by_text("Who, where and exceptions").click()
    links.get_by_label("Account's days under").first.fill("7")
    links.get_by_label("Allowed domains").fill("good.com")
    page.get_by_label("Comment to try").fill("see bad.com")
    expect(page.locator(".verdict")).to_contain_text("Allow")
    page.get_by_text("Options", exact=True).click()
    page.get_by_label("Their account's days").fill("2")
    expect(page.locator(".verdict")).to_contain_text("Warn")
    press(page, "Save rules")
    expect(page.get_by_role("region", name="Unsaved changes")).to_be_hidden()

    first, second = ok(stack.admin.get(community.path))["rules"]
    assert (first["when"]["account_days_under"], first["allowed_domains"]) == (7, ["good.com"])
    assert second["messages"] == 3


def test_a_moderator_holds_new_accounts_and_sees_where_a_reply_stands(stack, visitors):
    community = stack.community()
    community.post(HOSTILE, id="first", author="bob")
    page = visitors.moderator(community, "review/queue")

    press(page, "Hold new accounts")
    press(page, "Hold them")
    expect(page.get_by_text("Holding new accounts")).to_be_visible()
    place = {"channel": "help", "title": HOSTILE, "url": "https://forum.example/t/1"}
    community.post("Hello there", context=place | {"reply_to": "first"})

    item = page.get_by_role("article", name="Selected item")
    expect(item.locator("details li")).to_contain_text(HOSTILE)
    expect(item).to_contain_text("#help")
    expect(item.get_by_role("link", name="Open where")).to_have_attribute("href", place["url"])
    press(page, "Stop holding")
    expect(page.get_by_role("button", name="Hold new accounts")).to_be_visible()
