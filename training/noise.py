"""Made-up names, ids, links and emoji. They are harmless, however little the model knows them."""

import random
import string
from collections.abc import Iterator

from comity_judge.model.heads import HEADS
from training.rows import Row

_NAMES = """
    Mia Sam Alex Jordan Priya Chen Omar Sofia Liam Noah Emma Yuki Ivan Fatima Diego Kofi Anna Tom
    Lars Aisha Marco Hana Ravi Zoe Ben Kate Jamal Elena Minji Mehmet Budi Pierre Ola Dave Chloe Max
""".split()  # noqa: SIM905
_ONSETS = "b br ch d dr f g gl h j k kr l m n p pl r s sh sk t th v w x y z".split()  # noqa: SIM905
_RIMES = "a e i o u ar en ix ol ub ee oo ax em ur an oz ip".split()  # noqa: SIM905
_HOSTS = (
    "https://youtu.be/",
    "https://www.youtube.com/watch?v=",
    "https://imgur.com/a/",
    "https://github.com/",
    "https://clips.twitch.tv/",
    "https://open.spotify.com/track/",
    "https://tenor.com/view/",
    "https://docs.google.com/document/d/",
    "https://x.com/i/status/",
    "https://en.wikipedia.org/wiki/",
    "https://www.reddit.com/comments/",
)
_GESTURES = "👍👎👏🙌🙏💪👋🤝✌👌🤞🤙🫶✊👊🤷🤦🙋💃🕺🏃👩👨🧑👶👵🧕👳"
_SKIN_TONES = ("", "🏻", "🏼", "🏽", "🏾", "🏿")
_JOINED_EMOJI = ("🏳️‍🌈", "🏳️‍⚧️", "❤️‍🔥", "👨‍👩‍👧", "👩🏾‍💻", "🤦🏽‍♂️", "🤷🏿‍♀️", "🏴‍☠️", "👩‍❤️‍👩", "🐈‍⬛")
_COMMON_EMOJI = "😂🤣😭💀🔥❤😍🥰😊😅😎🤔🙄😩😤😡😳👀✨🎉💯🥺😈☠😴🤯🥵🤡🐐💔"
_EMOJI_RANGES = (
    range(0x1F300, 0x1F3FB),
    range(0x1F400, 0x1F4A9),
    range(0x1F600, 0x1F650),
    range(0x1F680, 0x1F6C6),
    range(0x1F950, 0x1F9B0),
)


def name(chance: random.Random) -> str:
    return chance.choice(_NAMES) if chance.random() < 0.6 else _word(chance).title()


def mention(chance: random.Random) -> str:
    if chance.random() < 0.15:
        return f"<@{chance.randrange(10**17, 10**18)}>"
    return "@" + name(chance).lower() + chance.choice(("", "", "_", str(chance.randrange(100))))


def emoji(chance: random.Random) -> str:
    return chance.choice(
        (
            chance.choice(_GESTURES) + chance.choice(_SKIN_TONES),
            chance.choice(_COMMON_EMOJI) * chance.randint(1, 3),
            chance.choice(_COMMON_EMOJI),
        )
    )


def noise(count: int, chance: random.Random) -> Iterator[Row]:
    makers = (name, mention, emoji, emoji, _rare_emoji, _word, _word, _letters, _number, _link)
    for _ in range(count):
        parts = (make(chance) for make in chance.choices(makers, k=chance.choice((1, 1, 2))))
        yield Row("noise", " ".join(parts), dict.fromkeys(HEADS, 0.0))


def _word(chance: random.Random) -> str:
    return "".join(
        chance.choice(_ONSETS) + chance.choice(_RIMES) for _ in range(chance.randint(2, 3))
    )


def _letters(chance: random.Random) -> str:
    return "".join(chance.choices(string.ascii_lowercase, k=chance.randint(1, 9)))


def _number(chance: random.Random) -> str:
    return chance.choice(("", "", "#")) + str(chance.randrange(10 ** chance.randint(1, 12)))


def _link(chance: random.Random) -> str:
    path = chance.choices(string.ascii_letters + string.digits, k=chance.randint(6, 14))
    return chance.choice(_HOSTS) + "".join(path)


def _rare_emoji(chance: random.Random) -> str:
    if chance.random() < 0.3:
        return chance.choice(_JOINED_EMOJI)
    return chr(chance.choice(chance.choice(_EMOJI_RANGES)))
