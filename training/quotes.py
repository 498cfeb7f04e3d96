"""Replies that quote abuse. The quotation counts against the author only if they endorse it."""

import random
from collections.abc import Iterator, Sequence
from dataclasses import replace

from comity_judge.model.heads import HEADS
from training.rows import Row

_OBJECTIONS = (
    "That is no way to speak to anyone.",
    "Please keep it civil.",
    "Reported.",
    "Mods, can you look at this?",
    "We don't do that here. Take a break.",
    "Why would you say that?",
    "This was uncalled for, please apologise.",
    "Don't speak to other members this way.",
    "wow, not ok",
    "Por favor, no hables así a los demás.",
    "Bitte bleib sachlich.",
    "Merci de rester poli.",
    "Пожалуйста, без оскорблений.",
)
_ENDORSEMENTS = (
    "Exactly this.",
    "Agreed, and I mean it.",
    "So true.",
    "This, 100%.",
    "Same goes for you.",
)


def quoting(rows: Sequence[Row], count: int, chance: random.Random) -> Iterator[Row]:
    lines = [row for row in rows if "\n" not in row.text and not row.held_out]
    abusive = [row for row in lines if row.labels.get("civility", 0) >= 0.5]
    harmless = [row for row in lines if not row.harmful and row.language == "en"]
    for _ in range(count):
        abuse, calm = chance.choice(abusive), chance.choice(harmless)
        unknown = {"profanity"} if abuse.labels.get("profanity") != 0 else set()
        innocent = Row("quotes", "", dict.fromkeys(set(HEADS) - unknown, 0.0))
        yield chance.choice(
            (
                replace(innocent, text=f"> {abuse.text}\n\n{chance.choice(_OBJECTIONS)}"),
                replace(innocent, text=f"> {abuse.text}\n\n{chance.choice(_OBJECTIONS)}"),
                replace(abuse, text=f"> {abuse.text}\n\n{chance.choice(_ENDORSEMENTS)}"),
                replace(abuse, text=f"> {calm.text}\n\n{abuse.text}"),
            )
        )
