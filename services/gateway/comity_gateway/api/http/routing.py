"""Routers whose routes need a key, and the parameters that say which role they need."""

from collections.abc import Awaitable, Callable
from dataclasses import dataclass
from functools import partial
from inspect import signature
from typing import Annotated, get_type_hints

from fastapi import APIRouter, Depends, Path, Query, Request, Response
from fastapi.routing import APIRoute
from pydantic import TypeAdapter, ValidationError

from comity_core.domain.fields import ExternalId, Label, Slug
from comity_gateway.api.admission import admit_caller
from comity_gateway.api.http.cookies import session_in
from comity_gateway.api.http.disconnects import is_droppable, unless_disconnected
from comity_gateway.api.http.json_body import Handler, JsonBody
from comity_gateway.application import Application
from comity_gateway.community.access.callers import Caller, Role
from comity_gateway.community.access.keys import bearer
from comity_gateway.community.directory import Community

CommunityId = Annotated[Slug, Path(examples=["demo"])]
MemberId = Annotated[ExternalId, Path(examples=["ann"])]
CommentId = Annotated[ExternalId, Path(examples=["c-1001"])]

_COMMUNITY_PATH = "/v1/communities/{community}"
_UNSUPPORTED_OPTIONS = (
    "status_code",
    *(f"response_model_{kind}" for kind in ("include", "exclude")),
    *(f"response_model_exclude_{kind}" for kind in ("unset", "defaults", "none")),
)


def application(request: Request) -> Application:
    app: Application = request.app.state.application
    return app


async def authenticate(request: Request) -> Caller:
    if session := session_in(request):
        return await application(request).sessions.caller(session)
    key = bearer(request.headers.get("authorization"))
    return await application(request).keys.authenticate(key)


def _dropped_on_disconnect(handle: Handler) -> Handler:
    return lambda request: unless_disconnected(request, handle(request))


class _KeyedRoute(APIRoute):
    """Checks the key before it reads the body, so that strangers cost next to nothing."""

    def admitted_handler(self) -> Handler:
        return super().get_route_handler()

    def get_route_handler(self) -> Handler:
        handle = self.admitted_handler()
        if self.methods == {"GET"} or is_droppable(self.endpoint):
            handle = _dropped_on_disconnect(handle)
        if self.body_field is not None:
            hints = get_type_hints(self.endpoint, include_extras=True)
            handle = partial(JsonBody(hints[self.body_field.name]).pass_to, handle)

        async def guarded(request: Request) -> Response:
            caller = request.scope["caller"] = await authenticate(request)
            addressed = request.path_params.get("community", "")
            await admit_caller(application(request), caller, addressed)
            return await handle(request)

        return guarded


class _DirectRoute(_KeyedRoute):
    """For the busiest endpoints: a valid request skips FastAPI's dependency solver.

    An invalid one goes the ordinary way, so errors are the same. An endpoint that needs more than
    this route gives is refused when it is defined. benchmarks/direct_route.py measures the saving.
    """

    def _require_fit(self) -> None:
        needs = self.dependant
        given = {each.name for each in (*needs.body_params, *needs.query_params)}
        given |= {each.name or "" for each in needs.dependencies}
        if not (
            [each.call for each in needs.dependencies] == [_platform_context]
            and len(needs.body_params) == 1
            and all(
                each.alias == each.name and not each.field_info.is_required()
                for each in needs.query_params
            )
            and signature(self.endpoint).parameters.keys() - given <= {needs.response_param_name}
            and self.response_model
            and not any(getattr(self, option) for option in _UNSUPPORTED_OPTIONS)
        ):
            raise TypeError(
                f"{self.name} cannot be a direct route, which takes only AsPlatform, a body, "
                "the response and optional query parameters; use community_router"
            )

    def admitted_handler(self) -> Handler:
        self._require_fit()
        refuse, needs = super().admitted_handler(), self.dependant
        hints = get_type_hints(self.endpoint, include_extras=True)
        context_name, body_name = str(needs.dependencies[0].name), needs.body_params[0].name
        options = {each.name: TypeAdapter(hints[each.name]) for each in needs.query_params}
        response_name, answers = needs.response_param_name, TypeAdapter(self.response_model)
        shape, slug = hints[body_name], TypeAdapter[str](Slug)

        async def handle(request: Request) -> Response:
            try:
                community = slug.validate_python(request.path_params["community"])
                body = shape.model_validate(await request.json())
                given = {
                    name: option.validate_python(request.query_params[name])
                    for name, option in options.items()
                    if name in request.query_params
                }
            except ValidationError:
                return await refuse(request)
            draft = Response()
            draft.raw_headers.clear()
            if response_name:
                given[response_name] = draft
            given |= {context_name: await _platform_context(request, community), body_name: body}
            content = answers.dump_json(await self.endpoint(**given), by_alias=True)
            response = Response(content, draft.status_code, None, "application/json")
            response.raw_headers += draft.raw_headers
            return response

        return handle


def api_router(tag: str, prefix: str) -> APIRouter:
    return APIRouter(prefix=prefix, tags=[tag], route_class=_KeyedRoute)


def community_router(tag: str) -> APIRouter:
    return api_router(tag, _COMMUNITY_PATH)


def direct_router(tag: str) -> APIRouter:
    return APIRouter(prefix=_COMMUNITY_PATH, tags=[tag], route_class=_DirectRoute)


@dataclass(frozen=True, slots=True)
class RequestContext:
    app: Application
    caller: Caller


@dataclass(frozen=True, slots=True)
class CommunityContext(RequestContext):
    community: Community


@dataclass(frozen=True, slots=True)
class MemberContext(CommunityContext):
    member: str


def _request_context(role: Role) -> Callable[[Request], Awaitable[RequestContext]]:
    async def admit(request: Request) -> RequestContext:
        caller: Caller = request.scope["caller"]
        caller.require(role)
        return RequestContext(application(request), caller)

    return admit


def _community_context(role: Role) -> Callable[[Request, str], Awaitable[CommunityContext]]:
    async def admit(request: Request, community: CommunityId) -> CommunityContext:
        app, caller = application(request), request.scope["caller"]
        caller.require(role, community)
        return CommunityContext(app, caller, await app.communities.get(community))

    return admit


async def _member_context(
    request: Request, community: CommunityId, member: MemberId
) -> MemberContext:
    app, caller = application(request), request.scope["caller"]
    caller.require_acting_for(community, member)
    return MemberContext(app, caller, await app.communities.get(community), member)


_platform_context = _community_context("platform")

# For routes under /members/{member}: that member's token, or a key that acts for them.
AsMember = Annotated[MemberContext, Depends(_member_context)]
# For what every member of the community may read.
AsReader = Annotated[CommunityContext, Depends(_community_context("member"))]
AsAnyone = Annotated[RequestContext, Depends(_request_context("platform"))]
AsAdmin = Annotated[RequestContext, Depends(_request_context("admin"))]
AsPlatform = Annotated[CommunityContext, Depends(_platform_context)]
# For acting on comments and members, which needs no say over the rules.
AsReviewer = Annotated[CommunityContext, Depends(_community_context("reviewer"))]
AsModerator = Annotated[CommunityContext, Depends(_community_context("moderator"))]


async def _moderator(
    request: Request,
    moderator: Annotated[
        Label | None, Query(description="Your name, if several people share this key.")
    ] = None,
) -> str:
    caller: Caller = request.scope["caller"]
    return caller.signature(moderator)


# Who is reviewing, as claims and the audit log name them.
Moderator = Annotated[str, Depends(_moderator)]
