"""An import hook that applies the table of moved names, each row when its module is imported."""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from importlib.util import find_spec
from types import ModuleType

from comity_core.compat.aliases import add_aliases, warn
from comity_core.compat.moved import MOVED


def install() -> None:
    sys.meta_path.insert(0, _Finder())


def current_module(name: str) -> str:
    """Where a module is today. Its own row outranks that of its package."""
    for prefix in _with_packages(name):
        if prefix in MOVED:
            return MOVED[prefix] + name.removeprefix(prefix)
    return name


def rows_of(module: str) -> dict[str, str]:
    """The rows about names in a module, without the module's part of the key."""
    wildcards = tuple(f"{prefix}:*" for prefix in _with_packages(module))
    return {
        old.partition(":")[2]: new
        for old, new in MOVED.items()
        if old.startswith((f"{module}:", *wildcards))
    }


def _with_packages(name: str) -> list[str]:
    return [name.rsplit(".", depth)[0] for depth in range(name.count(".") + 1)]


class _Finder:
    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if not name.startswith("comity_"):
            return None
        if (current := current_module(name)) != name:
            if (found := find_spec(current)) is None:
                return None
            is_package = found.submodule_search_locations is not None
            return ModuleSpec(name, _MovedLoader(current), is_package=is_package)  # type: ignore[arg-type]
        if rows_of(name) and (spec := PathFinder.find_spec(name, path)):
            if isinstance(spec.loader, SourceFileLoader):
                spec.loader = _AliasingLoader(name, spec.loader.path)
            return spec
        return None


class _AliasingLoader(SourceFileLoader):
    """Loads a current module, and adds the old names of what it holds."""

    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)
        add_aliases(module, rows_of(module.__name__))


class _MovedLoader:
    """Loads a module by its old name."""

    def __init__(self, current: str) -> None:
        self._current = current

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        old, current = module.__name__, import_module(self._current)
        warn(old, self._current, stacklevel=2)
        if not hasattr(module, "__path__"):
            # The very same object, so that patching it by its old name has an effect.
            sys.modules[old] = current
            return

        # A package stays a stand-in, because its modules may have gone to different places.
        def forward(name: str) -> object:
            if f"{old}.{name}" in MOVED:
                return import_module(f"{old}.{name}")
            return getattr(current, name)

        vars(module)["__getattr__"] = forward
