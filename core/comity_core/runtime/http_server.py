"""Serving an ASGI application inside a service, and the operators' endpoints of a worker."""

import asyncio
import socket
from collections.abc import AsyncIterator, Awaitable, Callable, Generator
from contextlib import asynccontextmanager, contextmanager, suppress

import uvicorn
from prometheus_client import CONTENT_TYPE_LATEST, REGISTRY, generate_latest
from prometheus_client.registry import Collector
from starlette.applications import Starlette
from starlette.requests import Request
from starlette.responses import JSONResponse, Response
from starlette.routing import Route
from starlette.types import ASGIApp

_GRACE_SECONDS = 3
# Longer than the idle timeout of common clients and proxies, so they never reuse a closed socket.
_KEEP_ALIVE_SECONDS = 75


class _Server(uvicorn.Server):
    def __init__(self, config: uvicorn.Config) -> None:
        super().__init__(config)
        self.stopping = asyncio.Event()

    async def main_loop(self) -> None:
        """Tick only as often as the Date header needs.

        Uvicorn's own loop wakes ten times a second.
        """
        while not self.stopping.is_set():
            await self.on_tick(0)
            with suppress(TimeoutError):
                async with asyncio.timeout(1):
                    await self.stopping.wait()

    @contextmanager
    def capture_signals(self) -> Generator[None, None, None]:
        yield  # The service owns the signals, and stops its parts in order.


@asynccontextmanager
async def serving(app: ASGIApp, listener: socket.socket) -> AsyncIterator[None]:
    config = uvicorn.Config(
        app,
        lifespan="off",
        log_config=None,
        # Query strings can hold keys.
        access_log=False,
        server_header=False,
        ws="none",
        timeout_keep_alive=_KEEP_ALIVE_SECONDS,
        timeout_graceful_shutdown=_GRACE_SECONDS,
    )
    server = _Server(config)
    running = asyncio.create_task(server.serve([listener]))
    try:
        yield
    finally:
        server.stopping.set()
        await running


def metrics_response(*others: Collector) -> Response:
    text = b"".join(map(generate_latest, (REGISTRY, *others)))
    return Response(text, media_type=CONTENT_TYPE_LATEST)


def operations_app(problems: Callable[[], Awaitable[list[str]]]) -> ASGIApp:
    async def metrics(_request: Request) -> Response:
        return metrics_response()

    async def healthz(_request: Request) -> Response:
        return JSONResponse({"status": "ok"})

    async def readyz(_request: Request) -> Response:
        if found := await problems():
            return JSONResponse({"status": "not ready", "problems": found}, 503)
        return JSONResponse({"status": "ok"})

    return Starlette(routes=[Route(f"/{f.__name__}", f) for f in (metrics, healthz, readyz)])
