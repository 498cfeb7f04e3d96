"""The address guard, as a function. Nothing here opens a socket or looks up a name."""

from ipaddress import IPv4Address, IPv6Address, ip_address, ip_network

import httpcore2
import pytest
from hypothesis import given
from hypothesis import strategies as st

from comity_core.domain.errors import InvalidInputError, StartupError
from comity_core.runtime.settings import read_settings
from comity_gateway.community.webhooks import sending
from comity_gateway.community.webhooks.guard import refusal
from comity_gateway.community.webhooks.models import WebhookInput
from comity_gateway.community.webhooks.network import GuardedNetwork
from comity_gateway.community.webhooks.settings import WebhookSettings
from comity_gateway.community.webhooks.store import require_allowed

KINDS = {
    "loopback": "127.0.0.1 127.255.255.254 ::1 ::ffff:127.0.0.1 2002:7f00:1:: 64:ff9b::7f00:1",
    "private": """
        10.0.0.1 172.16.0.0 172.31.255.255 192.168.1.1 100.64.0.1 100.100.100.200 fd00:ec2::254
        fec0::1 2600::5efe:10.0.0.1 2600::200:5efe:10.0.0.1 2002:808:808::5efe:10.0.0.1
    """,
    "link-local": "169.254.169.254 168.63.129.16 fe80::1 fe80::1%eth0 64:ff9b::169.254.169.254",
    "multicast": "224.0.0.1 ff02::1",
    "reserved": """
        0.0.0.0 0.1.2.3 192.0.0.192 198.18.0.1 203.0.113.9 255.255.255.255 :: ::127.0.0.1
        ::ffff:0.0.0.0 ::ffff:0:10.0.0.1 64:ff9b:1::a00:1 2001:0:4136:e378:8000:63bf:80ff:fffe
        2001:db8::1 100::1 5f00::1
    """,
    None: """
        8.8.8.8 172.15.255.255 172.32.0.0 100.128.0.0 2606:4700::1111 ::ffff:8.8.8.8
        64:ff9b::8.8.8.8 2002:808:808::1
    """,
}


@pytest.mark.parametrize(("kind", "addresses"), KINDS.items(), ids=map(str, KINDS))
def test_each_kind_of_address_is_told_apart(kind, addresses):
    found = {address: refusal(ip_address(address)) for address in addresses.split()}

    assert found == dict.fromkeys(found, kind)


@given(st.ip_addresses(v=4))
def test_wrapping_an_address_in_ipv6_changes_nothing(address):
    wrapped = [f"::ffff:{address}", f"64:ff9b::{address}", 0x2002 << 112 | int(address) << 80 | 1]

    assert {refusal(IPv6Address(each)) for each in wrapped} == {refusal(address)}


@given(st.ip_addresses(v=4))
def test_whatever_python_knows_to_be_special_is_refused(address):
    assert refusal(address) or (address.is_global and not address.is_multicast)


def test_the_operator_allows_a_network_and_no_more(monkeypatch):
    monkeypatch.setenv("COMITY_WEBHOOK_ALLOWED_NETWORKS", "10.1.0.0/16, ::1")
    allowed = read_settings(WebhookSettings).allowed_networks

    addresses = ["10.1.2.3", "::ffff:10.1.2.3", "::1", "10.2.0.1", "127.0.0.1"]
    refusals = [refusal(ip_address(address), allowed) for address in addresses]
    assert refusals == [None, None, None, "private", "loopback"]


def test_a_mistyped_network_stops_the_start(monkeypatch):
    monkeypatch.setenv("COMITY_WEBHOOK_ALLOWED_NETWORKS", "true")

    with pytest.raises(StartupError, match="COMITY_WEBHOOK_ALLOWED_NETWORKS: 'true'"):
        read_settings(WebhookSettings)


@pytest.mark.parametrize(
    "host", ["127.1", "0x7f000001", "2130706433", "0177.0.0.1", "[::ffff:7f00:1]", "a.LOCALHOST."]
)
def test_a_url_is_refused_however_it_spells_loopback(host):
    url = WebhookInput(url=f"http://{host}/hook").url

    with pytest.raises(InvalidInputError, match="loopback"):
        require_allowed(url, ())
    require_allowed(url, [ip_network("127.0.0.0/8")])


class PaperSockets(httpcore2.AsyncNetworkBackend):
    """Notes what would be dialled, and says that it could not be."""

    def __init__(self):
        self.dialled = []

    async def connect_tcp(self, host, port, timeout=None):
        self.dialled.append(host)
        raise httpcore2.ConnectError


async def test_only_addresses_that_passed_are_dialled_and_each_look_up_is_checked():
    answers = iter([["10.0.0.1", "8.8.8.8", "8.8.4.4"], ["127.0.0.1"]])

    async def resolve(host):
        return list(map(IPv4Address, next(answers)))

    sockets = PaperSockets()
    async with sending.connections(GuardedNetwork((), resolve, sockets)) as pool:
        first, rebound = [
            await sending.send(pool, "http://forum.example/", [], "msg", b"{}", 30) for _ in "12"
        ]

    assert sockets.dialled == ["8.8.8.8", "8.8.4.4"]
    assert first.error == "could not connect"
    assert rebound.error.startswith("refused: the host has a loopback address")
