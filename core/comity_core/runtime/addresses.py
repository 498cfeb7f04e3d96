"""Network addresses, for messages and for listening."""

import socket

from comity_core.domain.errors import StartupError

# With these, the kernel gives up on a peer after five seconds of silence.
_KEEPALIVE = {"TCP_KEEPIDLE": 2, "TCP_KEEPINTVL": 1, "TCP_KEEPCNT": 3, "TCP_USER_TIMEOUT": 5000}


def keepalive_options() -> dict[int, int]:
    """Those that this system has, for a connection on which an answer may rightly take long."""
    return {getattr(socket, name): n for name, n in _KEEPALIVE.items() if hasattr(socket, name)}


def without_secrets(url: str) -> str:
    """Drop the user, the password and the query, any of which may hold a secret."""
    scheme, separator, rest = url.partition("://")
    if not separator:
        return "the given address"
    return f"{scheme}://{rest.rpartition('@')[2].partition('?')[0]}"


def host_and_port(host: str, port: int) -> str:
    return f"[{host}]:{port}" if ":" in host else f"{host}:{port}"


def listen(host: str, port: int, flag: str) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        return socket.create_server((host, port), family=family, backlog=2048)
    except OSError as error:
        cause = (error.strerror or str(error)).partition(" (")[0].lower()
        raise StartupError(
            f"cannot listen on {host_and_port(host, port)}: {cause}; choose another with {flag}"
        ) from None
