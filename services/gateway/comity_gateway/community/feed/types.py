"""Event types as callers name them: one by one, or as a family such as `jury.*`."""

from collections.abc import Collection

from pydantic import AfterValidator

from comity_core.domain.notices import NOTICE_TYPES


def _family(kind: str) -> str:
    return f"{kind.partition('.')[0]}.*"


def types_named(names: Collection[str]) -> list[str]:
    return [kind for kind in NOTICE_TYPES if kind in names or _family(kind) in names]


def _known(name: str) -> str:
    if not types_named([name]):
        raise ValueError("is not an event type; /v1/event-types lists them")
    return name


KnownType = AfterValidator(_known)
