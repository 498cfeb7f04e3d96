"""Every kind of event."""

import inspect
import pkgutil
from functools import cache
from importlib import import_module

from comity_core import events
from comity_core.events.base import Event


@cache
def event_classes() -> tuple[type[Event], ...]:
    """Every event that has a stream, by name."""
    found = {
        kind.name: kind
        for module in pkgutil.iter_modules(events.__path__, f"{events.__name__}.")
        for _, kind in inspect.getmembers(import_module(module.name), inspect.isclass)
        if issubclass(kind, Event) and "name" in vars(kind)
    }
    return tuple(found[name] for name in sorted(found))


def consumer_groups() -> list[tuple[str, str]]:
    """Each (event name, group)."""
    return [(kind.name, group) for kind in event_classes() for group in kind.groups]
