"""Middleware that sets the correlation id, counts responses, and turns errors into problems."""

import re
import secrets

from starlette.types import ASGIApp, Message, Receive, Scope, Send

from comity_core.events.base import correlation_id
from comity_core.runtime.work_context import set_work_context
from comity_gateway.api.failures import failure_of
from comity_gateway.api.http.problems import problem_response
from comity_gateway.base.metrics import HTTP_RESPONSES

_HEADER = b"x-request-id"
_SAFE_ID = re.compile(rb"[\w.:-]{1,64}")


def adopt_correlation_id(offered: bytes | None) -> str:
    """Use the caller's id if it is fit for a log and a header, and else a new one."""
    chosen = offered.decode() if offered and _SAFE_ID.fullmatch(offered) else secrets.token_hex(8)
    correlation_id.set(chosen)
    return chosen


class Envelope:
    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        request_id = adopt_correlation_id(dict(scope["headers"]).get(_HEADER)).encode()
        started = False

        async def send_stamped(message: Message) -> None:
            nonlocal started
            if message["type"] == "http.response.start":
                started = True
                stamps = (_HEADER, request_id), (b"x-content-type-options", b"nosniff")
                message["headers"] = [*message.get("headers", ()), *stamps]
                HTTP_RESPONSES.labels(int(message["status"])).inc()
            await send(message)

        try:
            set_work_context(None)  # A kept-alive connection may pass on its last request's.
            share = scope["app"].state.application.service.loop_share
            await share.run(self._app(scope, receive, send_stamped))
        except Exception as error:
            if started:
                raise
            await problem_response(failure_of(error))(scope, receive, send_stamped)
