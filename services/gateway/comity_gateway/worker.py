"""Wires the gateway service."""

from comity_core.service import Service
from comity_gateway.application import Application
from comity_gateway.communities.llm_examples import learn_from_the_llm
from comity_gateway.drop_in.desk import Desk
from comity_gateway.forgetting.retention import Retention
from comity_gateway.http.app import build_app
from comity_gateway.rpc.server import serving_grpc
from comity_gateway.scouts.wiring import wire_juries


async def wire(service: Service, host: str, grpc_port: int) -> None:
    app = Application(service)
    learn_from_the_llm(service)
    wire_juries(app)
    Retention(service)
    api = build_app()
    api.state.application = app
    api.state.drop_in = Desk(app)
    service.app = api
    service.also_serve(serving_grpc(app, host, grpc_port))
