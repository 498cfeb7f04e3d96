from playwright.sync_api import expect

from tests.browser.visitors import HOSTILE, go, press
from tests.support.aces import Post, crowd
from tests.support.juries import community_with_juries, decide
from tests.support.launcher import wait_for
from tests.support.members import add_members
from tests.support.stack import ok

BANNED = {"id": "marrows", "text": f"No marrows. {HOSTILE}", "words": ["marrow"], "action": "block"}


def test_a_member_earns_and_spends_coins_that_no_other_member_sees(stack, visitors):
    community = community_with_juries(stack, members=2, size=2)
    rewards = {
        "quests": [{"id": "one", "name": f"Quest {HOSTILE}", "tasks": 1, "coins": 9}],
        "catalogue": [
            {"id": "gift", "name": f"Gift {HOSTILE}", "description": HOSTILE, "price": 4},
            {"id": "boat", "name": "A boat", "price": 50},
        ],
    }
    ok(stack.admin.patch(community.path, json={"rewards": rewards}))
    page = visitors.member(community, "member-0", "&page=profile")
    press(page, f"Accept: Quest {HOSTILE}")
    expect(page.get_by_text("0 of 1", exact=True)).to_be_visible()

    decide(community, community.post("A turnip."), publish=True)
    wait_for(lambda: ok(community.http.get("/members/member-0/coins"))["balance"] == 10, "pay")
    go(page, "Coins")
    expect(page.get_by_text("40 more needed")).to_be_visible()
    press(page, f"Redeem: Gift {HOSTILE}")

    def lose_the_reply(route):
        route.fetch()
        route.abort()

    visitors.expect_refusals("ERR_FAILED")
    page.route("**/redemptions", lose_the_reply, times=1)
    press(page, "Spend 4 coins")
    expect(page.get_by_role("alert")).to_contain_text("cannot be reached")
    press(page, "Spend 4 coins")
    expect(page.get_by_role("region", name="Balance")).to_contain_text("6 coins")

    go(page, "Profile")
    page.get_by_label("Opt out of all tasks").check()
    expect(page.get_by_text("Saved.")).to_be_visible()
    go(page, "Tasks")
    expect(page.get_by_text("You have opted out")).to_be_visible()

    other = visitors.member(community, "member-1", "&profile=member-0")
    expect(other.get_by_role("region", name="Statistics")).to_contain_text("1 day")
    expect(other.get_by_text("Adventurer, earned")).to_be_visible()
    expect(other.get_by_role("region")).to_have_count(2)
    expect(other.get_by_role("main")).not_to_contain_text("coins")


def test_an_author_appeals_a_removal_and_an_evaluation_and_learns_the_outcomes(stack, visitors):
    community = crowd(stack, BANNED, panel=1)
    (author,) = add_members(community, 1, "author")
    removed = community.post(f"🥒 A marrow. {HOSTILE}", author=author)
    community.post("Someone else's marrow.")
    post = Post(community, f"Sea water heals. {HOSTILE}", author=author).start()
    post.finish()

    page = visitors.member(community, author, "&page=appeals")
    expect(page.locator("mark")).to_have_text("marrow")
    expect(page.get_by_text(BANNED["text"])).to_be_visible()
    for text in ("A marrow.", "Sea water heals."):
        entry = page.get_by_role("listitem").filter(has_text=text)
        press(entry, "Appeal")
        page.get_by_label("Why was the decision wrong?").fill(f"Unfair {HOSTILE}")
        press(page, "Send appeal")
        expect(entry).to_contain_text(f"You wrote: Unfair {HOSTILE}")
        expect(entry).to_contain_text("waiting for a moderator")

    community.rule_on(removed["id"])
    ok(community.http.post(f"{post.path}/evaluation/ruling", json={"overrule": None}))
    page.reload()
    expect(page.get_by_role("listitem")).to_contain_text(["was granted", "was denied"])
    expect(page.get_by_role("button", name="Appeal")).to_have_count(0)
