"""Reading a request's body, within the limits."""

import json
from typing import Any

from starlette.requests import ClientDisconnect, Request

from comity_core.domain.errors import TooLargeError, UnreadableError
from comity_core.domain.fields import MAX_REQUEST_BYTES

_TOO_LARGE = f"body: a request may have at most 10 MB ({MAX_REQUEST_BYTES} bytes)"


async def read_body(request: Request) -> bytes:
    declared = request.headers.get("content-length", "")
    if declared.isdecimal() and int(declared) > MAX_REQUEST_BYTES:
        raise TooLargeError(_TOO_LARGE)
    body = bytearray()
    try:
        async for chunk in request.stream():
            body += chunk
            if len(body) > MAX_REQUEST_BYTES:
                raise TooLargeError(_TOO_LARGE)
    except ClientDisconnect:
        raise UnreadableError("body", "the connection closed before all of it came") from None
    return bytes(body)


def parse_json(body: bytes) -> Any:
    # The standard parser lets a lone surrogate through, so that validation can name its field.
    try:
        return json.loads(body)
    except json.JSONDecodeError as error:
        cause = f"is not valid JSON: {error.msg} at line {error.lineno}, column {error.colno}"
    except UnicodeDecodeError:
        cause = "is not valid UTF-8"
    except RecursionError:
        cause = "is nested too deeply"
    except ValueError:
        cause = "holds a number that is too long"
    raise UnreadableError("body", cause)
