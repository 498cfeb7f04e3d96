"""Which addresses a webhook may be sent to. No I/O.

The ranges are listed here because `is_global` has changed between patch releases of Python.
"""

from collections.abc import Sequence
from ipaddress import IPv4Address, IPv4Network, IPv6Address, IPv6Network, ip_address, ip_network

Address = IPv4Address | IPv6Address
Network = IPv4Network | IPv6Network

REMEDY = "the operator can allow it with COMITY_WEBHOOK_ALLOWED_NETWORKS"

_RANGES = {
    "loopback": "127.0.0.0/8 ::1/128",
    "private": "10.0.0.0/8 100.64.0.0/10 172.16.0.0/12 192.168.0.0/16 fc00::/7 fec0::/10",
    # The second is Azure's link to the host, which lies in public space.
    "link-local": "169.254.0.0/16 168.63.129.16/32 fe80::/10",
    "multicast": "224.0.0.0/4 ff00::/8",
    "reserved": """
        0.0.0.0/8 192.0.0.0/24 192.0.2.0/24 192.88.99.0/24 198.18.0.0/15 198.51.100.0/24
        203.0.113.0/24 240.0.0.0/4 2001::/23 2001:db8::/32 3fff::/20
    """,
}
_REFUSED = [(ip_network(each), kind) for kind, ranges in _RANGES.items() for each in ranges.split()]
_GLOBAL_UNICAST = IPv6Network("2000::/3")
_NAT64 = IPv6Network("64:ff9b::/96")
_ISATAP_MARKS = (b"\x00\x00\x5e\xfe", b"\x02\x00\x5e\xfe")


def refusal(address: Address, allowed: Sequence[Network] = ()) -> str | None:
    """The kind of address that this is, if it is refused; None if it may be connected to."""
    if any(address in network for network in allowed):
        return None
    for network, kind in _REFUSED:
        if address in network:
            return kind
    if isinstance(address, IPv4Address):
        return None
    if not (address in _GLOBAL_UNICAST or address in _NAT64 or address.ipv4_mapped):
        return "reserved"
    return next(filter(None, (refusal(inner, allowed) for inner in _carried(address))), None)


def refusal_of_host(host: str, allowed: Sequence[Network] = ()) -> str | None:
    """Why a host is refused, as far as can be told without a DNS look-up."""
    name = host.strip("[]").removesuffix(".")
    if name == "localhost" or name.endswith(".localhost"):
        return refusal_of_host("127.0.0.1", allowed) and refusal_of_host("::1", allowed)
    try:
        return refusal(ip_address(name), allowed)
    except ValueError:
        return None


def _carried(address: IPv6Address) -> list[IPv4Address]:
    """The IPv4 addresses at which a translator or a tunnel would deliver this one's packets."""
    carried = [address.sixtofour] if address.sixtofour else []
    if address.ipv4_mapped or address in _NAT64 or address.packed[8:12] in _ISATAP_MARKS:
        carried.append(IPv4Address(address.packed[12:]))
    return carried
