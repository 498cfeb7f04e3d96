"""What is vague, compound, contradictory or short of examples in a draft rule. No I/O."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations

from comity_core.domain.refinements import DraftRule, Finding
from comity_core.domain.rules import Rule
from comity_core.domain.verdicts import Verdict
from comity_suggest.editing.words import CLOSED_CLASS, tokenise, word_set
from comity_suggest.topics import topics_in

# With fewer of either kind, the embedded model acts only on near-copies.
_MIN_EXAMPLES_EACH_WAY = 5
_MAX_QUOTE_CHARS = 200

# Each with the question that a precise rule would answer.
_VAGUE = {
    "mean(?! to\\b| that\\b)|nice|(?<=be )kind|unkind|rude|rudeness|jerks?|toxic|toxicity|nasty"
    "|(?:dis)?respectful|polite|civil|friendly|cool|decent|decency|behave|negative|negativity"
    "|drama|troll(?:s|ing)?|creepy|annoying|assholes?|dick": "Which acts count: insults, "
    "mockery, sarcasm, blunt criticism?",
    "inappropriate|appropriate|offensive|objectionable|unacceptable|bad|good|harmful|weird"
    "|controversial|sensitive|problematic|stupid|nonsense": "Name the subjects or the kinds of "
    "words that are meant.",
    "low.?(?:effort|quality)|(?:high.)?quality|constructive|(?:ir)?relevant|useless|pointless": (
        "Say what a comment must contain, or be about."
    ),
    "excessive(?:ly)?|too (?:much|many|long|short|often)|unnecessary|reasonable|within reason": (
        "Say how much is too much."
    ),
    "etc|and so on|(?:and|or) (?:stuff|things)|common sense|and the like": "List what is meant.",
    "try to|try not to|if possible|generally|usually|preferably": "Say if it is a rule or a wish.",
}
_VAGUE_PATTERNS = {re.compile(rf"\b(?:{words})\b", re.I): ask for words, ask in _VAGUE.items()}
# A text that goes on to say what it means is not vague for its opening word.
_MIN_WORDS_TO_EXPLAIN = 6

_SENTENCE_BREAK = re.compile(r"[.!?;\n]+|\b(?:but|however|although|though)\b", re.I)
_EXCEPTION = re.compile(r"\b(?:unless|except|only|if|when|as long as|outside|without)\b", re.I)
_FORBIDS = re.compile(
    r"\b(?:no|not|never|avoid|banned|forbidden|prohibited|cannot|dont)\b|n['’]t\b", re.I
)
_DEMANDS = re.compile(rf"{_FORBIDS.pattern}|\b(?:must|only)\b", re.I)
_PERMITS = re.compile(
    r"\b(?:allowed|fine|ok|okay|welcome|permitted|encouraged|acceptable|may|can|feel free)\b", re.I
)
_RULE_WORDS = word_set(
    "allowed fine permitted encouraged acceptable welcome feel free avoid banned forbidden "
    "prohibited post posts posting comment comments share sharing use using please always "
    "community members people"
)
_ENDING = re.compile(r"(?<=\w{3})(?:ing|es|s|ed|e)$")


def examine(draft: DraftRule, others: Sequence[Rule]) -> list[Finding]:
    """Find a draft rule's faults. `others` are the community's other rules."""
    return [
        *_contradictions(draft, others),
        *_vagueness(draft.text),
        *_compounds(draft.text),
        *_shortage(draft),
    ]


def overruled_examples(verdicts: Mapping[str, Verdict], own_id: str | None) -> list[Finding]:
    """Allowed examples that the community's other rules would still flag."""
    return [
        Finding(
            kind="contradictory",
            message=f'This example is allowed here, but the rule "{rule}" flags it.',
            quote=example[:_MAX_QUOTE_CHARS],
        )
        for example, verdict in verdicts.items()
        for rule in (each.rule for each in verdict.violations if each.rule != own_id)
    ]


def subject_words(text: str) -> frozenset[str]:
    """The stems of the words that say what a rule is about."""
    words = {token.key for token in tokenise(text) if token.is_word}
    return frozenset(_ENDING.sub("", word) for word in words - CLOSED_CLASS.keys() - _RULE_WORDS)


def _vagueness(text: str) -> Iterator[Finding]:
    subjects = subject_words(text)
    matches = [(m, ask) for pattern, ask in _VAGUE_PATTERNS.items() if (m := pattern.search(text))]
    for match, ask in matches:
        if len(subject_words(text[match.end() :])) < _MIN_WORDS_TO_EXPLAIN:
            message = f"“{match[0]}” means different things to different people. {ask}"
            yield Finding(kind="vague", message=message, quote=match[0])
    if not matches and len(subjects) < 2 and not (subjects and _DEMANDS.search(text)):
        message = "It does not say what is forbidden. Name what a comment must not do."
        yield Finding(kind="vague", message=message)


def _compounds(text: str) -> Iterator[Finding]:
    banned = [part for part in _parts(text) if not _permits(part)]
    topics = topics_in(" ".join(banned))
    # A cue that fits several presets, such as "offensive", is one subject and not three.
    subjects = list(dict.fromkeys(cues[0] for cues in topics.values()))
    bans = re.findall(r"\b(?:no|don['’]?t|do not|never)\s+\w", " ".join(banned), re.I)
    untitled = sum(bool(_FORBIDS.search(part)) and not topics_in(part) for part in banned)
    if len(subjects) > 1 or (len(bans) > 2 and not subjects) or (len(bans) > 1 and untitled > 1):
        named = f" ({', '.join(topics)})" if len(subjects) > 1 else ""
        yield Finding(
            kind="compound",
            message=f"It covers several things{named}. Make a rule of each: the judge learns each "
            "one better, and authors are told which they broke.",
        )


def _contradictions(draft: DraftRule, others: Sequence[Rule]) -> Iterator[Finding]:
    for first, second in combinations(_parts(draft.text), 2):
        if _clash(first, second):
            yield Finding(
                kind="contradictory",
                message="It forbids and allows the same thing. Say when each holds.",
                quote=f"{first} … {second}"[:_MAX_QUOTE_CHARS],
            )
            break
    for rule in others:
        pairs = ((own, theirs) for own in _parts(draft.text) for theirs in _parts(rule.text))
        if clash := next((pair for pair in pairs if _clash(*pair)), None):
            message = f'The rule "{rule.id}" says the opposite: “{clash[1]}”.'
            yield Finding(kind="contradictory", message=message, quote=clash[0][:_MAX_QUOTE_CHARS])
    allowed = set(map(_gist, draft.allowed))
    for example in dict.fromkeys(draft.violating):
        if _gist(example) in allowed:
            message = "This example is listed as both violating and allowed. Keep it in one list."
            yield Finding(kind="contradictory", message=message, quote=example[:_MAX_QUOTE_CHARS])


def _shortage(draft: DraftRule) -> Iterator[Finding]:
    missing = [
        f"{count} more {kind}"
        for kind, examples in (("violating", draft.violating), ("allowed", draft.allowed))
        if (count := _MIN_EXAMPLES_EACH_WAY - len(set(map(_gist, examples)))) > 0
    ]
    if missing:
        yield Finding(
            kind="few_examples",
            message=f"Add examples: at least {' and '.join(missing)}. With no LLM, a rule that has "
            "fewer acts only on near-copies of them. Allowed ones that come close teach the most.",
        )


def _parts(text: str) -> list[str]:
    return [part.strip(" ,") for part in _SENTENCE_BREAK.split(text) if part.strip(" ,")]


def _permits(part: str) -> bool:
    return bool(_PERMITS.search(part)) and not _FORBIDS.search(part)


def _clash(first: str, second: str) -> bool:
    """Whether one allows all that the other forbids. Allowing less is only an exception."""
    for ban, leave in ((first, second), (second, first)):
        if _FORBIDS.search(ban) and _permits(leave) and not _EXCEPTION.search(f"{ban} {leave}"):
            permitted = subject_words(leave)
            banned = map(subject_words, re.split(r",|\b(?:or|and)\b", ban))
            return any(permitted and permitted <= each for each in banned)
    return False


def _gist(example: str) -> str:
    return re.sub(r"[\s.,!?'\"’“”]+", "", example.casefold()) or example
