"""Asking the LLM whether a post claims anything, before members are asked to weigh it."""

import structlog

from comity_core.llm import FENCE_NOTICE, LlmClient, LlmError, fence, system, user

_INSTRUCTIONS = f"""\
You sort posts on a social platform. Decide whether the post states or implies something that a
reader could believe or doubt: news, statistics, health, money or political claims, an accusation,
advice presented as fact. Recipes, jokes, skits, greetings, art and matters of taste make no claim.
{FENCE_NOTICE}
Reply with a single digit: 1 if the post makes a claim, 0 if it makes none."""
# A post that is wrongly screened out escapes, while one wrongly let in only costs stage 1.
_SURE_OF_NO_CLAIM = 0.2
_CHARS_PER_TOKEN = 3

log = structlog.get_logger()


async def makes_no_claim(llm: LlmClient, text: str) -> bool:
    """Whether the LLM finds no claim in the post. False if it fails, or the post is too long."""
    if len(text) > llm.settings.comment_tokens * _CHARS_PER_TOKEN:
        return False
    try:
        question = [system(_INSTRUCTIONS), user(fence("post", text))]
        return await llm.ask_probability(question, track="screening") < _SURE_OF_NO_CLAIM
    except LlmError as error:
        log.warning("a post goes to stage 1 unscreened", cause=error.cause)
        return False
