"""Opening connections for webhooks. What the guard passed is exactly what is dialled."""

import asyncio
import socket
from collections.abc import Awaitable, Callable, Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from ipaddress import ip_address

import httpcore2

from comity_core.domain.errors import ComityError
from comity_core.runtime.batching import SharedCalls
from comity_gateway.community.webhooks.guard import REMEDY, Address, Network, refusal

_LOOKUP_THREADS = 32
# While there is another address to try.
_FALL_BACK_SECONDS = 3.0


class UnreachableError(ComityError):
    """No connection could be made. The message is logged for moderators, so has no address."""


class Resolver:
    """Resolves names in its own threads, so a stalled name server cannot take the event loop's."""

    def __init__(self) -> None:
        self._threads = ThreadPoolExecutor(_LOOKUP_THREADS, "webhook-dns")
        self._lookups = SharedCalls[Sequence[Address]]()

    async def resolve(self, host: str) -> Sequence[Address]:
        return await self._lookups.run(host, lambda: self._look_up(host))

    async def _look_up(self, host: str) -> Sequence[Address]:
        try:
            found = await asyncio.get_running_loop().run_in_executor(
                self._threads, lambda: socket.getaddrinfo(host, None, type=socket.SOCK_STREAM)
            )
        except (OSError, UnicodeError):
            raise UnreachableError("the host name could not be resolved") from None
        return list(dict.fromkeys(ip_address(address[0]) for *_, address in found))


class GuardedNetwork(httpcore2.AsyncNetworkBackend):
    def __init__(
        self,
        allowed: Sequence[Network],
        resolve: Callable[[str], Awaitable[Sequence[Address]]],
        sockets: httpcore2.AsyncNetworkBackend,
    ) -> None:
        self._allowed = allowed
        self._resolve = resolve
        self._sockets = sockets

    async def connect_tcp(
        self,
        host: str,
        port: int,
        timeout: float | None = None,
        local_address: str | None = None,
        socket_options: Iterable[httpcore2.SOCKET_OPTION] | None = None,
    ) -> httpcore2.AsyncNetworkStream:
        refusals = {each: refusal(each, self._allowed) for each in await self._resolve(host)}
        passed = [str(address) for address, refused in refusals.items() if not refused]
        if not passed:
            kind = next(iter(refusals.values()))
            raise UnreachableError(f"refused: the host has a {kind} address; {REMEDY}")
        for address in passed[:-1]:
            try:
                return await self._sockets.connect_tcp(address, port, _FALL_BACK_SECONDS)
            except (httpcore2.ConnectError, httpcore2.ConnectTimeout):
                continue
        return await self._sockets.connect_tcp(passed[-1], port, timeout)
