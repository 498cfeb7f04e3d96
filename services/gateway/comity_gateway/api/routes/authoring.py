"""HTTP routes for the playground, shadow rules, history and rules files."""

from typing import Annotated

from fastapi import Path, Query, Request, Response

from comity_core.domain.fields import Slug
from comity_core.events.authoring import Trial, TrialRequested
from comity_core.events.judging import Subject
from comity_core.rpc.checks import MAX_WAIT_SECONDS
from comity_gateway.api.http.bodies import read_with
from comity_gateway.api.http.disconnects import droppable
from comity_gateway.api.http.routing import AsAnyone, AsModerator, CommunityId, community_router
from comity_gateway.api.routes.communities import IfMatch, revision_in, tagged
from comity_gateway.base.pages import DEFAULT_LIMIT, Cursor, Limit, Page, page_of
from comity_gateway.comments.checks.checker import DEFAULT_DEADLINE_SECONDS
from comity_gateway.comments.checks.models import ByMember, Deadline, InContext
from comity_gateway.comments.situations.conversation import conversations
from comity_gateway.comments.situations.posts import Post
from comity_gateway.comments.situations.resolver import under_rules
from comity_gateway.community import views
from comity_gateway.community.models import CommunityView
from comity_gateway.tools.authoring import history, rules_files, shadow
from comity_gateway.tools.authoring.drafts import DraftInput, draft_of

router = community_router("rules")

_MAX_VERSION = 2**31 - 2
_YAML = "application/yaml"
_YAML_BODY = {"content": {_YAML: {"schema": {}, "example": {"rules": [{"preset": "spam"}]}}}}

VersionNumber = Annotated[int, Path(ge=1, le=_MAX_VERSION)]


class TrialInput(ByMember, InContext, DraftInput):
    deadline: Deadline = None


@router.post("/playground")
@droppable
async def try_draft(context: AsModerator, sent: TrialInput) -> Trial:
    """Judge a text under rules that are not saved. Nothing is stored, cached or learned."""
    llm_seconds = sent.deadline or DEFAULT_DEADLINE_SECONDS
    draft = await draft_of(context.app.pool, context.app.presets, context.community, sent)
    post = Post.sent(sent, sent)
    (talk,) = await conversations(context.app.pool, context.community.id, [(None, post.reply_to)])
    (circumstances,) = await under_rules(
        context.app.pool, context.community.id, draft.definition.rules, [post]
    )
    request = TrialRequested(
        community=context.community.id,
        draft=draft,
        subject=Subject(text=sent.text, circumstances=circumstances).model_copy(
            update=talk.as_context(sent.parent)
        ),
        llm_seconds=llm_seconds if sent.use_llm else None,
    )
    return await context.app.rpc.ask(request, Trial, MAX_WAIT_SECONDS + llm_seconds)


@router.get("/shadow")
async def list_shadow_rules(context: AsModerator) -> Page[shadow.ShadowRule]:
    """How often each rule in shadow mode would have acted, over the latest 10,000 comments."""
    return Page(items=await shadow.summaries(context.app.pool, context.community))


@router.get("/shadow/{rule}")
async def list_shadow_flags(
    context: AsModerator, rule: Slug, cursor: Cursor = None, limit: Limit = DEFAULT_LIMIT
) -> Page[shadow.ShadowFlag]:
    """Those of the latest 10,000 comments that a rule flagged while in shadow, newest first."""
    found = await shadow.flags(context.app.pool, context.community.id, rule, cursor, limit + 1)
    return page_of(found, limit, lambda flag: flag.cursor)


@router.get("/rulesets")
async def list_rulesets(
    context: AsModerator,
    only_edits: Annotated[bool, Query(description="Skip learning and facts.")] = False,
    cursor: Cursor = None,
    limit: Limit = DEFAULT_LIMIT,
) -> Page[history.Version]:
    """The ruleset's versions, newest first."""
    found = await history.versions(
        context.app.pool, context.community.id, cursor, limit + 1, only_edits=only_edits
    )
    return page_of(found, limit, lambda each: each.version)


@router.get("/rulesets/{version}")
async def get_ruleset(context: AsModerator, version: VersionNumber) -> history.VersionInFull:
    return await history.in_full(context.app.pool, context.community.id, version)


@router.post("/rulesets/{version}/rollback")
async def roll_back_ruleset(
    context: AsModerator, version: VersionNumber, response: Response, if_match: IfMatch = None
) -> CommunityView:
    """Make a new version with that version's rules. Learned examples and facts stay as they are."""
    async with context.app.database.transaction() as tx:
        await history.roll_back(
            tx,
            context.caller.name,
            context.community.id,
            version,
            context.app.presets,
            revision_in(if_match),
        )
    return tagged(
        response,
        await views.view_once_learned(
            context.app.pool,
            context.app.service.redis,
            context.app.communities,
            context.community.id,
        ),
    )


@router.get("/rules.yaml", response_class=Response, responses={200: _YAML_BODY})
async def export_rules(
    context: AsModerator,
    version: Annotated[int | None, Query(ge=1, le=_MAX_VERSION)] = None,
    learned: Annotated[bool, Query(description="Add the examples from rulings.")] = False,
) -> Response:
    """The rules and facts, as the file that `comity scan --rules` reads."""
    version = version or context.community.ruleset_version
    text = await rules_files.export(context.app.pool, context.community, version, learned)
    return Response(text, media_type=_YAML, headers={"ETag": f'"{context.community.revision}"'})


@router.put("/rules.yaml", openapi_extra={"requestBody": {"required": True, **_YAML_BODY}})
async def import_rules(
    context: AsAnyone,
    community: CommunityId,
    request: Request,
    response: Response,
    if_match: IfMatch = None,
) -> CommunityView:
    """Replace the rules with a file's, and the name, description and facts if it has them."""
    context.caller.require("moderator", community)
    file = await read_with(request, rules_files.read, costly=True)
    async with context.app.database.transaction() as tx:
        await rules_files.apply(
            tx, context.caller.name, community, file, context.app.presets, revision_in(if_match)
        )
    return tagged(
        response,
        await views.view_once_learned(
            context.app.pool, context.app.service.redis, context.app.communities, community
        ),
    )
