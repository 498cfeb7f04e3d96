"""The fast track: one rule, one comment, one token."""

from comity_core.llm import FAST_TRACK, LlmClient
from comity_core.runtime.threads import offload
from comity_judge.assessment import Assessment
from comity_judge.llm.prompts import fast_prompt, is_slow_to_build
from comity_judge.llm.question import Question


async def ask_fast(client: LlmClient, question: Question) -> Assessment:
    """Ask the LLM whether a text breaks one rule. Raises LlmError if it gives no answer."""
    budget = client.settings.comment_tokens
    if is_slow_to_build(
        question.text, question.parent, *question.earlier, *(e.text for e in question.examples)
    ):
        messages = await offload(fast_prompt, question, budget)
    else:
        messages = fast_prompt(question, budget)
    score = await client.ask_probability(messages, track=FAST_TRACK)
    violates = score >= question.rule.threshold
    spans = tuple(question.focus) if violates else ()
    return Assessment(score=score, violates=violates, sure=True, tier="llm", spans=spans)
