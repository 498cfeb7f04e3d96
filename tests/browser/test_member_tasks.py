from playwright.sync_api import expect

from tests.browser.visitors import HOSTILE, go, press
from tests.support.aces import Post, crowd, say
from tests.support.juries import closed_jury, community_with_juries, open_ballots
from tests.support.launcher import wait_for
from tests.support.members import inbox
from tests.support.stack import ok

RULE = {"id": "marrows", "text": f"No marrows. {HOSTILE}", "words": ["marrow"]}


def fits_the_screen(page):
    return page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def test_a_scout_votes_names_the_rule_and_starts_a_streak(stack, visitors):
    community = community_with_juries(stack, RULE, members=1, size=1)
    text = f"turnip {HOSTILE} {'w' * 300}"
    first = community.post(text, author="the-author", context={"parent": f"Parent {HOSTILE}"})
    ((member, _),) = open_ballots(community, first)
    second = community.post("A second turnip.")
    open_ballots(community, second)

    page = visitors.member(community, member)
    for shown in (text, f"Parent {HOSTILE}", RULE["text"], "More tasks are waiting"):
        expect(page.get_by_role("main")).to_contain_text(shown)
    assert "the-author" not in page.content()
    assert fits_the_screen(page)
    page.get_by_label("If it breaks a rule").select_option("marrows")
    press(page, "Discard")

    expect(page.get_by_text("You have started a streak")).to_be_visible()
    assert closed_jury(community, first)["rule"] == "marrows"
    expect(page.get_by_text("A second turnip.")).to_be_visible()
    press(page, "Publish")
    expect(page.get_by_text("No tasks right now")).to_be_visible()
    closed_jury(community, second)
    statuses = [community.comment(comment["id"])["status"] for comment in (first, second)]
    assert statuses == ["removed", "published"]


def test_a_task_that_closed_meanwhile_gives_way_to_the_next_which_can_be_skipped(stack, visitors):
    community = community_with_juries(stack, members=1, size=1)
    first = community.post("A first turnip.")
    ((member, _),) = open_ballots(community, first)
    open_ballots(community, community.post("A second turnip."))
    visitors.expect_refusals(409)
    page = visitors.member(community, member)
    expect(page.get_by_text("A first turnip.")).to_be_visible()

    community.rule_on(first["id"])
    wait_for(lambda: len(inbox(community, member)) == 1, "the task to be taken back")
    press(page, "Publish")

    expect(page.get_by_role("status")).to_contain_text("This task is closed")
    expect(page.get_by_text("A second turnip.")).to_be_visible()
    press(page, "Skip this task")
    expect(page.get_by_text("Someone else will be asked")).to_be_visible()
    assert inbox(community, member) == []


def test_members_take_a_post_through_four_stages_to_its_banner(stack, visitors):
    reasons = {"no": [{"id": "first", "label": "Vague"}, {"id": "odd", "label": f"Odd {HOSTILE}"}]}
    community = crowd(stack, panel=1, reasons=reasons)
    post = Post(community, f"Sea water heals. {HOSTILE}", id=f"a&b={HOSTILE}").start()
    note = f"No study shows this. {HOSTILE}"
    visitors.expect_refusals("ERR_FAILED", 404)
    page = visitors.stranger("about:blank", viewport={"width": 320, "height": 640})

    def enter(stage, other_answer=say):
        """One of the stage's two members answers by the API, and the other opens their page."""
        post.reach(stage)
        native, volunteer = sorted(post.asked(), key=lambda asked: asked.member)
        post.answer_all([volunteer], other_answer)
        page.goto(ok(community.http.post(f"/members/{native.member}/tokens"))["url"])
        expect(page.get_by_text(f"stage {stage} of 4")).to_be_visible()
        expect(page.get_by_role("blockquote")).to_contain_text(HOSTILE)
        assert fits_the_screen(page)

    def send(name="Send"):
        press(page, name)
        expect(page.get_by_text("No tasks right now")).to_be_visible()

    enter(1)
    send("No")

    enter(2)
    page.get_by_label("Yes", exact=True).check()
    page.get_by_label("It fits what I know").check()
    page.get_by_label("No", exact=True).check()
    page.get_by_label(f"Odd {HOSTILE}").check()
    send()

    enter(3)
    chart = page.get_by_role("figure", name="How members answered")
    expect(chart.get_by_text("1 does not")).to_have_count(2)
    expect(chart).to_contain_text(f"Odd {HOSTILE}")
    page.get_by_label("Your declaration").fill(note)
    page.route("**/answer", lambda route: route.abort(), times=1)
    press(page, "Send")
    expect(page.get_by_role("alert")).to_contain_text("cannot be reached")
    page.reload()
    expect(page.get_by_label("Your declaration")).to_have_value(note)
    send()

    def pick_the_note(asked):
        return {"pick": next(d["id"] for d in asked.task["declarations"] if d["text"] == note)}

    enter(4, pick_the_note)
    page.get_by_label(note).check()
    send()

    assert post.ended()["banner"] == note
    go(page, "Results")
    page.get_by_role("link", name="See what members thought").click()
    banner = page.get_by_role("region", name="Banner")
    for words in (note, "Not trusted", "It is not a fact check.", "Cannot be shared"):
        expect(banner).to_contain_text(words)
    expect(chart).to_contain_text("Volunteers from other topics")
    assert fits_the_screen(page)

    page.evaluate("location.hash = 'post=unknown'")
    expect(page.get_by_text("Members have given no opinion of this post")).to_be_visible()
