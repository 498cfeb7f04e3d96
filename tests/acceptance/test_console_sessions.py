"""How the console is served, and its sessions, without a browser."""

import pytest

from comity_gateway.community.access.throttle import MAX_FAILURES
from tests.support.members import add_members
from tests.support.stack import ADMIN_KEY, Stack, ok, problem


def signed_in(stack, **secret):
    client = stack.client(None)
    client.headers["X-CSRF-Token"] = ok(client.post("/console/session", json=secret))["csrf_token"]
    return client


def link_of(client):
    return ok(client.post("/v1/sign-in-links"))["path"].partition("=")[2]


@pytest.mark.parametrize("path", ["/", "/console/assets/lib/dom.js"])
def test_files_need_no_key_and_carry_a_strict_policy(stack, path):
    client = stack.client(None)
    response = client.get(path)

    policy = response.headers["content-security-policy"]
    assert response.status_code == 200
    assert "default-src 'none'" in policy
    assert "unsafe-" not in policy
    assert client.get(path, headers={"If-None-Match": response.headers["etag"]}).status_code == 304


@pytest.mark.parametrize("path", ["%2e%2e/files.py", "lib", "%00", "x" * 5000, "%2Fsessions.py"])
def test_only_assets_are_served(stack, path):
    problem(stack.client(None).get(f"/console/assets/{path}"), 404)


def test_the_cookie_is_guarded_and_named_for_its_port(stack):
    answers = [
        stack.client(None).post("/console/session", json={"key": ADMIN_KEY}, headers=headers)
        for headers in ({}, {"X-Forwarded-Proto": "https"})
    ]

    plain, secure = (answer.headers["set-cookie"] for answer in answers)
    assert plain.startswith(f"comity_session_{stack.port}=")
    assert {"HttpOnly", "SameSite=strict"} <= set(plain.split("; "))
    assert ("; Secure" in plain, "; Secure" in secure) == (False, True)


def test_neither_half_of_a_session_works_alone(stack):
    client, other = signed_in(stack, key=ADMIN_KEY), signed_in(stack, key=ADMIN_KEY)
    ok(client.get("/v1/presets"))

    token = client.headers.pop("X-CSRF-Token")
    problem(client.get("/console/session"), 401)
    problem(client.put("/v1/communities/forged", json={"rules": []}), 401)
    problem(other.get("/v1/presets", headers={"X-CSRF-Token": token}), 401)
    problem(stack.client(None).get("/v1/presets", headers={"X-CSRF-Token": token}), 401)


def test_a_form_on_another_site_cannot_sign_in(stack):
    response = stack.client(None).post(
        "/console/session",
        content=f'{{"key": "{ADMIN_KEY}"}}',
        headers={"Content-Type": "text/plain"},
    )
    assert "application/json" in problem(response, 403)


def test_a_session_reaches_what_its_key_does_and_ends_with_it(stack):
    community, other = stack.community(), stack.community()
    key = ok(community.http.post("/keys", json={"role": "moderator"}))
    client = signed_in(stack, key=key["key"], name="Ann")
    link = link_of(client)
    ok(client.patch(community.path, json={"name": "Renamed"}))
    problem(client.get(other.path), 403)
    assert ok(community.http.get("/audit"))["items"][0]["actor"].startswith("Ann via moderator")

    ok(community.http.delete(f"/keys/{key['id']}"))

    problem(client.get(community.path), 401)
    problem(client.post("/console/session", json={"link": link}), 401)


def test_signing_out_ends_the_session_on_the_server(stack):
    client = signed_in(stack, key=ADMIN_KEY)
    cookies = dict(client.cookies)

    ok(client.delete("/console/session"))

    client.cookies.update(cookies)
    problem(client.get("/v1/presets"), 401)


def test_sessions_and_links_expire(stack):
    community = stack.community()
    key = ok(community.http.post("/keys", json={"role": "moderator"}))
    client = signed_in(stack, key=key["key"])
    link = link_of(client)

    stack.sql("UPDATE console_passes SET expires_at = now() WHERE key_id = $1", key["id"])

    problem(client.get(community.path), 401)
    problem(client.post("/console/session", json={"link": link}), 401)


def test_only_moderators_sign_in(stack):
    community = stack.community()
    (member,) = add_members(community, 1)
    token = ok(community.http.post(f"/members/{member}/tokens"))["token"]

    for key in (community.key("platform"), token):
        client = stack.client(key)
        problem(client.post("/console/session", json={"key": key}), 403)
        problem(client.post("/v1/sign-in-links"), 403)


def test_failed_sign_ins_are_throttled_by_address(stack):
    def sign_in(key, address):
        # As a proxy on this machine would pass it on.
        headers = {"X-Forwarded-For": address}
        return stack.client(None).post("/console/session", json={"key": key}, headers=headers)

    for _ in range(MAX_FAILURES):
        ok(sign_in(ADMIN_KEY, "127.0.0.2"))
        problem(sign_in("a guess", "127.0.0.2"), 401)

    refused = sign_in(ADMIN_KEY, "127.0.0.2")
    assert "too many" in problem(refused, 429)
    assert 1 <= int(refused.headers["retry-after"]) <= 60
    ok(sign_in(ADMIN_KEY, "127.0.0.3"))
    stack.sql("UPDATE sign_in_attempts SET expires_at = now()")
    ok(sign_in(ADMIN_KEY, "127.0.0.2"))


def test_a_session_works_on_every_copy_of_the_gateway(stack, tmp_path):
    client = signed_in(stack, key=ADMIN_KEY)

    with Stack(stack.urls, tmp_path, services=["gateway"]) as second:
        # As a load balancer would pass it on.
        headers = {"Host": f"127.0.0.1:{stack.port}"}
        assert ok(client.get(f"{second.url}/console/session", headers=headers))["role"] == "admin"
