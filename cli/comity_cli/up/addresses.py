"""Where the gateway listens, checked before anything starts."""

import errno
import socket
from contextlib import ExitStack
from dataclasses import dataclass

from comity_core.domain.errors import StartupError

DEFAULT_PORT = 8080
DEFAULT_GRPC_PORT = 50051
_LOOPBACK_OF_WILDCARD = {"0.0.0.0": "127.0.0.1", "::": "::1"}


@dataclass(frozen=True)
class Addresses:
    host: str
    port: int
    grpc_port: int

    @property
    def local_host(self) -> str:
        """How a client on this machine reaches `host`."""
        return _LOOPBACK_OF_WILDCARD.get(self.host, self.host)

    @property
    def http_url(self) -> str:
        return f"http://{self._with_port(self.port)}"

    @property
    def grpc_target(self) -> str:
        return self._with_port(self.grpc_port)

    def _with_port(self, port: int) -> str:
        host = self.local_host
        return f"[{host}]:{port}" if ":" in host else f"{host}:{port}"


def choose_addresses(host: str, port: int, grpc_port: int | None) -> Addresses:
    if grpc_port is None:
        # Instances that differ only in --port must be able to run side by side.
        grpc_port = DEFAULT_GRPC_PORT if port == DEFAULT_PORT else 0
    if port == grpc_port != 0:
        raise StartupError(f"HTTP and gRPC cannot share port {port}; choose another --grpc-port")
    # Both are held at once, so that two free ports are never the same one.
    with ExitStack() as held:
        listeners = [
            held.enter_context(_listen(host, number, flag))
            for number, flag in ((port, "--port"), (grpc_port, "--grpc-port"))
        ]
        return Addresses(host, *(listener.getsockname()[1] for listener in listeners))


def _listen(host: str, port: int, flag: str) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        address = socket.getaddrinfo(host, port, family, socket.SOCK_STREAM)[0][4]
        return socket.create_server(address, family=family)
    except (OSError, UnicodeError) as error:
        code = getattr(error, "errno", None)
        if code == errno.EADDRINUSE:
            problem = f"port {port} is already in use; stop what uses it, or choose another {flag}"
        elif code == errno.EACCES:
            problem = f"this user may not listen on port {port}; choose a {flag} above 1023"
        else:
            problem = f"{host!r} is not an address of this machine; choose another --host"
        raise StartupError(problem) from None
