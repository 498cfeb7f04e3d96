"""What a rule's text asks for: which subject, and whether it is required or forbidden."""

import re
from dataclasses import dataclass
from typing import Literal

from comity_core.domain.sentences import sentences

Stance = Literal["forbids", "on-topic", "unclear"]


def _pattern(source: str) -> re.Pattern[str]:
    return re.compile(source, re.IGNORECASE | re.VERBOSE)


_ABOUT = r"(?:about|related\ to|relate\ to|relevant\ to|concern|pertain\ to|focus(?:ed)?\ on)"
# These ask for a topic even when they are worded as a ban.
_NAMES_RELEVANCE = _pattern(rf"""
    \b(?:on|off)[\ -]?topic\b | \bon\b.{{0,30}}\b(?:topic|subject)\b | \b(?:unrelated|irrelevant)\b
    | (?:\bnot|n't)\ (?:directly\ )?{_ABOUT} | \bnothing\ (?:but|to\ do\ with)\b
    | \b(?:anything|topics?|subjects?)\ (?:but|except|besides|other\ than)\b
    | \bno\ non-\w | 무관한 | 관[련계]\ ?없는 | 주제에\ ?(?:맞|벗어) | 주제를\ ?벗어
""")
_ASKS_FOR_TOPIC = _pattern(rf"""
    \b{_ABOUT}\b | \bstick\ to\b | \bkeep\b.{{0,30}}\bto\b | \b(?:relevant|related)\b
    | \b(?:dedicated|devoted|limited|restricted)\ to\b | \bonly\b
    | \bthis\b.{{0,20}}\bis\ for\b | \bmust\ (?:discuss|involve|cover|deal\ with)\b
    | (?:글|이야기|얘기|내용|주제)만
""")
_BANS = _pattern(r"""
    \b(?:no|not|never|avoid|refrain|ban|banned|prohibited|forbidden|disallowed|removed|deleted
    |elsewhere|out|dont)\b | n't\b | \boff[\ -]limits\b | -free\b
    | 금지 | 마세요 | 삼가 | 자제 | 불가
""")
_PERMITS = _pattern(r"\b(?:is|are)\ (?:fine|ok|okay|allowed|welcome|permitted)\b")
_MANNERS = _pattern(r"\bbe\ (?!about|on\b|re(?:lated|levant)|focused|directly|strictly|only)\w+")
# How rules are phrased, as opposed to what they are about.
_PHRASING = _pattern(r"""
    \b(?:no|non|not|never|do|don't|dont|aren't|isn't|avoid|refrain|ban|banned|prohibited|forbidden
    |disallowed|removed|deleted|allowed|permitted|please|must|should|shall|may|will|needs?|has|have
    |be|is|are|all|any|every|everything|anything|nothing|only|strictly|directly|here|elsewhere|out
    |posts?|posting|comments?|messages?|threads?|submissions?|content|discuss(?:ions?|ing)?
    |talk(?:ing)?|conversations?|community(?:'s)?|forum|subreddit|server|channel|group|board|place
    |stay|keep|stick|remain|(?:on|off)[\ -]?topic|topics?|subjects?|about|relate[ds]?|unrelated
    |(?:ir)?relevant|concern|pertain|focus(?:ed)?|dedicated|devoted|limited|restricted|involve
    |except|besides|but|other\ than|off[\ -]limits|welcome|this|that|it|our|your|we|you|the|a|an
    |to|on|for|from|with|in|of)\b | 금지 | 관련 | [.:;!()"]| (?<!\w)- | -(?!\w)
""")


@dataclass(frozen=True, slots=True)
class Intent:
    stance: Stance
    # Empty when neither the rule nor the community's description names one.
    subject: str


def read_intent(text: str, description: str | None) -> Intent:
    text = text.replace("’", "'")
    parts = [text[start:end] for start, end in sentences(text)]
    stances = [_stance(part) for part in parts]
    stance: Stance = next((stance for stance in stances if stance != "unclear"), "unclear")
    if stance == "on-topic":
        kept = [part for part, own in zip(parts, stances, strict=True) if own != "forbids"]
        return Intent(stance, _subject(" ".join(kept)) or _subject(description or ""))
    kept = [part for part in parts if _BANS.search(part) or not _PERMITS.search(part)]
    return Intent(stance, _subject(" ".join(kept or parts)))


def _stance(sentence: str) -> Stance:
    if _NAMES_RELEVANCE.search(sentence):
        return "on-topic"
    if _BANS.search(sentence):
        return "forbids"
    if _ASKS_FOR_TOPIC.search(sentence) and not _MANNERS.search(sentence):
        return "on-topic"
    return "unclear"


def _subject(text: str) -> str:
    subject = " ".join(_PHRASING.sub(" ", text).split()).strip(" ,")
    return subject if any(map(str.isalpha, subject)) else ""
