"""Which shipped presets a rule's wording points at. The cues are model-written."""

import re

# Each cue matches from the start of a word.
_CUES = {
    "civility": r"(?:un|in)?civil|mean\b|rude|insult|(?:dis)?respect|(?:im)?polite|nice"
    r"|(?:be |un)kind"
    r"|kindness|jerk|toxic|harass|bull(?:y|ie)|troll|personal attack|name.?calling|flam(?:e|ing)"
    r"|hostil|abus|courte|friendly|belittl|mock|nasty|asshole|dick\b|offensi|behave|drama",
    "profanity": r"swear|profan|curs(?:e|ing)|cuss|obscen|vulgar|(?:bad|foul|strong|your) language"
    r"|bad words|family.?friendly|keep it clean|offensi|expletive",
    "hate": r"hate|racis|sexis|homophob|transphob|bigot|slur|discriminat|misogyn|xenophob"
    r"|antisemit|offensi",
    "threats": r"threat|violen|intimidat|incit|wish\w* (?:harm|death)",
    "sexual": r"sexual(?! orientation)|(?:no|about) sex\b|nsfw|porn"
    r"|nud(?:e|ity)|explicit|lewd|adult content|creepy|inappropriate",
    "self-harm": r"suicid|self.?harm|self.?injur|eating disorder",
    "spam": r"spam|advert|ads?\b|promot|scam|sell|solicit|referral|affiliate|gambl|shill|marketing",
    "personal-data": r"personal (?:data|info|detail)|privacy|private (?:data|info|detail)|dox"
    r"|phone number|address(?:es)?\b|contact (?:info|detail)",
    "politics": r"politic|election|partisan",
    "spoilers": r"spoil|plot\b|endings?\b|leak",
    "off-topic": r"(?:off|on).?topic|(?:ir)?relevan|unrelated|derail|must be about|stay on",
}
_PATTERNS = {name: re.compile(rf"\b(?:{cues})", re.IGNORECASE) for name, cues in _CUES.items()}
# The presets that are about how a thing is said.
TONE = frozenset({"civility", "profanity"})


def topics_in(text: str) -> dict[str, list[str]]:
    """The cues found, in lower case, by preset."""
    found = {name: pattern.findall(text.lower()) for name, pattern in _PATTERNS.items()}
    return {name: cues for name, cues in found.items() if cues}
