"""Seeded texts that are made to be slow to normalise or match."""

import random
import string
from collections.abc import Callable, Sequence
from functools import partial

# Each is repeated to fill a text, and leaves some pass with an opening that never closes.
UNITS = (
    "a", "a ", "a.", "a-", "a'", "*", "*a", "**a ", "_a", "~~a", "||a", ">!", "[", "[a](", "a[",
    "<", "<a ", "<a b=c ", '<a b="', "<!--", "a<b>", "[b]x[/b]", "&", "&amp;", "`a", "```\n", "> ",
    "\n", " ", ".", "Mr. ", "\u200b", "\u202e", "a\u0301", "аa ", "ㅋㅏ", "ㅋ", "카 ", "서울 ",
    "字", "ﷺ", "㎯", "🇦 ", "😀\u200d", "1", "1 ", "1-", "one ", "1 Main ", "AB12 ", "!", "$!",
    "c4s1n0 ", "c a s i n ", "de la ", "a@", "a@a.", "a dot ", "xn--a.", "%2e", "www.", "http://a.b/",
    "a. b/", "a.bc/", "x7Q-", "c**", "ㅅ발", "ﾊﾞ", "ال", "क्", "cono ", "año", "赌", "%41",
    "l'", ":d ",
)  # fmt: skip


def repeated(unit: str, chars: int) -> str:
    return (unit * (chars // len(unit) + 1))[:chars]


def awkward_units(count: int, seed: int = 0) -> list[str]:
    """Mixtures of two to four units."""
    dice = random.Random(seed)
    return ["".join(dice.choices(UNITS, k=dice.randint(2, 4))) for _ in range(count)]


def _random(alphabet: Sequence[str], longest: int, template: str, chars: int) -> str:
    dice = random.Random(0)
    pieces, length = [], 0
    while length < chars:
        words = ("".join(dice.choices(alphabet, k=dice.randint(1, longest))) for _ in range(2))
        pieces.append(template.format(*words))
        length += len(pieces[-1])
    return "".join(pieces)[:chars]


def _block(first: int, last: int) -> list[str]:
    return [chr(point) for point in range(first, last + 1)]


# Each makes a text of so many characters. Few of its words repeat, so no cache helps.
RANDOM_TEXTS: dict[str, Callable[[int], str]] = {
    "links": partial(_random, string.ascii_letters + string.digits, 12, "https://{}.com/{} "),
    "digits": partial(_random, string.digits, 12, "{} "),
    "letters": partial(_random, string.ascii_lowercase, 9, "{} "),
    "spelled": partial(_random, string.ascii_lowercase, 1, "{} "),
    "masks": partial(_random, string.ascii_lowercase, 2, "{}**{} "),
    "signs": partial(_random, string.printable, 9, "{}"),
    "cyrillic": partial(_random, _block(0x430, 0x44F), 9, "{} "),
    "han": partial(_random, _block(0x4E00, 0x6000), 9, "{}"),
    "hangul": partial(_random, _block(0xAC00, 0xD7A3), 4, "{} "),
    "anything": partial(_random, _block(0x20, 0x33FF), 9, "{} "),
}
