"""Routes for those who run Comity."""

from typing import Literal

from fastapi import APIRouter, Request, Response

from comity_core import SERVICES
from comity_core.domain.errors import UnavailableError
from comity_core.domain.fields import Frozen
from comity_core.runtime import presence
from comity_core.runtime.http_server import metrics_response
from comity_gateway.api.http.routing import AsAdmin, api_router, application

open_router = APIRouter(tags=["operations"])
router = api_router("operations", "/v1")


class Health(Frozen):
    status: Literal["ok"] = "ok"


class ScrapeTarget(Frozen):
    targets: list[str]
    labels: dict[str, str]


@open_router.head("/healthz", include_in_schema=False)
@open_router.get("/healthz")
async def healthz() -> Health:
    """200 while the process runs."""
    return Health()


@open_router.head("/readyz", include_in_schema=False)
@open_router.get("/readyz")
async def readyz(request: Request) -> Health:
    """200 once a comment can be judged; 503, with the causes, when it cannot."""
    if problems := await application(request).problems():
        raise UnavailableError("; ".join(problems))
    return Health()


@open_router.get("/metrics", include_in_schema=False)
async def metrics(request: Request) -> Response:
    collector = application(request).collector
    await collector.refresh()
    return metrics_response(collector)


@router.get("/instances")
async def list_instances(context: AsAdmin) -> list[ScrapeTarget]:
    """Every live process, in the format of Prometheus's HTTP service discovery."""
    return [
        ScrapeTarget(targets=[instance.address], labels={"service": service})
        for service in SERVICES
        for instance in await presence.alive(context.app.service.redis, service)
    ]
