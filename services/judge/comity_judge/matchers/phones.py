"""Phone numbers, told apart from dates, versions, counts and ids by shape and by nearby words."""

import re
from collections.abc import Iterator

from comity_judge.text.draft import Range

_CANDIDATE = re.compile(
    r"(?=[\d(+])(?:(?<![A-Za-z0-9_$€£₩#/=+-])(?<!\d[.,:])"
    r"|(?i:(?<=phone-)|(?<=phone #)|(?<=wa\.me/)))"
    r"(?:\(?\+ ?)?\(?\d(?:\d\d/(?=\d{3}-))?(?:(?:\) ?| ?\(| ?- ?|[ .])?\d){6,40}+"
)
_RUNS_ON = re.compile(r"[A-Za-z_%]|[-.,:/]\d|-[A-Za-z]| ?(?:원|명|개|건|[kKMG]?B\b)")
_DIGIT_NAMES = {
    **dict(
        zip(
            ["zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine"],
            "0123456789",
            strict=True,
        )
    ),
    **dict(zip("공일이삼사오육칠팔구", "0123456789", strict=True)),
    "oh": "0",
    "영": "0",
}
_DIGIT = re.compile("|".join([*_DIGIT_NAMES, r"\d"]), re.I)
_SPOKEN = re.compile(rf"(?<![^\W_])(?:(?:{_DIGIT.pattern})[ ,.-]{{0,3}}+){{10,}}+", re.I)
_SPOKEN_HINT = re.compile(rf"(?:{_DIGIT.pattern})(?:[ ,.-]{{0,3}}+(?:{_DIGIT.pattern})){{3}}")
_CUE = re.compile(
    r"\b(?:call(?:s|ed|ing)?|(?:tele)?phone|tel|ph|mobile|mob|cell|text|txt|sms|ring|dial|fax"
    r"|wa\.me|whats ?app|viber|telegram|contact|reach|hmu"
    r"|(?:my|his|her|their|your|ur|new) (?:number|num|no))\b"
    r"|전화|연락|폰|문자|카톡|[내제걔] ?번호|[📞☎📱]",
    re.I,
)
_OTHER_NUMBER = re.compile(
    r"(?:\b(?:order|invoice|ticket|issue|bug|case|ref|reference|id|uid|pid|isbn|issn|doi|pmid|oclc"
    r"|serial|sku|part|model|build|version|rev|revision|diff|oldid|commit|seed|tracking|timestamp"
    r"|epoch|code|error|account|transaction|score|patent|returns|returned|took)"
    r"|주문|송장|계좌)(?:\W{1,3}(?:number|no|id|is|was|1[03])| ?번호[는가]?){0,2}\W{0,4}\Z",
    re.I,
)
_UNIT = re.compile(
    r" (?:rows|bytes|bits|views|times|users|people|records|items|points|dollars|euros|won|ms|ns"
    r"|seconds|lines|files|requests|calls|tokens|km|miles|characters|words|entries|steps)\b"
)
_NOT_A_PHONE = re.compile(
    r"(?:19|20)\d\d[-. ] ?[01]?\d[-. ] ?[0-3]?\d(?: .*)?"
    r"|[0-3]?\d[-.][0-3]?\d[-.](?:19|20)?\d\d(?: \d\d?)?"
    r"|\d{1,3}(?:\.\d{1,3}){3}|[-+]?\d+\.\d+|(?:1[5-9]|20)\d\d(?:\W+(?:1[5-9]|20)\d\d)+"
)
_NORTH_AMERICAN = re.compile(
    r"(?:1[-. ]?)?(?:\([2-9]\d\d\)[- ]?|[2-9]\d\d(?: ?- ?|[./ ]))\d{3}(?: ?- ?|[. ])\d{4}"
)
_LOCAL = re.compile(r"[2-9]\d\d-\d{4}")
_KOREAN_MOBILE = re.compile(r"010\d{8}|01[16-9]\d{7,8}")
_BRITISH_MOBILE = re.compile(r"07\d{9}")
# Where a number that starts with 0 and has no country code is looked up.
_REGIONS = ("KR", "GB", "AU", "FR", "IN")
_CONTEXT_CHARS = 40
_MAX_DIGITS = 15


def find(text: str) -> Iterator[tuple[Range, float]]:
    text = text.replace("–", "-").replace("—", "-")
    for match in _CANDIDATE.finditer(text):
        for start, end in _numbers(match):
            if score := _score(text, start, end, text[start:end]):
                yield (start, end), score
                break
    for match in _SPOKEN.finditer(text) if _SPOKEN_HINT.search(text.lower()) else ():
        names = _DIGIT.findall(match[0])
        digits = "".join(_DIGIT_NAMES.get(name.lower(), name) for name in names)
        end = match.start() + len(match[0].rstrip(" ,.-"))
        spoken = not all(map(str.isdigit, names)) and digits not in "012345678901"
        if spoken and (score := _score(text, match.start(), end, digits)):
            yield (match.start(), end), score


def _numbers(match: re.Match[str]) -> Iterator[Range]:
    """Yield candidate ranges: the whole run of digits, then each well-formed number in it.

    The latter finds the number in "202-555-0143 24 hours".
    """
    if not _RUNS_ON.match(match.string, match.end()):
        yield match.span()
    for inner in re.finditer(
        r"(?<![^ ])(?:\(\d{3}\) ?|\d{3}-)\d{3,4}-\d{4}(?![^ ])|(?<![^ ])\+?\d{10,13}(?![^ ])",
        match[0],
    ):
        if inner.end() < len(match[0]) or not _RUNS_ON.match(match.string, match.end()):
            yield match.start() + inner.start(), match.start() + inner.end()


def _score(text: str, start: int, end: int, number: str) -> float:
    digits = "".join(filter(str.isdigit, number))
    before, after = text[max(0, start - _CONTEXT_CHARS) : start], text[end : end + _CONTEXT_CHARS]
    if len(digits) > _MAX_DIGITS or len(set(digits)) < 2 or _NOT_A_PHONE.fullmatch(number):
        return 0
    if _OTHER_NUMBER.search(before) or _UNIT.match(after):
        return 0
    cued = bool(_CUE.search(before) or _CUE.search(after))
    groups = len(re.findall(r"\d+", number))
    if "+" in number:
        if _is_valid(f"+{digits}", None):
            return 0.97
        return 0.85 if len(digits) >= 10 and (cued or groups > 2) else 0
    if _KOREAN_MOBILE.fullmatch(digits) or _BRITISH_MOBILE.fullmatch(digits):
        return 0.95
    if _NORTH_AMERICAN.fullmatch(number):
        return (
            0.95 if cued or not number.replace(" ", "").isdigit() or _is_valid(digits, "US") else 0
        )
    if cued:
        return 0.85 if 9 <= len(digits) <= 12 + (groups > 1) or _LOCAL.fullmatch(number) else 0
    national = digits[0] == "0" and len(digits) >= 9 and 1 < groups <= 5
    if national and any(_is_valid(digits, region) for region in _REGIONS):
        return 0.8
    return 0.7 if groups == len(digits) == 10 and _is_valid(digits, "US") else 0


def _is_valid(number: str, region: str | None) -> bool:
    import phonenumbers  # slow to import, and most texts have no long number

    try:
        return phonenumbers.is_valid_number(phonenumbers.parse(number, region))
    except phonenumbers.NumberParseException:
        return False
