"""Single characters: invisible ones, accents, fancy letters and look-alikes from other scripts."""

import re
import unicodedata
from collections.abc import Iterator
from functools import cache, lru_cache

import regex

from comity_core.domain.unicode import normal_form
from comity_judge.text import lexicon
from comity_judge.text.draft import Draft, Edit

_UNUSUAL = re.compile(r"[^\n -~가-힣一-鿿]")
_IGNORABLE = regex.compile(r"[\p{Default_Ignorable_Code_Point}\p{Cc}\p{Cf}\p{Cs}\p{Me}]")
_GENERIC_MARK = regex.compile(r"(?=\p{M})[\p{Script=Inherited}\p{Script=Cyrillic}]")
_EMOJI = regex.compile(r"[\p{Extended_Pictographic}\p{Emoji_Modifier}]")
_FANCY_LETTER = re.compile(
    r"(?:[A-Z ]+ )?LATIN "
    r"(?P<case>CAPITAL |SMALL )?LETTER (?:SMALL CAPITAL |DOTLESS |SCRIPT |SMALL )?"
    r"(?P<letter>[A-Z])(?: WITH .*| BAR)?"
)
_PLAIN_FORMS = {
    **dict.fromkeys("\t\u2800\u3164\uffa0", " "),
    **dict.fromkeys("\x0b\x0c\x85\u2028\u2029", "\n"),
    **dict.fromkeys("‘’‚ʼ´", "'"),
    **dict.fromkeys("“”„", '"'),
    **dict.fromkeys("‐‑‒−", "-"),
    **{"ß": "ss", "æ": "ae", "Æ": "AE", "œ": "oe", "Œ": "OE", "ɑ": "a", "ɩ": "i", "。": "."},
}
# NFKC would glue these to their neighbours ("Brand™", "1½"), or swell one character into twenty.
_KEPT = frozenset("™℠½¼¾ﷺﷻ")
# Letters that pass for Latin ones to a reader, though Unicode's confusables omit or confound them.
_READ_AS = dict(
    zip(
        "вгкмнптшьиядєІӀӏαβγεηικμνρστυχωςΙ¢€£",
        "brkmhntwbnrdeIIlabyenikuvpotuxwcIcel",
        strict=True,
    )
)
_WORD = regex.compile(r"[\p{L}\p{M}\d¢€£]+")
_LATIN = re.compile(r"[A-Za-z]")
# These marks make another letter, so they must not go the way of accents: "バ" is not "ハ".
_LETTER_IN_TWO = re.compile("[ぁ-ヾｦ-ﾝ][\u3099\u309aﾞﾟ]|[иИ]\u0306|[еЕ]\u0308")
_FLAG_RUN = re.compile("[\U0001f1e6-\U0001f1ff](?:[ \u200b\u200c]?[\U0001f1e6-\U0001f1ff]){2,}+")


def simplify(draft: Draft) -> None:
    text = draft.text
    if not (text.isascii() and text.isprintable()):
        draft.revise(_letter_emoji(text))
        draft.revise(_compositions(draft.text))
        draft.revise(_simplifications(draft.text))


def simplified(text: str) -> str:
    draft = Draft(text)
    simplify(draft)
    return draft.text


def _compositions(text: str) -> Iterator[Edit]:
    for pair in _LETTER_IN_TWO.finditer(text):
        if len(letter := normal_form("NFKC", pair[0])) == 1:
            yield *pair.span(), letter


def _letter_emoji(text: str) -> Iterator[Edit]:
    """Yield edits that turn regional indicators into letters where they are used to spell.

    Pairs that make flags are left alone.
    """
    for run in _FLAG_RUN.finditer(text):
        letters = [chr(ord(c) - 0x1F1E6 + ord("a")) for c in run[0] if c >= "\U0001f1e6"]
        if (
            len(letters) % 2
            or len(run[0]) == 2 * len(letters) - 1
            or lexicon.knows("".join(letters))
        ):
            yield *run.span(), "".join(letters)


def _simplifications(text: str) -> Iterator[Edit]:
    changed = {
        each: plain for each in set(_UNUSUAL.findall(text)) if (plain := _plain(each)) != each
    }
    for match in _UNUSUAL.finditer(text) if changed else ():
        character, at = match[0], match.start()
        if character == "\r":
            yield at, at + 1, "" if text.startswith("\n", at + 1) else "\n"
        elif character in changed and not _belongs(text, at):
            yield at, at + 1, changed[character]


def _belongs(text: str, at: int) -> bool:
    """Whether a joiner or a selector is part of an emoji."""
    if text[at] not in "\u200d\ufe0f" or at == 0:
        return False
    if text[at] == "\u200d":
        return bool(_EMOJI.match(text, at + 1)) and not text[at - 1].isascii()
    return bool(_EMOJI.match(text, at - 1)) and _plain(text[at - 1]) == text[at - 1]


@lru_cache(maxsize=8192)
def _plain(character: str) -> str:
    if character in _PLAIN_FORMS:
        return _PLAIN_FORMS[character]
    if _IGNORABLE.match(character) or _GENERIC_MARK.match(character):
        return ""
    # Jamo are left to `hangul`, which knows when they make a syllable.
    if character in _KEPT or "ㄱ" <= character <= "ㆎ":
        return character
    bare = "".join(part for part in normal_form("NFKD", character) if not _GENERIC_MARK.match(part))
    if bare.isascii():
        return bare.strip("()") if len(bare) == 3 and bare[1].isalpha() else bare
    if fancy := _FANCY_LETTER.fullmatch(unicodedata.name(bare[0], "")):
        return fancy["letter"] if fancy["case"] == "CAPITAL " else fancy["letter"].lower()
    return normal_form("NFKC", character)


@cache
def _look_alikes() -> dict[int, str]:
    from confusable_homoglyphs.confusables import confusables_data  # slow, and seldom needed

    table = {}
    for letter in "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ":
        for twin in confusables_data.get(letter, ()):
            glyph = twin["c"].strip("\u200e")
            if len(glyph) == 1 and not glyph.isascii() and glyph.isalpha():
                table[ord(glyph)] = "I" if letter == "l" and glyph.isupper() else letter
    return table | {ord(glyph): letter for glyph, letter in _READ_AS.items()}


def as_latin(word: str) -> str:
    """Read each look-alike as the Latin letter that it resembles."""
    if word.isascii():
        return word
    table = _look_alikes()
    latin = word.translate(table)
    if latin.isascii() or (unicodedata.is_normalized("NFD", latin) and latin.isalpha()):
        return latin
    unaccented = "".join(
        part for part in normal_form("NFD", latin) if not _GENERIC_MARK.match(part)
    ).translate(table)
    return unaccented if unaccented.isascii() else latin


def unmask_look_alikes(draft: Draft) -> None:
    """Replace foreign look-alike letters in Latin words. Real Russian and Greek are kept."""
    if not any(match[0].isalpha() or match[0] in "¢€£" for match in _UNUSUAL.finditer(draft.text)):
        return
    mixed: list[Edit] = []
    whole: list[Edit] = []
    genuine = 0
    for word in _WORD.finditer(draft.text):
        if word[0].isascii() or "ㄱ" <= word[0][0] <= "ㆎ" or "가" <= word[0][0] <= "힣":
            continue
        latin = as_latin(word[0])
        if not latin.isascii():
            genuine += 1
        elif lexicon.knows(latin.lower()) and (len(latin) > 1 or latin in "aI"):
            (mixed if _LATIN.search(word[0]) else whole).append((*word.span(), latin))
        elif len(_LATIN.findall(word[0])) > 1 and not set(word[0]) & set("¢€£μ"):
            mixed.append((*word.span(), latin))
        else:
            genuine += len(latin) > 1
    # "сор" is Russian among Russian words, and "cop" among English ones.
    in_latin_company = _LATIN.search(draft.text) or any(len(edit[2]) > 4 for edit in whole)
    draft.revise(sorted(mixed + whole) if in_latin_company and not genuine else mixed)
