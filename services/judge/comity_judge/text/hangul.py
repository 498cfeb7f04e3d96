"""Korean typed as loose jamo: "ㅋㅏㅈㅣㄴㅗ" is "카지노", while "ㅋㅋ" stays as it is."""

import re
from collections.abc import Iterator

from comity_core.domain.unicode import normal_form
from comity_judge.text.draft import Draft, Edit

_LEADS = "ㄱㄲㄴㄷㄸㄹㅁㅂㅃㅅㅆㅇㅈㅉㅊㅋㅌㅍㅎ"
_VOWELS = "ㅏㅐㅑㅒㅓㅔㅕㅖㅗㅘㅙㅚㅛㅜㅝㅞㅟㅠㅡㅢㅣ"
_TAILS = "ㄱㄲㄳㄴㄵㄶㄷㄹㄺㄻㄼㄽㄾㄿㅀㅁㅂㅄㅅㅆㅇㅈㅊㅋㅌㅍㅎ"
_DIPHTHONGS = {
    "ㅗㅏ": "ㅘ", "ㅗㅐ": "ㅙ", "ㅗㅣ": "ㅚ", "ㅜㅓ": "ㅝ", "ㅜㅔ": "ㅞ",
    "ㅜㅣ": "ㅟ", "ㅡㅣ": "ㅢ",
}  # fmt: skip
# A doubled ㅠ or ㅜ is weeping, and a doubled ㅋ or ㅎ is laughter: neither is part of a syllable.
_LOOSE_SYLLABLE = re.compile(
    rf"([{_LEADS}])(?!ㅠㅠ|ㅜㅜ|ㅡㅡ|(?<=[ㅋㅎ]{{2}})[ㅠㅜ])({'|'.join(_DIPHTHONGS)}|[{_VOWELS}])"
    rf"(?:(?!ㅋㅋ|ㅎㅎ)([{_TAILS}])(?![{_VOWELS}]))?"
)
_DECOMPOSED = re.compile("[\u1100-\u1112][\u1161-\u1175][\u11a8-\u11c2]?|[가-힣][\u11a8-\u11c2]")
_LOOSE_TAIL = re.compile(rf"([가-힣])([{_TAILS}])")
# Initials that are everyday words of their own: yes, no, thanks, sorry, well done, really.
_EVERYDAY_INITIALS = re.compile(
    r"(.)\1+|ㅇㅋ|ㄱㅅ|ㅈㅅ|ㅅㄱ|ㅊㅋ|ㅎㅇ|ㅂㅇ|ㅇㅈ|ㄹㅇ|ㅁㄹ|ㄱㅊ|ㅇㄷ|ㅈㅂ|ㅎㄷㄷ|[ㅍㅎ]ㅇㅌ"
)
_EMOTICON = re.compile("[ㅋㅎㅠㅜ]{2,}")
_SYLLABLES_PER_LEAD = len(_VOWELS) * (len(_TAILS) + 1)


def is_hangul(character: str) -> bool:
    return "가" <= character <= "힣" or "ㄱ" <= character <= "ㅣ"


def is_initial(character: str) -> bool:
    return character in _LEADS


def is_emoticon(token: str) -> bool:
    return bool(_EMOTICON.fullmatch(token))


def initials(word: str) -> str:
    """Each syllable's first consonant: "ㅅㅂ" for "시발"."""
    return "".join(
        _LEADS[(ord(each) - ord("가")) // _SYLLABLES_PER_LEAD] if "가" <= each <= "힣" else each
        for each in word
    )


def is_abbreviated(word: str) -> bool:
    """Whether initials stand for some of a word's syllables. A last "ㅋ" or "ㅎ" is a laugh."""
    if len(word) < 2 or _EVERYDAY_INITIALS.fullmatch(word) or word[-1] in "ㅋㅎ":
        return False
    return any(map(is_initial, word))


def compose(draft: Draft) -> None:
    draft.revise(
        (*match.span(), normal_form("NFC", match[0])) for match in _DECOMPOSED.finditer(draft.text)
    )
    draft.revise(_syllables(draft.text))


def attach_tails(word: str) -> str:
    """Join each loose final consonant to the syllable before it: "시바ㄹ" becomes "시발".

    Only word lists use this, since "좋아ㅋ" does not mean "좋앜".
    """

    def attach(match: re.Match[str]) -> str:
        has_tail = (ord(match[1]) - ord("가")) % (len(_TAILS) + 1)
        return match[0] if has_tail else chr(ord(match[1]) + _TAILS.index(match[2]) + 1)

    return _LOOSE_TAIL.sub(attach, word)


def _syllables(text: str) -> Iterator[Edit]:
    for match in _LOOSE_SYLLABLE.finditer(text):
        lead, vowel, tail = match.groups()
        index = _LEADS.index(lead) * len(_VOWELS) + _VOWELS.index(_DIPHTHONGS.get(vowel, vowel))
        index = index * (len(_TAILS) + 1) + (_TAILS.index(tail) + 1 if tail else 0)
        yield *match.span(), chr(ord("가") + index)
