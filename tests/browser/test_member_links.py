from urllib.parse import quote

from playwright.sync_api import expect

from tests.browser.visitors import HOSTILE, go
from tests.support.members import add_members
from tests.support.stack import ok


def test_a_token_leaves_the_address_and_travels_only_as_a_key(stack, visitors):
    community = stack.community(name=HOSTILE)
    member = f"{HOSTILE} 앤+#?"
    ok(community.http.put("/members", json={"items": [{"id": member}]}))
    minted = ok(community.http.post(f"/members/{quote(member)}/tokens"))
    assert minted["url"] == stack.url + minted["path"]
    page = visitors.stranger("about:blank")
    requests = []
    page.on("request", lambda request: requests.append(request))

    page.goto(minted["url"] + "&page=coins")
    expect(page.get_by_text("No coins yet")).to_be_visible()
    assert page.url == f"{stack.url}/member#page=coins"
    page.reload()
    go(page, "Profile")

    expect(page.get_by_role("heading", name=member)).to_be_visible()
    expect(page.get_by_role("banner")).to_contain_text(HOSTILE)
    assert any("authorization" in request.headers for request in requests)
    for request in requests:
        others = [value for name, value in request.headers.items() if name != "authorization"]
        assert minted["token"] not in f"{request.url.partition('#')[0]} {others}"
        assert not request.headers.get("referer")
    assert minted["token"] not in stack.log


def test_a_link_that_is_missing_mangled_or_revoked_says_what_to_do(stack, visitors):
    community = stack.community()
    (member,) = add_members(community, 1)
    visitors.expect_refusals(401)

    page = visitors.stranger(f"{stack.url}/member")
    expect(page.get_by_role("alert")).to_contain_text("This page needs your own link")
    page.goto(ok(community.http.post(f"/members/{member}/tokens"))["url"])
    expect(page.get_by_text("No tasks right now")).to_be_visible()

    ok(community.http.delete(f"/members/{member}/tokens"))
    page.evaluate("location.hash = 'page=coins'")
    expect(page.get_by_role("alert")).to_contain_text("This link has expired")

    page.goto(f"{stack.url}/member#community={community.id}&member={member}&token=cut…")
    expect(page.get_by_role("alert")).to_contain_text("This page needs your own link")


def test_the_console_opens_a_members_pages_only_if_they_are_simulated(stack, visitors):
    community = stack.community()
    (member,) = add_members(community, 1, clusters=[HOSTILE])
    page = visitors.moderator(community, "members")
    expect(page.get_by_text("members are not simulated")).to_be_visible()

    community.save(simulated=True)
    page.reload()
    with page.context.expect_page() as opened:
        page.get_by_role("button", name=f"Open the pages of {member}").click()

    expect(opened.value.get_by_role("banner")).to_contain_text(member)
    expect(opened.value.get_by_text("No tasks right now")).to_be_visible()
