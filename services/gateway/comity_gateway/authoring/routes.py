"""HTTP routes for the playground, shadow rules, history and rules files."""

import asyncio
from typing import Annotated

from fastapi import Path, Query, Request, Response

from comity_core.checks import MAX_WAIT_SECONDS
from comity_core.events.authoring import Trial, TrialRequested
from comity_core.events.judging import Subject
from comity_core.fields import Slug
from comity_gateway.authoring import history, rules_files, shadow
from comity_gateway.authoring.drafts import DraftInput, draft_of
from comity_gateway.checks.checker import DEFAULT_DEADLINE_SECONDS
from comity_gateway.checks.models import Deadline, InContext
from comity_gateway.communities import views
from comity_gateway.communities.models import CommunityView
from comity_gateway.communities.routes import IfMatch, revision_in, tagged
from comity_gateway.http.bodies import read_body
from comity_gateway.http.routing import AsAnyone, AsModerator, CommunityId, community_router
from comity_gateway.pages import DEFAULT_LIMIT, Cursor, Limit, Page, page_of

router = community_router("rules")

_MAX_VERSION = 2**31 - 2
_YAML = "application/yaml"
_YAML_BODY = {"content": {_YAML: {"schema": {}, "example": {"rules": [{"preset": "spam"}]}}}}

VersionNumber = Annotated[int, Path(ge=1, le=_MAX_VERSION)]


class TrialInput(InContext, DraftInput):
    deadline: Deadline = None


@router.post("/playground")
async def try_draft(at: AsModerator, sent: TrialInput) -> Trial:
    """Judge a text under rules that are not saved. Nothing is stored, cached or learned."""
    llm_seconds = sent.deadline or DEFAULT_DEADLINE_SECONDS
    request = TrialRequested(
        community=at.community.id,
        draft=await draft_of(at.app, at.community, sent),
        subject=Subject(text=sent.text, parent=sent.parent),
        llm_seconds=llm_seconds if sent.use_llm else None,
    )
    return await at.app.inquirer.ask(request, Trial, MAX_WAIT_SECONDS + llm_seconds)


@router.get("/shadow")
async def list_shadow_rules(at: AsModerator) -> Page[shadow.ShadowRule]:
    """How often each rule in shadow mode would have acted, over the latest 10,000 comments."""
    return Page(items=await shadow.summaries(at.app.pool, at.community))


@router.get("/shadow/{rule}")
async def list_shadow_flags(
    at: AsModerator, rule: Slug, cursor: Cursor = None, limit: Limit = DEFAULT_LIMIT
) -> Page[shadow.ShadowFlag]:
    """Those of the latest 10,000 comments that a rule flagged while in shadow, newest first."""
    found = await shadow.flags(at.app.pool, at.community.id, rule, cursor, limit + 1)
    return page_of(found, limit, lambda flag: flag.cursor)


@router.get("/rulesets")
async def list_rulesets(
    at: AsModerator,
    only_edits: Annotated[bool, Query(description="Skip learning and facts.")] = False,
    cursor: Cursor = None,
    limit: Limit = DEFAULT_LIMIT,
) -> Page[history.Version]:
    """The ruleset's versions, newest first."""
    found = await history.versions(
        at.app.pool, at.community.id, cursor, limit + 1, only_edits=only_edits
    )
    return page_of(found, limit, lambda each: each.version)


@router.get("/rulesets/{version}")
async def get_ruleset(at: AsModerator, version: VersionNumber) -> history.VersionInFull:
    return await history.in_full(at.app.pool, at.community.id, version)


@router.post("/rulesets/{version}/rollback")
async def roll_back_ruleset(
    at: AsModerator, version: VersionNumber, response: Response, if_match: IfMatch = None
) -> CommunityView:
    """Make a new version with that version's rules. Learned examples and facts stay as they are."""
    async with at.app.database.transaction() as tx:
        await history.roll_back(
            tx, at.caller.name, at.community.id, version, at.app.presets, revision_in(if_match)
        )
    return tagged(response, await views.view_once_learned(at.app, at.community.id))


@router.get("/rules.yaml", response_class=Response, responses={200: _YAML_BODY})
async def export_rules(
    at: AsModerator,
    version: Annotated[int | None, Query(ge=1, le=_MAX_VERSION)] = None,
    learned: Annotated[bool, Query(description="Add the examples from rulings.")] = False,
) -> Response:
    """The rules and facts, as the file that `comity scan --rules` reads."""
    version = version or at.community.ruleset_version
    text = await rules_files.export(at.app.pool, at.community, version, learned)
    return Response(text, media_type=_YAML, headers={"ETag": f'"{at.community.revision}"'})


@router.put("/rules.yaml", openapi_extra={"requestBody": {"required": True, **_YAML_BODY}})
async def import_rules(
    who: AsAnyone,
    community: CommunityId,
    request: Request,
    response: Response,
    if_match: IfMatch = None,
) -> CommunityView:
    """Replace the rules with a file's, and the name, description and facts if it has them."""
    who.caller.require("moderator", community)
    file = await asyncio.to_thread(rules_files.read, await read_body(request))
    async with who.app.database.transaction() as tx:
        await rules_files.apply(
            tx, who.caller.name, community, file, who.app.presets, revision_in(if_match)
        )
    return tagged(response, await views.view_once_learned(who.app, community))
