"""The gRPC server, with health and reflection."""

import asyncio
from collections.abc import AsyncIterator, Callable, Coroutine
from contextlib import asynccontextmanager
from typing import Any

import grpc
import structlog
from grpc_health.v1 import health, health_pb2, health_pb2_grpc
from grpc_reflection.v1alpha import reflection

from comity_core.domain.fields import MAX_REQUEST_BYTES
from comity_core.runtime.addresses import host_and_port, listen
from comity_core.runtime.loop_share import LoopShare
from comity_gateway.api.rpc.messages import retry_metadata, status_of
from comity_gateway.api.rpc.moderation import Call, Moderation
from comity_gateway.application import Application
from comity_gateway.rpc import moderation_pb2 as pb

_SERVICE = pb.DESCRIPTOR.services_by_name["Moderation"].full_name
_GRACE_SECONDS = 2
_HEALTH_SECONDS = 2.0
_OPTIONS = (
    ("grpc.max_receive_message_length", MAX_REQUEST_BYTES),
    # Or a second gateway would share a taken port in silence.
    ("grpc.so_reuseport", 0),
)

_Method = Callable[[Any, Call], Coroutine[Any, Any, Any]]

log = structlog.get_logger()


@asynccontextmanager
async def serving_grpc(app: Application, host: str, port: int) -> AsyncIterator[None]:
    server = grpc.aio.server(
        handlers=[_handlers(Moderation(app), app.service.loop_share)], options=_OPTIONS
    )
    status = _Health(app)
    health_pb2_grpc.add_HealthServicer_to_server(status, server)
    reflection.enable_server_reflection(
        [_SERVICE, health.SERVICE_NAME, reflection.SERVICE_NAME], server
    )
    # gRPC does not say why it cannot bind, so a plain socket asks first.
    with listen(host, port, "--grpc-port") as probe:
        port = probe.getsockname()[1]
    server.add_insecure_port(host_and_port(host, port))
    await server.start()
    log.info("serving gRPC", address=host_and_port(host, port))
    try:
        yield
    finally:
        await server.stop(_GRACE_SECONDS)


class _Health(health.aio.HealthServicer):  # type: ignore[misc]
    """The health service: SERVING when /readyz is 200. It checks only when asked."""

    def __init__(self, app: Application) -> None:
        super().__init__()
        self._app = app

    async def Check(self, request: Any, context: Call) -> Any:  # noqa: N802
        await self._refresh()
        return await super().Check(request, context)

    async def Watch(self, request: Any, context: Call) -> None:  # noqa: N802
        await self._refresh()
        refreshing = asyncio.create_task(self._keep_fresh())
        try:
            await super().Watch(request, context)
        finally:
            refreshing.cancel()

    async def _keep_fresh(self) -> None:
        while True:
            await asyncio.sleep(_HEALTH_SECONDS)
            await self._refresh()

    async def _refresh(self) -> None:
        answers = health_pb2.HealthCheckResponse
        status = answers.NOT_SERVING if await self._app.problems() else answers.SERVING
        for name in ("", _SERVICE):
            await self.set(name, status)


def _handlers(service: Moderation, share: LoopShare) -> Any:
    methods: dict[str, tuple[Any, _Method]] = {
        "Check": (grpc.unary_unary_rpc_method_handler, service.check),
        "Submit": (grpc.unary_unary_rpc_method_handler, service.submit),
        "GetComment": (grpc.unary_unary_rpc_method_handler, service.get_comment),
        "DeleteComment": (grpc.unary_unary_rpc_method_handler, service.delete_comment),
        "Rule": (grpc.unary_unary_rpc_method_handler, service.rule),
        "UndoRuling": (grpc.unary_unary_rpc_method_handler, service.undo_ruling),
        "PreviewWave": (grpc.unary_unary_rpc_method_handler, service.preview_wave),
        "RuleOnWave": (grpc.unary_unary_rpc_method_handler, service.rule_on_wave),
        "UndoWave": (grpc.unary_unary_rpc_method_handler, service.undo_wave),
        "Chat": (grpc.stream_stream_rpc_method_handler, service.chat),
        "WatchVerdicts": (grpc.unary_stream_rpc_method_handler, service.watch_verdicts),
    }
    handlers = {
        name: kind(_with_status(method, share), response_serializer=lambda m: m.SerializeToString())
        for name, (kind, method) in methods.items()
    }
    return grpc.method_handlers_generic_handler(_SERVICE, handlers)


def _with_status(method: _Method, share: LoopShare) -> _Method:
    async def handle(request: Any, call: Call) -> Any:
        try:
            return await share.run(method(request, call))
        except Exception as error:
            if not call.done():
                await call.abort(*status_of(error), retry_metadata(error))
            return None

    return handle
