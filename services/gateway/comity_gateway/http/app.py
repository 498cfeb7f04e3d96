"""The FastAPI application."""

from functools import cache
from importlib.metadata import version
from typing import Any

from fastapi import FastAPI
from fastapi.exceptions import RequestValidationError
from starlette.exceptions import HTTPException

from comity_gateway.access import routes as keys
from comity_gateway.authoring import routes as authoring
from comity_gateway.authors import routes as authors
from comity_gateway.backtests import routes as backtests
from comity_gateway.checks import routes as checks
from comity_gateway.comments import routes as comments
from comity_gateway.communities import example_routes
from comity_gateway.communities import routes as communities
from comity_gateway.console import files as console_files
from comity_gateway.console import routes as console
from comity_gateway.drop_in import akismet, openai
from comity_gateway.drop_in.perspective import routes as perspective
from comity_gateway.evaluations import routes as evaluations
from comity_gateway.facts import routes as facts
from comity_gateway.feed import routes as feed
from comity_gateway.forgetting import routes as forgetting
from comity_gateway.http import openapi, operations
from comity_gateway.http.envelope import Envelope
from comity_gateway.http.problems import on_framework_error
from comity_gateway.images import routes as images
from comity_gateway.karma import routes as karma
from comity_gateway.limits import routes as limits
from comity_gateway.members import routes as members
from comity_gateway.reference import routes as reference
from comity_gateway.review import plea_routes, queue_routes
from comity_gateway.rewards import routes as rewards
from comity_gateway.scouts import routes as scouts
from comity_gateway.search import routes as search
from comity_gateway.slang import routes as slang
from comity_gateway.statistics import routes as statistics
from comity_gateway.suggestions import routes as suggestions
from comity_gateway.tasks import routes as tasks
from comity_gateway.tuning import routes as tuning
from comity_gateway.webhooks import routes as webhooks

# Routes are tried in order, so the busiest come first.
_ROUTERS = (
    checks.router,
    comments.submission_router,
    comments.router,
    operations.open_router,
    perspective.router,
    openai.router,
    akismet.router,
    authors.router,
    tasks.router,
    members.router,
    communities.router,
    example_routes.router,
    suggestions.router,
    keys.router,
    limits.router,
    forgetting.router,
    feed.router,
    authoring.router,
    backtests.router,
    facts.router,
    tuning.router,
    webhooks.router,
    webhooks.types_router,
    evaluations.router,
    evaluations.planning_router,
    rewards.router,
    plea_routes.router,
    queue_routes.router,
    search.router,
    slang.router,
    images.router,
    statistics.router,
    karma.router,
    scouts.router,
    scouts.odds_router,
    operations.router,
    reference.router,
    console.router,
    console.session_router,
    console_files.router,
)


def build_app() -> FastAPI:
    """Set `state.application` before serving. The OpenAPI document does not need it."""
    api = FastAPI(
        title="Comity",
        summary="Moderation by a community's own plain-language rules.",
        version=version("comity"),
        # FastAPI's own pages load their scripts from a CDN.
        openapi_url=None,
        redirect_slashes=False,
        generate_unique_id_function=lambda route: route.name,
        exception_handlers=dict.fromkeys(
            (HTTPException, RequestValidationError), on_framework_error
        ),
    )
    api.add_middleware(Envelope)
    for router in _ROUTERS:
        api.include_router(router)
    infer = api.openapi

    @cache
    def document() -> dict[str, Any]:
        return openapi.complete(infer())

    api.openapi = document  # type: ignore[method-assign]
    return api
