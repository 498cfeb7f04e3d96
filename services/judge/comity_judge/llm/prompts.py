"""The prompts of both tracks, as pure functions: training data must match what is asked live."""

from collections.abc import Sequence

from comity_core.domain.rules import Rule
from comity_core.domain.verdicts import Span
from comity_core.llm import FENCE_NOTICE, Message, fence, system, user
from comity_core.llm.settings import DEFAULT_COMMENT_TOKENS
from comity_judge.llm.excerpt import CUT, estimate_tokens, excerpt
from comity_judge.llm.question import Question

MAX_EXAMPLES = 8
_EXAMPLE_TOKENS = 120
_PARENT_TOKENS = 400
_EARLIER_TOKENS = 100
_FACTS_TOKENS = 700
_QUICK_CHARS = 5_000

_GROUND_RULES = (
    f"{FENCE_NOTICE} Judge only the text in the comment tags. A parent is the post that it replies"
    " to: use it to understand the comment, and never count it against the comment."
    f" {CUT} marks a cut in a long text."
)
_FAST = (
    "You moderate an online community. Decide whether a comment breaks one rule."
    f" {_GROUND_RULES} Answer with one digit: 1 if the comment breaks the rule, 0 if it does not."
)
_FAST_ASK = "Does the comment break the rule? Answer only 1 (yes) or 0 (no)."
_EXPLAINED = f"""\
You help the moderators of an online community. Decide whether a comment breaks any of its rules, \
and explain. {_GROUND_RULES}

Reply with one JSON object and nothing else, with these keys:
"summary": what the comment says, in one or two neutral sentences.
"keywords": a list of up to five telling words or short phrases, copied exactly from the comment.
"reason": which rule it breaks and how, or why it breaks none, in one or two polite sentences \
that its author would understand, in the language of the comment.
"verdict": 1 if it breaks a rule, 0 if it does not."""
_EXPLAINED_ASK = "Reply with the JSON object for this comment."


def fast_prompt(question: Question, comment_tokens: int = DEFAULT_COMMENT_TOKENS) -> list[Message]:
    """The fast track's prompt. Its stable parts come first, so that servers can cache them."""
    stable = [_FAST]
    if question.description:
        stable.append(f"The community: {question.description}")
    stable.append(f"The rule: {question.rule.text}")
    if facts := _leading(question.facts, _FACTS_TOKENS):
        stable.append("Facts to take as true:\n" + fence("facts", "\n".join(facts)))
    examples = question.examples[:MAX_EXAMPLES]
    for example in examples:
        label = "breaks the rule (1)" if example.violates else "does not break the rule (0)"
        text = excerpt(example.text, _EXAMPLE_TOKENS, about=question.rule.text)
        stable.append(f"An example that {label}:\n{fence('example', text)}")

    about = [question.rule.text, *facts, *(each.text for each in examples if each.violates)]
    comment = excerpt(question.text, comment_tokens, question.focus, about=" ".join(about))
    return [
        system("\n\n".join(stable)),
        _case(comment, question.parent, _FAST_ASK, question.earlier),
    ]


def explained_prompt(
    text: str,
    parent: str | None,
    rules: Sequence[Rule],
    focus: Sequence[Span] = (),
    comment_tokens: int = DEFAULT_COMMENT_TOKENS,
) -> list[Message]:
    listed = "\n".join(f"- {rule.id}: {rule.text}" for rule in rules) or "(none)"
    comment = excerpt(text, comment_tokens, focus, about=listed)
    return [system(f"{_EXPLAINED}\n\nThe rules:\n{listed}"), _case(comment, parent, _EXPLAINED_ASK)]


def is_slow_to_build(*texts: str | None) -> bool:
    """Whether cutting these texts down is too much work for the event loop."""
    return sum(len(text or "") for text in texts) > _QUICK_CHARS


def _case(comment: str, parent: str | None, ask: str, earlier: Sequence[str] = ()) -> Message:
    parts = [f"The comment to judge:\n{fence('comment', comment)}", ask]
    if parent and parent.strip():
        context = fence("parent", excerpt(parent, _PARENT_TOKENS, about=comment))
        parts.insert(0, f"The parent, for context only:\n{context}")
    if earlier:
        before = "\n".join(fence("earlier", excerpt(text, _EARLIER_TOKENS)) for text in earlier)
        parts.insert(0, f"The conversation before the parent, for context only:\n{before}")
    return user("\n\n".join(parts))


def _leading(facts: Sequence[str], budget_tokens: int) -> list[str]:
    kept = []
    for fact in facts:
        if (cost := estimate_tokens(fact)) <= budget_tokens:
            kept.append(fact)
            budget_tokens -= cost
    return kept
