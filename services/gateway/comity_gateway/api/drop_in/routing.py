"""Routers that answer errors in another service's format."""

from collections.abc import Callable, Coroutine
from typing import Any

from fastapi import APIRouter, Request, Response
from fastapi.routing import APIRoute

from comity_gateway.api.drop_in.handler import DropInHandler
from comity_gateway.api.failures import Failure, failure_of, retry_headers


def handler(request: Request) -> DropInHandler:
    found: DropInHandler = request.app.state.drop_in
    return found


def adapter_router(refuse: Callable[[Exception, Failure], Response]) -> APIRouter:
    class AdapterRoute(APIRoute):
        def get_route_handler(self) -> Callable[[Request], Coroutine[Any, Any, Response]]:
            handle = super().get_route_handler()

            async def guarded(request: Request) -> Response:
                try:
                    return await handle(request)
                except Exception as error:
                    failure = failure_of(error)
                    response = refuse(error, failure)
                    response.headers.update(retry_headers(failure))
                    return response

            return guarded

    # Each of these services has a contract of its own, which the OpenAPI document would blur.
    return APIRouter(route_class=AdapterRoute, include_in_schema=False)
