"""Makes a URL that was written for libpq, as hosted providers' are, fit for asyncpg.

asyncpg sends every parameter that it does not know to the server, which refuses the connection.
"""

import ipaddress
import os
import ssl
from urllib.parse import parse_qsl, quote, unquote, urlencode, urlsplit

from comity_core.domain.errors import StartupError

# Comity sets its own timeouts and keepalives, and finds a pooler by itself.
_IGNORED = frozenset(
    {
        "connect_timeout",
        "fallback_application_name",
        "keepalives",
        "keepalives_count",
        "keepalives_idle",
        "keepalives_interval",
        "load_balance_hosts",
        "pgbouncer",
        "sslcompression",
        "sslsni",
        "supa",
        "tcp_user_timeout",
    }
)


def for_asyncpg(url: str) -> str:
    """Raises ValueError if it is no URL."""
    address, _, query = url.partition("?")
    given = parse_qsl(query, strict_parsing=True)
    options = {name: value for name, value in given if name not in _IGNORED}
    if options.pop("gssencmode", None) == "require":
        raise StartupError("COMITY_DATABASE_URL: gssencmode=require is not supported; use sslmode")
    binding = options.pop("channel_binding", "prefer")
    if binding not in ("disable", "prefer", "require"):
        raise StartupError("COMITY_DATABASE_URL: channel_binding is disable, prefer or require")
    # asyncpg cannot bind. A verified certificate keeps out the same man in the middle.
    if binding == "require" and not _is_local(address, options):
        if options.get("sslmode") != "verify-ca":
            options["sslmode"] = "verify-full"
        options.setdefault("sslrootcert", os.environ.get("PGSSLROOTCERT") or "system")
    if options.get("sslrootcert") == "system":
        options |= {"sslrootcert": _system_authorities(), "sslmode": "verify-full"}
    return f"{address}?{urlencode(options, quote_via=quote)}" if options else address


def _is_local(address: str, options: dict[str, str]) -> bool:
    hosts = urlsplit(address).netloc.rpartition("@")[2] or options.get("host", "")
    return all(map(_is_this_machine, hosts.split(",")))


def _is_this_machine(host_and_port: str) -> bool:
    if unquote(host_and_port).startswith("/"):
        return True
    host = urlsplit(f"//{host_and_port}").hostname or ""
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"


def _system_authorities() -> str:
    if file := ssl.get_default_verify_paths().cafile:
        return file
    raise StartupError(
        "COMITY_DATABASE_URL: this system has no file of certificate authorities; "
        "name one in sslrootcert"
    )
