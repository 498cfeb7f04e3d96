import pytest

from tests.support.launcher import wait_for
from tests.support.stack import ok, problem

FRUIT = {"id": "fruit", "text": "No fruit.", "words": ["apple"]}
CATS = {"id": "cats", "text": "No cats.", "violating": ["My cat naps."], "allowed": ["Hi all."]}


def test_the_next_check_uses_the_new_rules_and_names_their_version(stack):
    community = stack.community(FRUIT)
    for version, word in enumerate(["pear", "apple", "pear", "apple"], start=2):
        community.save(FRUIT | {"words": [word]})
        verdict = community.check("An apple")
        assert verdict["ruleset_version"] == version
        assert verdict["decision"] == ("warn" if word == "apple" else "allow")


def test_what_get_gives_can_be_put_back_and_makes_no_version(stack):
    community = stack.community("civility", FRUIT, CATS, name="Pets")
    wait_for(lambda: ok(stack.admin.get(community.path))["readiness"], "the rules to be learned")
    before = ok(stack.admin.get(community.path))

    assert ok(stack.admin.put(community.path, json=before)) == before
    assert before["rules"][2]["violating"] == ["My cat naps."]


def test_changing_only_an_example_makes_a_version(stack):
    community = stack.community(CATS)

    saved = community.save(CATS | {"allowed": ["Good morning."]})
    assert (saved["ruleset_version"], saved["rules"][0]["allowed"]) == (2, ["Good morning."])


def test_saving_a_rule_reports_its_readiness(stack):
    community = stack.community()

    readiness = community.save("spam", CATS)["readiness"]
    assert readiness["spam"]["ready"]
    assert not readiness["cats"]["ready"]
    assert "example" in readiness["cats"]["advice"]


def test_any_field_of_a_preset_can_be_overridden(stack):
    community = stack.community({"preset": "civility", "action": "block", "reason": "Be kind."})

    verdict = community.check("You are an idiot and nobody wants you here.")
    assert (verdict["decision"], verdict["violations"][0]["reason"]) == ("block", "Be kind.")


def test_an_edit_based_on_an_old_revision_is_refused(stack):
    community = stack.community(FRUIT)
    etag = stack.admin.get(community.path).headers["etag"]
    community.save(FRUIT, name="Renamed")

    response = stack.admin.put(community.path, json={"rules": []}, headers={"If-Match": etag})
    assert "somebody else" in problem(response, 409)


def test_patch_changes_only_what_is_sent(stack):
    community = stack.community(CATS, name="Pets")

    patched = ok(stack.admin.patch(community.path, json={"fail_open": True}))
    assert (patched["name"], patched["fail_open"]) == ("Pets", True)
    assert patched["rules"][0]["allowed"] == ["Hi all."]


def test_communities_do_not_share_rules_or_cached_verdicts(stack):
    strict, lax = stack.community(FRUIT), stack.community()

    assert [c.check("An apple")["decision"] for c in (strict, lax)] == ["warn", "allow"]


@pytest.mark.parametrize("role", ["platform", "moderator"])
def test_no_key_reaches_another_community(stack, role):
    own, other = stack.community(FRUIT), stack.community(FRUIT)
    client = stack.client(own.key(role))
    paths = ok(client.get("/openapi.json"))["paths"]
    values = {"community": other.id, "key_id": "0" * 32}

    answers = {
        (method, path): client.request(
            method, path.format_map(_Values(values)), json={"rules": []}
        ).status_code
        for path, operations in paths.items()
        if "{community}" in path
        for method in operations
    }
    assert len(answers) > 10
    assert {route for route, status in answers.items() if status != 403} == set()
    assert [each["id"] for each in ok(client.get("/v1/communities"))["items"]] == [own.id]


class _Values(dict):
    def __missing__(self, name):
        return "1"


def test_a_platform_key_posts_but_cannot_moderate(stack):
    community = stack.community(FRUIT)
    platform = stack.client(community.key("platform"))

    ok(platform.post(f"{community.path}/comments", json={"id": "c", "author": "a", "text": "Hi"}))
    for refused in (
        platform.post(f"{community.path}/comments/c/ruling", json={"violates": []}),
        platform.post(f"{community.path}/keys", json={"role": "moderator"}),
        platform.put(community.path, json={"rules": []}),
    ):
        assert "needs a moderator key" in problem(refused, 403)


def test_a_key_is_stored_hashed_and_stops_working_once_revoked(stack):
    community = stack.community(FRUIT)
    issued = ok(community.http.post("/keys", json={"role": "platform", "name": "forum"}))
    client = stack.client(issued["key"])
    ok(client.get(community.path))

    assert issued["key"] not in repr(stack.sql("SELECT * FROM api_keys"))
    assert issued["key"] not in community.http.get("/keys").text
    ok(community.http.delete(f"/keys/{issued['id']}"))
    assert "revoked" in problem(client.get(community.path), 401)


def test_only_health_and_the_api_description_need_no_key(stack):
    stranger = stack.client(None)

    for path in ("/healthz", "/readyz", "/openapi.json"):
        ok(stranger.get(path))
    refused = stranger.post("/v1/communities/demo/checks", content=b"{")
    assert "Bearer" in problem(refused, 401)
    assert refused.headers["www-authenticate"] == "Bearer"


def test_lists_are_paged_by_cursor(stack):
    made = {stack.community().id for _ in range(3)}
    seen, cursor = [], {}
    while cursor is not None:
        page = ok(stack.admin.get("/v1/communities", params={"limit": 2, **cursor}))
        seen += [each["id"] for each in page["items"]]
        cursor = {"cursor": page["next"]} if page["next"] else None

    assert made <= set(seen)
    assert len(seen) == len(set(seen))
