"""Reading a request's body, within the limits. A large one is parsed in a thread."""

import json
import re
import sys
from collections.abc import Callable
from contextlib import AsyncExitStack
from typing import Any, TypeVar

from starlette.requests import ClientDisconnect, Request

from comity_core.domain.errors import TooLargeError, UnreadableError
from comity_core.runtime.fairness import FairSlots
from comity_core.runtime.loop_share import wait_turn
from comity_core.runtime.threads import offload, offload_if_large
from comity_core.runtime.work_context import current_work_context
from comity_gateway.api.http.body_limits import BodyLimit
from comity_gateway.api.http.disconnects import unless_disconnected

ResultT = TypeVar("ResultT")

# Objects, lists and fields. Each costs far more than its bytes; a thousand members have 8,000.
MAX_JSON_PARTS = 100_000
_NEXT_PART = re.compile(r'(?:[^"{\[:]++|"(?:[^"\\]++|\\.)*+")*+[{\[:]', re.DOTALL)
_LARGE_BYTES = 256 * 1024
_WIDEST = BodyLimit()
# A community's other large bodies wait in their sockets, where they take no memory here.
_LARGE_BODIES = FairSlots(sys.maxsize, each=8)


async def read_body(request: Request, limit: BodyLimit = _WIDEST) -> bytes:
    return await read_with(request, bytes, limit)


async def read_with(
    request: Request,
    interpret: Callable[[bytes], ResultT],
    limit: BodyLimit = _WIDEST,
    *,
    costly: bool = False,
) -> ResultT:
    """`costly` is for a body that can take long to interpret even when it is small."""
    declared = request.headers.get("content-length", "")
    if declared.isdecimal() and int(declared) > limit.max_bytes:
        raise TooLargeError(limit.refusal)
    body = bytearray()
    async with AsyncExitStack() as held:
        try:
            async for chunk in request.stream():
                if len(body) + len(chunk) > limit.max_bytes:
                    raise TooLargeError(limit.refusal)
                if len(body) <= _LARGE_BYTES < len(body) + len(chunk):
                    await held.enter_async_context(_LARGE_BODIES.held_by(_sender(request)))
                body += chunk
        except ClientDisconnect:
            raise UnreadableError("body", "the connection closed before all of it came") from None
        await wait_turn()
        if costly:
            return await unless_disconnected(request, offload(interpret, bytes(body)))
        return await offload_if_large(len(body), interpret, bytes(body))


def _sender(request: Request) -> tuple[str, bool]:
    """Members are apart, so that their slow uploads cannot keep their platform's out."""
    caller = request.scope.get("caller")
    return current_work_context().community, caller is not None and caller.member is not None


def parse_json(body: bytes) -> Any:
    # The standard parser lets a lone surrogate through, so that validation can name its field.
    try:
        text = body.decode(json.detect_encoding(body), "surrogatepass")
        if len(text) > MAX_JSON_PARTS and _has_too_many_parts(text):
            raise TooLargeError(
                f"body: may have at most {MAX_JSON_PARTS:,} fields, objects and lists in all"
            )
        return json.loads(text)
    except json.JSONDecodeError as error:
        cause = f"is not valid JSON: {error.msg} at line {error.lineno}, column {error.colno}"
    except UnicodeDecodeError:
        cause = "is not valid UTF-8"
    except RecursionError:
        cause = "is nested too deeply"
    except ValueError:
        cause = "holds a number that is too long"
    raise UnreadableError("body", cause)


def _has_too_many_parts(text: str) -> bool:
    """Counted first, because the parser holds the GIL until it has built them all."""
    if sum(map(text.count, "{[:")) <= MAX_JSON_PARTS:
        return False
    position = 0
    for _ in range(MAX_JSON_PARTS + 1):
        if (part := _NEXT_PART.match(text, position)) is None:
            return False
        position = part.end()
    return True
