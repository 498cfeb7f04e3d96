"""Network addresses, for messages and for listening."""

import socket

from comity_core.domain.errors import StartupError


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
