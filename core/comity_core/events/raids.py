"""Events about raids."""

from comity_core.events.base import Event


class RaidRecognised(Event):
    """These comments passed, and have turned out to be the start of a raid."""

    name = "raid.recognised"
    groups = ("gateway",)

    rule: str
    comment_keys: tuple[int, ...]
