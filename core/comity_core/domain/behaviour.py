"""Presets that judge how a text is posted, and not what it means. They learn nothing."""

from typing import Annotated, Literal

from pydantic import AfterValidator, Field

from comity_core.domain.conditions import Numeric

Behaviour = Literal[
    "links",
    "mentions",
    "shouting",
    "language",
    "flooding",
    "repeats",
    "raid",
    "split-words",
    "hounding",
]

# These compare a text with recent ones.
COUNTED: frozenset[Behaviour] = frozenset(
    {"flooding", "repeats", "raid", "split-words", "hounding"}
)
# Each field that only some presets have, and those presets.
OWN_FIELDS: dict[str, tuple[Behaviour, ...]] = {
    "messages": ("flooding", "repeats", "hounding"),
    "authors": ("raid",),
    "seconds": ("flooding", "repeats", "raid", "split-words", "hounding"),
    "most": ("mentions",),
    "languages": ("language",),
}
MAX_SECONDS = 86_400

_ISO_639_1 = """
    aa ab ae af ak am an ar as av ay az ba be bg bi bm bn bo br bs ca ce ch co cr cs cu cv cy da de
    dv dz ee el en eo es et eu fa ff fi fj fo fr fy ga gd gl gn gu gv ha he hi ho hr ht hu hy hz ia
    id ie ig ii ik io is it iu ja jv ka kg ki kj kk kl km kn ko kr ks ku kv kw ky la lb lg li ln lo
    lt lu lv mg mh mi mk ml mn mr ms mt my na nb nd ne ng nl nn no nr nv ny oc oj om or os pa pi pl
    ps pt qu rm rn ro ru rw sa sc sd se sg si sk sl sm sn so sq sr ss st su sv sw ta te tg th ti tk
    tl tn to tr ts tt tw ty ug uk ur uz ve vi vo wa wo xh yi yo za zh zu
"""
_CODES = frozenset(_ISO_639_1.split())


def _language_code(code: str) -> str:
    if code.lower() not in _CODES:
        raise ValueError('must be an ISO 639-1 code, such as "en", "ja" or "ko"')
    return code.lower()


Count = Annotated[int, Field(ge=1, le=100), Numeric]
Seconds = Annotated[float, Field(gt=0, le=MAX_SECONDS), Numeric]
Most = Annotated[int, Field(ge=0, le=1_000), Numeric]
Languages = Annotated[
    list[Annotated[str, Field(max_length=20), AfterValidator(_language_code)]],
    Field(min_length=1, max_length=len(_CODES)),
]
