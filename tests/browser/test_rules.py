"""Writing, trying and saving rules."""

from playwright.sync_api import expect

from tests.browser.visitors import HOSTILE, go, press
from tests.support.stack import ADMIN_KEY, ok, unique

FRUIT = {"id": "fruit", "text": "No fruit.", "words": ["apple"]}
SELLING = (
    "Selling two tickets for Friday, DM me",
    "Who wants to buy my premiere ticket? $40",
    "I have spare tickets for sale, cash only",
    "Tickets going cheap, message me for the price",
    "Two tickets for sale, best offer wins",
    "Buy my ticket for half price, DM me",
)
CHATTING = (
    "What a great ending that was",
    "The score in the second half is wonderful",
    "Has anyone seen the restored print?",
    "I did not enjoy the pacing",
    "Her first film is still her best",
    "That long take must have taken weeks",
)


def saved(community):
    return {rule["id"]: rule for rule in ok(community.stack.admin.get(community.path))["rules"]}


def opened(page, rule_id):
    rule = page.get_by_role("group", name=rule_id, exact=True)
    rule.locator("summary").first.click()
    return rule


def save(page):
    press(page, "Save rules")
    expect(page.get_by_role("region", name="Unsaved changes")).to_be_hidden()


def test_a_newcomer_makes_a_community_and_tests_a_rule_of_their_own(stack, visitors):
    taken, name = stack.community(), unique("films")
    visitors.expect_refusals(409)
    page = visitors.moderator(taken, "overview", ADMIN_KEY)
    page.get_by_role("link", name="New community").click()
    page.get_by_label("Name", exact=True).fill(HOSTILE)
    page.get_by_label("What it is about").fill(HOSTILE)
    page.get_by_label("Id", exact=True).fill(taken.id)
    press(page, "Create community")
    expect(page.get_by_role("alert")).to_contain_text("is taken")
    page.get_by_label("Id", exact=True).fill(name)
    press(page, "Create community")

    page.get_by_label("New rule").fill("No selling of tickets.")
    page.keyboard.press("Enter")
    rule = page.get_by_role("group", name="no-selling-tickets")
    expect(rule).to_contain_text("Needs examples")
    for label, texts in (("Violating example", SELLING), ("Allowed example", CHATTING)):
        rule.get_by_label(label).focus()
        for text in texts:
            page.keyboard.insert_text(text)
            page.keyboard.press("Enter")
    expect(rule.locator("summary").first).to_contain_text("Ready")

    text = "I am selling a spare ticket, message me for the price"
    playground = page.get_by_role("region", name="Playground")
    playground.get_by_label("Comment to try").fill(text)
    expect(playground).to_contain_text("no-selling-tickets: ")
    expect(playground).to_contain_text("Embedded model · ")
    press(playground, "Breaks: keep as a violating example of no-selling-tickets")
    assert len(ok(stack.admin.get(f"/v1/communities/{name}"))["rules"]) == 4
    save(page)

    own, *presets = ok(stack.admin.get(f"/v1/communities/{name}"))["rules"]
    assert (own["violating"], own["allowed"]) == ([*SELLING, text], list(CHATTING))
    assert [each["preset"] for each in presets] == ["civility", "hate", "spam", "threats"]


def test_the_playground_marks_code_points_under_the_unsaved_draft(stack, visitors):
    community = stack.community(FRUIT)
    page = visitors.moderator(community, "rules")
    rule = opened(page, "fruit")
    rule.get_by_label("Wording").fill(HOSTILE)
    rule.get_by_label("Words and phrases").fill(f"apple\npear\n{HOSTILE}")
    rule.get_by_text("More options").click()
    rule.get_by_label("What the author is told").fill(HOSTILE)
    playground = page.get_by_role("region", name="Playground")
    playground.get_by_text("Options").click()
    playground.get_by_label("In reply to").fill(HOSTILE)

    playground.get_by_label("Comment to try").fill("🍐🍐 <img data-hostile> a pear 🍐 or an apple")

    expect(playground.locator("mark")).to_have_text(["pear", "apple"])
    expect(playground).to_contain_text(f"fruit: {HOSTILE}")
    assert community.check("A pear")["decision"] == "allow"
    visitors.expect_refusals(422)
    rule.get_by_label("Link domains").fill(HOSTILE)
    expect(playground.get_by_role("alert")).to_contain_text('Rule "fruit": domains[0]')
    rule.get_by_label("Link domains").fill("")
    rule.get_by_label("Patterns", exact=True).fill(f"({HOSTILE}")
    expect(playground.get_by_role("alert")).to_contain_text("not a valid RE2 pattern")


def test_an_edit_outlasts_a_failed_save_and_a_reload(stack, visitors):
    community = stack.community("spam")
    page = visitors.moderator(community, "rules")
    opened(page, "spam").get_by_label("Allowed example").fill(HOSTILE)
    visitors.expect_refusals("ERR_FAILED")
    page.route(f"**{community.path}", lambda route: route.abort())

    press(page, "Save rules")
    expect(page.get_by_role("alert")).to_contain_text("Not saved. Comity cannot be reached.")
    page.reload()
    expect(page.get_by_role("alert")).to_contain_text("This could not be loaded")
    page.unroute_all()
    press(page, "Try again")
    save(page)

    assert saved(community)["spam"]["allowed"] == [HOSTILE]
    assert saved(community)["spam"]["text"] is None


def test_two_moderators_edits_are_merged_and_a_clash_is_asked_about(stack, visitors):
    spare = {"id": "spare", "text": "No spares.", "words": ["spare"]}
    community = stack.community(FRUIT, spare, "spam")
    page = visitors.moderator(community, "rules")
    rule = opened(page, "fruit")
    rule.get_by_label("Wording").fill("Mine.")
    rule.get_by_label("When it is broken").select_option("block")
    rule.get_by_label("Words and phrases").fill("pear")
    press(opened(page, "spare"), "Remove")
    theirs = FRUIT | {"text": HOSTILE, "action": "review", "words": ["apple", "plum"]}
    community.save(theirs, spare, "hate", name="Renamed")

    press(page, "Save rules")
    page.get_by_role("group", name="fruit: text").get_by_label("Theirs").check()
    page.get_by_role("group", name="fruit: action").get_by_label("Yours").check()
    press(page, "Save")
    expect(page.get_by_text("Saved as version")).to_be_visible()

    rules = saved(community)
    assert list(rules) == ["fruit", "hate"]
    fruit = rules["fruit"]
    assert (fruit["text"], fruit["action"], fruit["words"]) == (HOSTILE, "block", ["pear", "plum"])
    assert ok(stack.admin.get(community.path))["name"] == "Renamed"


def test_a_backtest_shows_what_the_draft_changes_and_history_takes_it_back(stack, visitors):
    community = stack.community(FRUIT)
    for text in (f"A pear {HOSTILE}", "An apple", "A stone"):
        community.post(text)
    page = visitors.moderator(community, "rules")
    opened(page, "fruit").get_by_label("Words and phrases").fill("apple\npear")

    go(page, "Backtest")
    press(page, "Run backtest")

    changed = page.get_by_role("region", name="Before and after").get_by_role("listitem")
    expect(changed).to_have_text(f"BeforeAllowAfterWarnfruitA pear {HOSTILE}Show text")
    expect(page.get_by_role("meter", name="Progress")).to_have_attribute("aria-valuenow", "100")
    go(page, "Edit and try")
    save(page)
    go(page, "History")
    press(page.get_by_role("row", name="Created"), "Compare")
    expect(page.get_by_role("dialog").get_by_role("row", name="words")).to_contain_text("pear")
    press(page, "Roll back to version 1")
    expect(page.get_by_role("button", name="Compare")).to_have_count(3)
    assert saved(community)["fruit"]["words"] == ["apple"]


def test_rules_are_exported_and_imported_as_a_file(stack, visitors):
    community = stack.community(FRUIT)
    page = visitors.moderator(community, "rules/history")
    with page.expect_download() as download:
        press(page, "Export")
    edited = download.value.path().read_bytes().replace(b"apple", "사과".encode())

    press(page, "Import")
    file = {"name": "rules.yaml", "mimeType": "text/plain", "buffer": edited}
    page.get_by_label("Rules file").set_input_files(file)
    press(page.get_by_role("dialog"), "Import")

    expect(page.get_by_text("Changed fruit")).to_be_visible()
    assert saved(community)["fruit"]["words"] == ["사과"]


def test_presets_are_added_a_rule_is_renamed_and_pasted_lines_become_examples(stack, visitors):
    community = stack.community(FRUIT)
    permissions = ["clipboard-read", "clipboard-write"]
    page = visitors.moderator(community, "rules", permissions=permissions)
    press(page, "Add a preset")
    page.get_by_role("checkbox", name="Politics").check()
    press(page, "Add")
    page.get_by_label("New rule").fill(HOSTILE)
    press(page, "Add rule")
    texts = [f"{number} {HOSTILE}" for number in range(10)]
    page.evaluate("(text) => navigator.clipboard.writeText(text)", "\r\n".join(texts))
    page.keyboard.press("ControlOrMeta+v")
    expect(page.get_by_label("Violating example")).to_have_count(11)

    press(page, "Rename")
    page.get_by_label("Id", exact=True).fill("fruit")
    page.keyboard.press("Enter")
    expect(page.get_by_role("dialog")).to_contain_text('The id "fruit" is taken')
    page.get_by_label("Id", exact=True).fill("규칙")
    page.keyboard.press("Enter")
    # Only the latest examples are drawn. An edit among them must keep the rest.
    expect(page.get_by_role("button", name="Show earlier (2 examples)")).to_be_visible()
    page.get_by_role("button", name="Remove this example").first.click()
    save(page)

    rules = saved(community)
    assert list(rules) == ["규칙", "politics", "fruit"]
    assert (rules["규칙"]["text"], rules["규칙"]["violating"]) == (HOSTILE, texts[:2] + texts[3:])


def test_a_rule_shows_what_it_would_flag_and_unlearns_an_example(stack, visitors):
    community = stack.community(FRUIT | {"shadow": True}, "spam")
    community.post(f"An apple {HOSTILE}")
    community.rule_on(community.post(f"Buy now {HOSTILE}")["id"], "spam")
    page = visitors.moderator(community, "rules")

    press(opened(page, "fruit"), "What it would flag")
    expect(page.get_by_role("dialog").locator("mark")).to_have_text("apple")
    press(page, "Close")
    press(opened(page, "spam"), "Learned examples")
    press(page, "Unlearn this example")

    expect(page.get_by_text("Nothing learned this way yet")).to_be_visible()
    assert ok(community.http.get("/rules/spam/examples"))["items"] == []


def test_a_learned_word_is_removed_and_restored_on_the_rules_card(stack, visitors):
    misses = ["Found another snorkler", "Only a snorkler would", "She plays like a snorkler"]
    community = stack.community({"preset": "hate", "violating": misses})
    page = visitors.moderator(community, "rules")
    rule = opened(page, "hate")

    press(rule, "Remove the word snorkler")
    save(page)
    assert saved(community)["hate"]["ignored_words"] == ["snorkler"]
    press(rule, "Restore the word snorkler")
    save(page)

    assert not saved(community)["hate"].get("ignored_words")
    expect(rule.get_by_text("Counts against a text")).to_be_visible()
