"""HTTP routes for the words that a preset has learned."""

from comity_core.domain.fields import Label
from comity_core.domain.rules import LearnedWord
from comity_gateway.api.http.routing import AsModerator, community_router
from comity_gateway.api.routes.examples import RuleId
from comity_gateway.base.pages import Page
from comity_gateway.community import learned_words

router = community_router("examples")


@router.get("/rules/{rule}/learned-words")
async def list_learned_words(context: AsModerator, rule: RuleId) -> Page[LearnedWord]:
    """The slurs and the jargon that a preset has taken from the community's examples."""
    return Page(items=await learned_words.learned(context.app.pool, context.community.id, rule))


@router.delete("/rules/{rule}/learned-words/{word}", status_code=204)
async def remove_learned_word(context: AsModerator, rule: RuleId, word: Label) -> None:
    """Add the word to the rule's `ignored_words`, so that it is not learned again."""
    async with context.app.database.transaction() as tx:
        await learned_words.remove(
            tx, context.community.id, rule, context.caller.name, word, context.app.presets
        )
