"""Details that identify or locate a person. Checksums and context keep other numbers out."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import islice
from typing import Literal

from comity_core.domain.verdicts import Span
from comity_judge.matchers import phones
from comity_judge.text import lexicon
from comity_judge.text.draft import Range
from comity_judge.text.normalise import Normalised

# Each kind is a noun that can be shown to the author.
Kind = Literal[
    "phone number",
    "e-mail address",
    "card number",
    "national id number",
    "bank account number",
    "street address",
]
_Found = Iterator[tuple[Range, float]]
_MAX_FINDINGS_PER_KIND = 100
_CONTEXT_CHARS = 50
_COMMON_WORD_RANK = 1_500

_LOCAL_PART = r"(?<![\w.+%-])[A-Za-z0-9][A-Za-z0-9_.+%-]{0,63}+"
_EMAIL = re.compile(
    rf"{_LOCAL_PART}@(?:[A-Za-z0-9-]{{1,63}}+\.){{1,8}}(?P<ending>[A-Za-z]{{2,24}}+)(?![\d-])", re.A
)
_DOT = r"(?: ?[\[({] ?(?:dot|\.) ?[\])}] ?| dot | \. |\.)"
_PROVIDER = r"(?:gmail|yahoo|hotmail|outlook|icloud|proton(?:mail)?|aol|naver|daum|hanmail|kakao)"
_DISGUISED_EMAIL = re.compile(
    rf"{_LOCAL_PART}(?:(?: ?[\[({{] ?(?:at|@) ?[\])}}] ?| ?골뱅이 ?)[a-z0-9-]++"
    rf"|(?: @ ?|@ | at ){_PROVIDER}|(?: at | ?@ ?)[a-z0-9-]++(?= dot | ?[\[(](?:dot|\.)))"
    rf"(?:{_DOT}[a-z]{{2,24}}+){{1,3}}",
    re.I | re.A,
)
_MAY_HOLD_DISGUISED_EMAIL = re.compile(rf"dot\b|[\[({{] ?(?:at|@|\.)|골뱅이|(?:at |@ ?){_PROVIDER}")
_NOT_A_MAILBOX = re.compile(
    r"(?:git|root|no-?reply|you|me|us|it|is|are|look|account|e?mail)(?: at )"
    r"|(?:git|root|no-?reply)@",
    re.I,
)
_FILE_ENDINGS = frozenset(
    {"png", "jpg", "jpeg", "gif", "svg", "webp", "js", "css", "service", "local"}
)
# "@news@mastodon.social", "!baking@lemmy.world" and "/c/baking@lemmy.world" are public names.
_HANDLE_BEFORE = re.compile(r"(?:(?<![A-Za-z0-9!])!|@|\bacct:|(?<![A-Za-z0-9])/?[cmu]/|/[cmu]/)\Z")
# Servers of the fediverse, the makers of SSH's ciphers, and a package's version.
_NOT_A_MAIL_HOST = re.compile(
    r"@(?:(?:mastodon|mstdn|lemmy|kbin|misskey|pixelfed|peertube)\.|(?:openssh\.com|libssh\.org)\Z"
    r"|\d+\.\d+\.)",
    re.I,
)
_MAIL_HOST = re.compile(rf"@{_PROVIDER}\.", re.I)
_LOGIN_BEFORE = re.compile(r"(?:://(?:[^\s/]*:)?|\b(?:ssh|scp|sftp) (?:-\S+ )*)\Z")

_EDGE_BEFORE, _EDGE_AFTER = r"(?<![A-Za-z0-9_/=-])(?<!\d\.)", r"(?![A-Za-z0-9_]|[-.]\d)"
_CARD = re.compile(
    rf"{_EDGE_BEFORE}(?:\d{{13,19}}|\d{{4}}([ .-])(?:\d{{4}}\1\d{{4}}\1\d{{4}}|\d{{6}}\1\d{{4,5}}))"
    rf"{_EDGE_AFTER}",
    re.A,
)
_ISSUED_CARD = re.compile(r"(?:4\d|5[1-5]|2[2-7]|35|6[0245]|9[04])\d{14}|3[47]\d{13}|3[068]\d{12}")
_CARD_CUE = re.compile(r"card|visa|amex|credit|debit|cvv|cvc|\bcc\b|\bexp|카드", re.I)
_ID_CUE = re.compile(
    r"\b(?:id|order|tracking|imei|serial|ref|trace|transaction|invoice|seed|hash)\b|주문|송장", re.I
)
_IBAN = re.compile(r"\b[A-Z]{2}\d\d(?: ?[A-Z0-9]{4}){2,7}(?: ?[A-Z0-9]{1,3})?\b", re.I | re.A)
_KOREAN_ACCOUNT = re.compile(
    r"(?:계좌|은행|뱅크|농협|신한|국민)[^\d\n]{0,12}(\d{2,6}(?:-\d{2,7}){2,3}|\d{11,14})(?![\d-])"
)
_SOCIAL_SECURITY = re.compile(
    rf"{_EDGE_BEFORE}(?!000|666|9)\d{{3}}([- ]?)(?!00)\d\d\1(?!0000)\d{{4}}{_EDGE_AFTER}", re.A
)
_SOCIAL_SECURITY_CUE = re.compile(r"\bssn\b|\bsocial\b|\bss ?#", re.I)
_PART_CUE = re.compile(r"\b(?:part|order|ticket|sku|serial|model|invoice|ref|case|cas)\b", re.I)
_RESIDENT_NUMBER = re.compile(
    rf"{_EDGE_BEFORE}\d\d(?:0[1-9]|1[0-2])(?:0[1-9]|[12]\d|3[01])( ?- ?| ?)"
    rf"[1-8]\d{{6}}{_EDGE_AFTER}",
    re.A,
)
_RESIDENT_CUE = re.compile(r"주민|민번|resident|\brrn\b", re.I)
_NATIONAL_INSURANCE = re.compile(r"\b[A-CEGHJ-PR-TW-Z]{2}( ?)\d\d\1\d\d\1\d\d ?[A-D]\b", re.A)
_PASSPORT = re.compile(
    r"(?:passport|여권|driver'?s licen[cs]e) ?(?:number|no\.?|#|번호[는가]?)?(?: is)?:? ?"
    r"([A-Z]{0,2}\d{3}[A-Z\d]\d{3,6})\b",
    re.I | re.A,
)

_STREET_TYPES = (
    "street|st|avenue|ave|road|rd|boulevard|blvd|lane|ln|drive|dr|court|ct|terrace|place|pl|way"
    "|close|crescent|circle|parkway|pkwy|highway|hwy|square|gardens|trail"
)
_STREET = re.compile(
    r"(?<![\w$£€#:.,/-])(?P<number>\d{1,5})[A-Za-z]?,? "
    r"(?P<name>(?:(?:[A-Za-z][A-Za-z']{0,20}+|[NSEW]\.|\d{1,3}(?:st|nd|rd|th)) ){1,3}?)"
    rf"(?P<type>(?i:{_STREET_TYPES}))\b(?: [NS][EW]\b)?"
    r"(?P<unit>\.?,? (?i:apt|apartment|unit|suite|flat|#)\.? ?#?\d\w{0,4})?"
    r"(?P<town>\.?,? (?:[A-Z][a-z]++,? ){1,3}"
    r"(?:[A-Z]{2} \d{5}|[A-Z]{1,2}\d[A-Z\d]? ?\d[A-Z]{2})\b)?"
)
_NOT_A_STREET_NAME = re.compile(
    r"\b(?:the|an?|of|on|in|to|at|by|for|and|or|is|was|my|your|this|that|down|up|off|from|one"
    r"|(?:minute|min|hour|hr|day|year|mile|km|meter|block|time|star|lane|point|yard)s?"
    r"|[gtm]b|hard|flash|usb|wheel|supreme|district|[ap]m)\b",
    re.I,
)
_RANKING = re.compile(r"\b(?:top|best|season|episode|chapter|page|version) \Z", re.I)
_HOME_CUE = re.compile(
    r"\b(?:li(?:ves?|ving)|address|house|home|resides?|stay(?:s|ing)?|find (?:him|her|them|me))\b",
    re.I,
)
_KOREAN_ADDRESS = re.compile(
    r"(?<![가-힣])(?:[가-힣]{1,8}[시도] |서울 |부산 |인천 |대구 |대전 |광주 |울산 |경기 )?"
    r"[가-힣]{1,6}[시군구] (?:[가-힣]{1,6}[구읍면] )?"
    r"(?:[가-힣]{2,10}\d{0,3}(?:로|길)(?: ?\d{1,4}번?길)?|[가-힣]{1,6}\d?[동리]) ?"
    r"\d{1,5}+(?:-\d{1,4}+)?+(?:번지|(?=에|으?로|이[야다에]|입니|[^가-힣%]|\Z))"
    r"|(?<![가-힣])[가-힣]{1,12} ?\d{1,4}동 ?\d{3,4}호"
)
_DIGIT = re.compile(r"\d")


@dataclass(frozen=True, slots=True)
class Finding:
    kind: Kind
    span: Span
    # How likely a passage of this shape is to be what it seems. Set by judgement, not fitted.
    score: float


def find(text: str, normalised: Normalised) -> list[Finding]:
    """The personal data in `text`, in order. Where two kinds overlap, the stricter one stands."""
    seen = normalised.text
    digits = len(_DIGIT.findall(seen))
    found: list[tuple[Range, Kind, float]] = []
    for kind, finder, fewest_digits in _FINDERS:
        if digits < fewest_digits:
            continue
        for (start, end), score in islice(finder(seen), _MAX_FINDINGS_PER_KIND):
            if not any(start < other[1] and other[0] < end for other, _, _ in found):
                found.append(((start, end), kind, score))
    return [Finding(kind, normalised.span(*at), score) for at, kind, score in sorted(found)]


def _before(match: re.Match[str]) -> str:
    return match.string[max(0, match.start() - _CONTEXT_CHARS) : match.start()]


def _emails(text: str) -> _Found:
    for match in _EMAIL.finditer(text) if "@" in text else ():
        is_file = match["ending"].lower() in _FILE_ENDINGS
        if not (is_file or _is_not_a_mailbox(match) or _LOGIN_BEFORE.search(_before(match))):
            yield match.span(), 0.95
    if _MAY_HOLD_DISGUISED_EMAIL.search(text.lower()):
        for match in _DISGUISED_EMAIL.finditer(text):
            if not _NOT_A_MAILBOX.match(match[0]) and not _names_a_site(match[0].lower()):
                yield match.span(), 0.85


def _is_not_a_mailbox(match: re.Match[str]) -> bool:
    if _NOT_A_MAILBOX.match(match[0]) or _NOT_A_MAIL_HOST.search(match[0]):
        return True
    return bool(_HANDLE_BEFORE.search(_before(match))) and not _MAIL_HOST.search(match[0])


def _names_a_site(passage: str) -> bool:
    """Whether a seeming address is a common word before a site: "I work at yahoo.com"."""
    word, _, site = passage.partition(" at ")
    return " " not in site and lexicon.ranks().get(word, _COMMON_WORD_RANK) < _COMMON_WORD_RANK


def _cards(text: str) -> _Found:
    for match in _CARD.finditer(text):
        digits = "".join(filter(str.isdigit, match[0]))
        if not _passes_luhn(digits):
            continue
        # One random number in ten passes the checksum, so that alone proves little.
        if _CARD_CUE.search(_before(match)):
            yield match.span(), 0.98
        elif _ISSUED_CARD.fullmatch(digits) and not _ID_CUE.search(_before(match)):
            yield match.span(), 0.95 if match[1] else 0.8


def _passes_luhn(digits: str) -> bool:
    doubled = (sum(divmod(2 * int(digit), 10)) for digit in digits[-2::-2])
    return (sum(map(int, digits[::-2])) + sum(doubled)) % 10 == 0


def _bank_accounts(text: str) -> _Found:
    for match in _IBAN.finditer(text):
        # A short word after the number looks like one more group of it.
        for written in (match[0], match[0].rsplit(" ", 1)[0], match[0].rsplit(" ", 2)[0]):
            if _is_iban(written.replace(" ", "")):
                yield (match.start(), match.start() + len(written)), 0.97
                break
    for match in _KOREAN_ACCOUNT.finditer(text):
        if sum(map(str.isdigit, match[1])) >= 11 and not match[1].startswith("010"):
            yield match.span(1), 0.85


def _is_iban(compact: str) -> bool:
    is_hash = compact.islower() and set(compact) <= set("0123456789abcdef") and len(compact) > 24
    if len(compact) < 15 or is_hash or sum(map(str.isdigit, compact)) < 10:
        return False
    return int("".join(str(int(sign, 36)) for sign in compact[4:] + compact[:4])) % 97 == 1


def _national_ids(text: str) -> _Found:
    for match in _SOCIAL_SECURITY.finditer(text):
        if _SOCIAL_SECURITY_CUE.search(_before(match)):
            yield match.span(), 0.97
        elif match[1] == "-" and not _PART_CUE.search(_before(match)):
            yield match.span(), 0.8
    for match in _RESIDENT_NUMBER.finditer(text):
        if _RESIDENT_CUE.search(_before(match)):
            yield match.span(), 0.97
        elif "-" in match[1] and not _ID_CUE.search(_before(match)):
            yield match.span(), 0.9
    for match in _NATIONAL_INSURANCE.finditer(text):
        if not _PART_CUE.search(_before(match)):
            yield match.span(), 0.8
    yield from ((match.span(1), 0.9) for match in _PASSPORT.finditer(text))


def _addresses(text: str) -> _Found:
    for match in _STREET.finditer(text):
        if _NOT_A_STREET_NAME.search(match["name"]) or _RANKING.search(_before(match)):
            continue
        capitalised = not any(
            word.islower() and word[0].isalpha() for word in match["name"].split()
        )
        is_year = 1800 <= int(match["number"]) <= 2100
        if match["town"] or match["unit"] or _HOME_CUE.search(_before(match)):
            yield match.span(), 0.9
        elif capitalised and match["type"].istitle() and not is_year:
            yield match.span(), 0.6
    if not text.isascii():
        yield from ((match.span(), 0.85) for match in _KOREAN_ADDRESS.finditer(text))


# Strictest first, each with the fewest digits that a text needs for it to be worth running.
_FINDERS: tuple[tuple[Kind, Callable[[str], _Found], int], ...] = (
    ("e-mail address", _emails, 0),
    ("bank account number", _bank_accounts, 10),
    ("card number", _cards, 13),
    ("national id number", _national_ids, 6),
    ("phone number", phones.find, 0),
    ("street address", _addresses, 1),
)
