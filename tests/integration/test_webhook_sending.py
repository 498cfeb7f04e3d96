"""Single attempts, over real connections to the test's own receiver."""

import ssl
import threading
from ipaddress import ip_address, ip_network

import httpcore2
import pytest
import trustme

from comity_gateway.community.webhooks import sending
from comity_gateway.community.webhooks.network import GuardedNetwork
from tests.support.receiver import Receiver


async def to_the_receiver(host):
    return [ip_address("127.0.0.1")]


NETWORK = GuardedNetwork([ip_network("127.0.0.1")], to_the_receiver, httpcore2.AnyIOBackend())


async def attempt(url, timeout=30, tls=None):
    async with httpcore2.AsyncConnectionPool(tls, network_backend=NETWORK) as pool:
        return await sending.send(pool, url, [], "msg", b"{}", timeout)


async def test_tls_is_checked_against_the_name_and_not_the_pinned_address():
    authority = trustme.CA()
    server, client = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER), ssl.create_default_context()
    authority.issue_cert("forum.example").configure_cert(server)
    authority.configure_trust(client)

    with Receiver(server) as receiver:
        right = await attempt(f"https://forum.example:{receiver.port}/", tls=client)
        wrong = await attempt(f"https://other.example:{receiver.port}/", tls=client)

    assert right.succeeded
    assert "certificate was refused" in wrong.error
    assert [post.headers["host"] for post in receiver.posts] == [f"forum.example:{receiver.port}"]


async def test_silence_ends_at_the_timeout():
    release = threading.Event()
    with Receiver() as receiver:
        receiver.respond = lambda post: 200 if release.wait(30) else 500
        late = await attempt(receiver.url, timeout=0.2)
        release.set()

    assert (late.status, late.error) == (None, "no answer in time")


@pytest.mark.parametrize(
    ("answer", "expected"),
    [
        ((429, {"Retry-After": "90"}), (429, None, 90)),
        ((200, {"Content-Length": "999999999"}), (200, None, None)),
        ((200, {"Content-Length": "?"}), (None, "the answer was not HTTP", None)),
    ],
)
async def test_odd_answers_are_read_or_named(answer, expected):
    with Receiver() as receiver:
        receiver.respond = lambda post: answer
        made = await attempt(receiver.url)

    assert (made.status, made.error and made.error[-23:], made.retry_after_seconds) == expected


async def test_a_proxy_in_the_environment_is_not_used(monkeypatch):
    with Receiver() as receiver, Receiver() as proxy:
        for name in "http_proxy", "HTTP_PROXY", "ALL_PROXY":
            monkeypatch.setenv(name, proxy.url)
        async with sending.connections(NETWORK) as pool:
            await sending.send(pool, f"http://forum.example:{receiver.port}/", [], "m", b"{}", 30)

    assert (len(receiver.posts), proxy.posts) == (1, [])
