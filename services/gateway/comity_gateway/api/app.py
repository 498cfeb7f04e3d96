"""The FastAPI application."""

from functools import cache
from importlib.metadata import version
from typing import Any

from fastapi import FastAPI
from fastapi.exceptions import RequestValidationError
from starlette.exceptions import HTTPException

from comity_gateway.api.console import files as console_files
from comity_gateway.api.console import routes as console
from comity_gateway.api.drop_in import akismet, openai
from comity_gateway.api.drop_in.perspective import routes as perspective
from comity_gateway.api.http import openapi
from comity_gateway.api.http.envelope import Envelope
from comity_gateway.api.http.problems import on_framework_error
from comity_gateway.api.reference import routes as reference
from comity_gateway.api.routes import (
    authoring,
    authors,
    backtests,
    checks,
    comments,
    communities,
    erasure,
    evaluations,
    examples,
    facts,
    feed,
    images,
    juries,
    karma,
    keys,
    learned_words,
    limits,
    lockdown,
    members,
    operations,
    people,
    reports_and_appeals,
    review,
    rewards,
    search,
    slang,
    statistics,
    suggestions,
    tasks,
    tuning,
    waves,
    webhooks,
)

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
    examples.router,
    learned_words.router,
    suggestions.router,
    keys.router,
    limits.router,
    lockdown.router,
    erasure.router,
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
    reports_and_appeals.router,
    # Before the review's, which would take "groups" for the id of an item.
    waves.router,
    review.router,
    search.router,
    slang.router,
    images.router,
    statistics.router,
    karma.router,
    people.router,
    juries.router,
    juries.odds_router,
    operations.router,
    reference.router,
    console.router,
    console.session_router,
    console_files.router,
)


def build_app() -> FastAPI:
    """Build the FastAPI application. Set `state.application` before serving it."""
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
