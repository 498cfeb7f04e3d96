from playwright.sync_api import expect

from tests.browser.visitors import HOSTILE, press
from tests.support.stack import ok


def test_a_key_signs_in_and_is_kept_nowhere(stack, visitors):
    community = stack.community(name=HOSTILE)
    key = community.key("moderator")
    visitors.expect_refusals(401)
    page = visitors.stranger(f"{stack.url}/#/{community.id}/settings/keys")

    page.get_by_label("Key").fill(HOSTILE)
    page.get_by_label("Your name").fill(HOSTILE)
    press(page, "Sign in")
    expect(page.get_by_role("alert")).to_have_text("This key is unknown, or was revoked.")
    page.get_by_label("Key", exact=True).fill(key)
    press(page, "Sign in")

    expect(page.get_by_text(f"{HOSTILE} via moderator")).to_be_visible()
    expect(page.get_by_role("row", name="Yours")).to_be_visible()
    stored = page.evaluate("JSON.stringify([localStorage, sessionStorage, location.href])")
    assert key not in stored + str(page.context.cookies())
    assert page.evaluate("document.cookie") == ""

    press(page, "Sign out")
    expect(page.get_by_role("heading", name="Sign in")).to_be_visible()
    assert page.context.cookies() == []


def test_a_used_link_says_so_and_leaves_the_address_bar(stack, visitors):
    link = ok(stack.admin.post("/v1/sign-in-links"))["path"]
    code = link.partition("=")[2]
    ok(stack.client(None).post("/console/session", json={"link": code}))
    visitors.expect_refusals(401)

    page = visitors.stranger(stack.url + link)

    expect(page.get_by_text("This link has been used")).to_be_visible()
    assert code not in page.url


def test_what_was_typed_outlasts_the_session(stack, visitors):
    community = stack.community()
    first = ok(community.http.post("/keys", json={"role": "moderator"}))
    page = visitors.moderator(community, "settings/keys", first["key"])
    press(page, "New key")
    page.get_by_label("Name", exact=True).fill(HOSTILE)
    visitors.expect_refusals(401)

    # Not a click: the page's own polling may find the session ended first, and cover the button.
    page.context.clear_cookies()
    page.get_by_role("button", name="Make key", include_hidden=True).dispatch_event("click")
    press(page.get_by_role("dialog", name="Your session has ended"), "Close")
    expect(page.get_by_label("Name", exact=True)).to_have_value(HOSTILE)
    press(page, "Sign in again")
    page.get_by_label("Key", exact=True).fill(first["key"])
    press(page, "Sign in")

    made = stack.client(page.get_by_label("Secret").input_value(), community.path)
    assert made.get("/events").status_code == 200
    press(page, "Done")
    press(page.get_by_role("row", name=HOSTILE), "Revoke")
    press(page.get_by_role("dialog"), "Revoke")
    expect(page.get_by_role("row", name=HOSTILE)).to_contain_text("Revoked")
    assert made.get("/events").status_code == 401
