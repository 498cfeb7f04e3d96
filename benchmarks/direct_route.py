"""CPU time of one HTTP check through the direct route, and through FastAPI's ordinary one.

python -m benchmarks.direct_route

It calls the ASGI application in this process. Keys, limits and the checker are stand-ins that
answer at once, so the difference is the routing alone.
"""

import asyncio
import statistics
import time
from types import SimpleNamespace
from typing import Any

from fastapi import APIRouter, FastAPI

from comity_core.domain.verdicts import Verdict
from comity_gateway.api.http.routing import community_router, direct_router
from comity_gateway.api.routes.checks import check
from comity_gateway.community.access.callers import ADMIN

_ROUNDS, _REQUESTS = 9, 1_000
_VERDICT = Verdict(decision="allow", scores={"civility": 0}, decided_by="cache", ruleset_version=1)


def _giving(value: object) -> Any:
    async def give(*_: object) -> object:
        return value

    return give


def _api(router: APIRouter) -> FastAPI:
    router.post("/checks")(check)
    api = FastAPI()
    api.include_router(router)
    api.state.application = SimpleNamespace(
        keys=SimpleNamespace(authenticate=_giving(ADMIN)),
        rates=SimpleNamespace(charge=_giving(None)),
        communities=SimpleNamespace(get=_giving(None)),
        checker=SimpleNamespace(check=_giving([_VERDICT])),
    )
    return api


async def _microseconds(api: FastAPI) -> float:
    async def send(message: Any) -> None:
        if message.get("status", 200) != 200:
            raise RuntimeError(f"the check failed: {message}")

    started = time.process_time()
    for _ in range(_REQUESTS):
        scope = {"type": "http", "method": "POST", "path": "/v1/communities/demo/checks"}
        headers = [(b"authorization", b"Bearer key")]
        sent = asyncio.Queue[Any]()
        sent.put_nowait({"type": "http.request", "body": b'{"text": "What a lovely day."}'})
        await api({**scope, "query_string": b"", "headers": headers}, sent.get, send)
    return (time.process_time() - started) / _REQUESTS * 1e6


async def main() -> None:
    apis = {"direct": _api(direct_router("checks")), "ordinary": _api(community_router("checks"))}
    rounds = [
        {name: await _microseconds(api) for name, api in apis.items()} for _ in range(_ROUNDS)
    ]
    for name in apis:
        times = [each[name] for each in rounds]
        print(f"{name}: {statistics.median(times):.0f} µs ({min(times):.0f} to {max(times):.0f})")


if __name__ == "__main__":
    asyncio.run(main())
