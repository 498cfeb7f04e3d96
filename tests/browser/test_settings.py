"""A community's settings and webhooks."""

from playwright.sync_api import expect

from tests.browser.visitors import HOSTILE, go, press
from tests.support.receiver import Receiver
from tests.support.stack import ok


def save(page):
    expect(page.get_by_role("button", name="Discard")).to_be_visible()
    press(page, "Save settings")
    expect(page.get_by_role("button", name="Discard")).to_be_hidden()


def test_saving_keeps_another_moderators_change_and_warns_of_a_clash(stack, visitors):
    community = stack.community("spam")
    page = visitors.moderator(community, "settings")
    page.get_by_label("Name", exact=True).fill(HOSTILE)
    page.get_by_label("What it is about").fill(HOSTILE)
    page.get_by_label("Hours to answer a warning").fill("1.1")
    community.save("hate", name=f"Theirs {HOSTILE}", tasks_per_day=3)
    page.reload()

    press(page, "Save settings")
    expect(page.get_by_role("alert")).to_contain_text('Somebody else has just set name to "Theirs')
    save(page)

    saved = ok(stack.admin.get(community.path))
    assert (saved["name"], saved["description"]) == (HOSTILE, HOSTILE)
    assert (saved["warning_lifetime_seconds"], saved["tasks_per_day"]) == (3960, 3)
    assert [rule["id"] for rule in saved["rules"]] == ["hate"]


def test_juries_evaluations_and_rewards_are_set_up(stack, visitors):
    community = stack.community()
    page = visitors.moderator(community, "settings/scouts")
    page.get_by_label("Use juries").check()
    save(page)
    page.get_by_label("Scouts on a fixed jury").fill("7")
    page.get_by_label("Quorum").fill("8")
    page.get_by_label("Penalise discarded comments").uncheck()
    visitors.expect_refusals(422)
    press(page, "Save settings")
    expect(page.get_by_role("alert")).to_contain_text("quorum must be at most")
    page.get_by_label("Quorum").fill("")
    save(page)

    go(page, "ACES")
    page.get_by_label("Answers from each group").fill("5")
    page.get_by_role("group", name="With a distrusted post").get_by_label("No sharing").uncheck()
    press(page.get_by_role("region", name="Reasons to trust a post"), "Add reason")
    page.keyboard.insert_text(HOSTILE)
    save(page)
    go(page, "Rewards")
    press(page, "Add item")
    catalogue = page.get_by_role("region", name="Catalogue")
    for name, value in {"Name": HOSTILE, "Description": HOSTILE, "Price": "4"}.items():
        catalogue.get_by_label(name).fill(value)
    page.get_by_role("region", name="Quests").get_by_label("Name").first.fill(HOSTILE)
    save(page)

    saved = ok(stack.admin.get(community.path))
    scouts, aces, rewards = saved["scouts"], saved["aces"], saved["rewards"]
    assert (scouts["size"], scouts["quorum"], scouts["penalties"]) == (7, None, None)
    assert (aces["panel"], aces["policy"]["distrusted"]) == (5, ["banner", "no_recommendation"])
    assert aces["reasons"]["yes"][-1]["label"] == rewards["quests"][0]["name"] == HOSTILE
    assert [(item["name"], item["price"]) for item in rewards["catalogue"]] == [(HOSTILE, 4)]


def test_a_webhook_is_added_tried_and_deleted(stack, visitors):
    community = stack.community()
    page = visitors.moderator(community, "settings/webhooks")
    with Receiver() as receiver:
        press(page, "New webhook")
        page.get_by_label("URL").fill(f"{receiver.url}/?{HOSTILE}")
        page.get_by_label("Description").fill(HOSTILE)
        press(page, "Add webhook")
        secret = page.get_by_label("Secret", exact=True).input_value()
        press(page, "Done")

        press(page, "Deliveries")
        press(page, "Send a test event")

        expect(page.get_by_role("row", name="ping")).to_contain_text("Delivered")
        assert receiver.posts[0].verified(secret)["type"] == "ping"
        press(page, "Close")
        press(page, "Delete")
        press(page.get_by_role("dialog"), "Delete")
        expect(page.get_by_text("No webhooks yet")).to_be_visible()
