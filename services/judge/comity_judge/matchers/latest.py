"""Work on a text that all of a community's rules share, since they read it one after another."""

import threading
import weakref
from collections.abc import Callable
from functools import wraps
from typing import TypeVar

from comity_judge.text.normalise import Normalised

_Result = TypeVar("_Result")


def once_per_text(
    work: Callable[[str, Normalised], _Result],
) -> Callable[[str, Normalised], _Result]:
    """Keep each thread's latest result for as long as its text lives.

    Only the latest, since a result can be far larger than its text and a batch holds many texts.
    A result must not refer to the normalised text, or neither would be freed.
    """
    local = threading.local()

    @wraps(work)
    def remembered(text: str, normalised: Normalised) -> _Result:
        kept: list[_Result] = getattr(local, "kept", [])
        if not kept or local.subject() is not normalised:
            kept.clear()
            local.kept = kept = [work(text, normalised)]
            local.subject = weakref.ref(normalised, lambda _: kept.clear())
        return kept[0]

    return remembered
