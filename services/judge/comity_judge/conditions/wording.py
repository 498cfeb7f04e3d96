"""Noticing that a rule's wording speaks of something that no text shows."""

import re

from comity_core.domain.rules import Readiness, Rule

_PEOPLE = r"(?:accounts?|users?|members?|posters?|people)"
_NEW = rf"(?:(?:new|young|fresh|throwaway|first.time) {_PEOPLE}|newcomers|newbies)"
_MAY = r"(?:can|cannot|can't|may|must|should|shall|need|have to|are(?:n't| not)? allowed)\b"
_RANKS = r"(?:mod|moderator|admin|administrator|staff|subscriber|vip|verified|trusted)s?\b"
_UNDER = r"(?:under|(?:younger|newer|older|less|fewer|more) than|at least)"
_COUNT = r"(?:\d+|an?|one|two|three|four|five|six|seven|ten|thirty)"
_PERIOD = r"(?:second|minute|hour|day|week|month|year)s?\b"
_POSTS = r"(?:posts?|messages?|comments?|times?)\b"

# What the wording speaks of, how to tell, the keys of a condition that say it, and what to add.
_SUBJECTS = (
    (
        "an account's age",
        rf"{_NEW} {_MAY}|(?:from|by|no) {_NEW}|(?:allowed|banned|forbidden) for {_NEW}|account age"
        rf"|(?:accounts?|members?|users?) [^.]{{0,20}}{_UNDER} {_COUNT} {_PERIOD}(?<!years)"
        rf"|(?:in|during) (?:your|their) first (?:{_COUNT} )?{_PERIOD}",
        ("account_days_under", "published_under"),
        'Add "when" with "account_days_under"',
    ),
    (
        "how much an author has posted",
        rf"(?:with|have|has|until|need)\b[^.]{{0,20}} \d+ (?:published |approved )?{_POSTS}",
        ("published_under",),
        'Add "when" with "published_under"',
    ),
    (
        "an author's role",
        rf"only {_RANKS}[^.]{{0,30}} {_MAY}|(?:except|unless)\b[^.]{{0,20}} {_RANKS}"
        rf"|{_RANKS} (?:only|are exempt)",
        ("roles",),
        'Add "unless" with "roles"',
    ),
    (
        "a channel",
        r"\b(?:in|to|outside|outside of) #[^\W\d]"
        r"|\b(?:in|outside|outside of) the [\w#-]+ channel",
        ("channels",),
        'Add "when" or "unless" with "channels"',
    ),
)
_HOW_OFTEN = re.compile(
    rf"(?:{_COUNT} {_POSTS}|once|twice) (?:a|an|per|each|every|in|within) (?:{_COUNT} )?{_PERIOD}"
    r"|\b(?:no|not|n't) flood|\bsame (?:message|text|thing|comment) "
    r"(?:again|twice|repeatedly|over and over|(?:multiple|several|many) times)",
    re.I,
)
_PATTERNS = [(what, re.compile(sign, re.I), keys, fix) for what, sign, keys, fix in _SUBJECTS]


def missing_condition(rule: Rule) -> str | None:
    """What to tell its moderators. Only English wording is understood."""
    given = {key for each in rule.conditions for key, value in each if value is not None}
    wording = rule.text.replace("\u2019", "'")
    for what, sign, keys, fix in _PATTERNS:
        if given.isdisjoint(keys) and sign.search(wording):
            return f"it speaks of {what}, which no text shows. {fix}."
    if rule.behaviour is None and _HOW_OFTEN.search(wording):
        return (
            'it speaks of how often, which no text shows. Use the "flooding" or "repeats" preset.'
        )
    return None


def readiness_given(advice: str, readiness: Readiness) -> Readiness:
    """No number of examples makes up for a missing condition. Lists work as they are written."""
    if readiness.basis in ("matchers", "preset"):
        told = " ".join(
            filter(None, (f"It applies more widely than it says: {advice}", readiness.advice))
        )
        return readiness.model_copy(update={"advice": told})
    told = f"Not ready: {advice} Until then, it treats every author and channel alike."
    return readiness.model_copy(update={"ready": False, "advice": told})
