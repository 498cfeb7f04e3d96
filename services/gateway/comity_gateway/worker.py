"""Wires the gateway service."""

from comity_core.runtime.service import Service
from comity_gateway.api.app import build_app
from comity_gateway.api.drop_in.handler import DropInHandler
from comity_gateway.api.rpc.server import serving_grpc
from comity_gateway.application import wire_application
from comity_gateway.community.llm_examples import learn_from_the_llm
from comity_gateway.tools.retention.schedule import Retention


async def wire(service: Service, host: str, grpc_port: int) -> None:
    app = wire_application(service)
    learn_from_the_llm(service)
    Retention(service.database).register(service)
    api = build_app()
    api.state.application = app
    api.state.drop_in = DropInHandler(app)
    service.app = api
    service.also_serve(serving_grpc(app, host, grpc_port))
