"""The JSON body of one route, whose validation must not hold up the event loop."""

from collections.abc import Callable, Coroutine
from typing import Any, get_args

from fastapi import Request, Response
from fastapi.exceptions import RequestValidationError
from pydantic import TypeAdapter, ValidationError
from starlette.datastructures import MutableHeaders

from comity_core.domain.errors import InvalidInputError
from comity_core.domain.fields import describe
from comity_core.domain.rule_specs import RuleSpec
from comity_core.runtime.threads import INLINE_BYTES
from comity_gateway.api.http.bodies import parse_json, read_with
from comity_gateway.api.http.body_limits import BodyLimit

Handler = Callable[[Request], Coroutine[Any, Any, Response]]

# No route takes a number for its body, so FastAPI refuses this one at no cost.
_REFUSED = 0


class _ReadRequest(Request):
    """A request whose body is already read and parsed."""

    raw: bytes
    parsed: Any

    async def body(self) -> bytes:
        return self.raw

    async def json(self) -> Any:
        return self.parsed


class JsonBody:
    def __init__(self, annotation: Any) -> None:
        declared = [each for each in get_args(annotation) if isinstance(each, BodyLimit)]
        self._shape: TypeAdapter[Any] = TypeAdapter(annotation)
        schema = self._shape.json_schema()
        self.limit = declared[0] if declared else BodyLimit.fitting(schema)
        self._has_patterns = RuleSpec.__name__ in schema.get("$defs", ())

    async def pass_to(self, handle: Handler, request: Request) -> Response:
        # Whatever the label says, since `curl -d` calls its JSON a form.
        MutableHeaders(scope=request.scope)["content-type"] = "application/json"
        read = _ReadRequest(request.scope, request.receive)
        read.raw, read.parsed, problem = await read_with(
            request, self._interpret, self.limit, costly=self._has_patterns
        )
        try:
            return await handle(read)
        except RequestValidationError as error:
            # Only now, since a missing role or a bad path is the first thing to report.
            if problem is not None and error.errors()[0]["loc"][0] == "body":
                raise problem from None
            raise

    def _interpret(self, raw: bytes) -> tuple[bytes, Any, InvalidInputError | None]:
        """In a thread, this also validates. FastAPI then finds a model, and leaves it alone."""
        parsed = parse_json(raw) if raw else None
        if parsed is None or (len(raw) <= INLINE_BYTES and not self._has_patterns):
            return raw, parsed, None
        try:
            return b"validated", self._shape.validate_python(parsed), None
        except ValidationError as error:
            return b"refused", _REFUSED, describe(error.errors()[0])
