"""HTTP routes for signing in and out."""

from datetime import datetime
from typing import Annotated, Self

from fastapi import APIRouter, Request, Response
from pydantic import Field, model_validator

from comity_core.domain.errors import ForbiddenError
from comity_core.domain.fields import Frozen, Input, Label, Paragraph, parse
from comity_gateway.api.http import cookies
from comity_gateway.api.http.bodies import parse_json, read_with
from comity_gateway.api.http.body_limits import BodyLimit
from comity_gateway.api.http.routing import AsAnyone, api_router, application, authenticate
from comity_gateway.community.access import throttle
from comity_gateway.community.access.callers import Role

router = api_router("console", "/v1")
session_router = APIRouter(prefix="/console/session", include_in_schema=False)


class SignIn(Input):
    key: Paragraph | None = None
    link: Label | None = None
    # For people who share a key.
    name: Annotated[Label, Field(max_length=60)] | None = None

    @model_validator(mode="after")
    def _has_one_secret(self) -> Self:
        if (self.key is None) == (self.link is None):
            raise ValueError("send either a key or a link")
        return self


_LIMIT = BodyLimit.fitting(SignIn.model_json_schema())


class Started(Frozen):
    csrf_token: str


class Identity(Frozen):
    role: Role
    name: str
    community: str | None
    key_id: str | None


class SignInLink(Frozen):
    path: str = Field(description="Put the gateway's address before it. It works once.")
    expires_at: datetime


@router.post("/sign-in-links", status_code=201)
async def issue_sign_in_link(context: AsAnyone) -> SignInLink:
    """Make a link that signs one browser in to the console, as this key."""
    context.caller.require("moderator")
    code, expires_at = await context.app.sessions.issue_link(context.caller)
    return SignInLink(path=f"/#link={code}", expires_at=expires_at)


@session_router.post("", status_code=201)
async def sign_in(request: Request, response: Response) -> Started:
    # Another site cannot send this type without a preflight, which nothing here answers.
    if request.headers.get("content-type", "").partition(";")[0] != "application/json":
        raise ForbiddenError("sign in with `Content-Type: application/json`")
    app = application(request)
    async with throttle.attempt(app.pool, request.client.host if request.client else ""):
        wanted = await read_with(request, lambda raw: parse(SignIn, parse_json(raw)), _LIMIT)
        if wanted.key:
            caller = await app.keys.authenticate(wanted.key.strip())
        else:
            caller = await app.sessions.redeem_link(wanted.link or "")
        caller.require("moderator")
    halves = await app.sessions.start(caller, wanted.name)
    cookies.write(request, response, halves)
    response.headers["Cache-Control"] = "no-store"
    return Started(csrf_token=halves.csrf_token)


@session_router.get("")
async def identify(request: Request) -> Identity:
    return Identity.model_validate(await authenticate(request), from_attributes=True)


@session_router.delete("", status_code=204)
async def sign_out(request: Request, response: Response) -> None:
    if halves := cookies.session_in(request):
        await application(request).sessions.end(halves)
        cookies.write(request, response, None)
