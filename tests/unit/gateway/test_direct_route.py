"""The direct route skips FastAPI's solver, so it must refuse what it would get wrong."""

from typing import Annotated

import pytest
from fastapi import Header, Query, Request

from comity_core.domain.verdicts import Verdict
from comity_gateway.api.http.routing import AsModerator, AsPlatform, Moderator, direct_router
from comity_gateway.comments.checks.models import Check


async def for_moderators(context: AsModerator, check: Check) -> Verdict: ...
async def with_a_dependency(context: AsPlatform, check: Check, who: Moderator) -> Verdict: ...
async def with_the_request(context: AsPlatform, check: Check, request: Request) -> Verdict: ...
async def with_a_header(
    context: AsPlatform, check: Check, a: Annotated[str, Header()]
) -> Verdict: ...
async def with_a_required_query(context: AsPlatform, check: Check, wait: int) -> Verdict: ...
async def with_an_alias(
    context: AsPlatform, check: Check, a: Annotated[int, Query(alias="b")] = 0
) -> Verdict: ...
async def with_no_body(context: AsPlatform) -> Verdict: ...
async def in_another_order(check: Check, context: AsPlatform, wait: int = 0) -> Verdict: ...


@pytest.mark.parametrize(
    "endpoint",
    [
        for_moderators,
        with_a_dependency,
        with_the_request,
        with_a_header,
        with_a_required_query,
        with_an_alias,
        with_no_body,
    ],
)
def test_an_endpoint_that_needs_the_solver_is_refused_when_it_is_defined(endpoint):
    with pytest.raises(TypeError, match=f"{endpoint.__name__} cannot be a direct route"):
        direct_router("checks").post("/checks")(endpoint)


def test_only_a_status_or_filter_on_the_route_makes_a_fit_endpoint_unfit():
    router = direct_router("checks")
    router.post("/checks")(in_another_order)

    for option in ({"status_code": 201}, {"response_model_exclude_none": True}):
        with pytest.raises(TypeError, match="cannot be a direct route"):
            router.post("/other", **option)(in_another_order)
