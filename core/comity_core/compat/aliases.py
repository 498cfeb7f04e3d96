"""Old names for classes, functions, attributes and arguments. Each use of one warns."""

import inspect
import warnings
from collections.abc import Callable, Mapping
from functools import partial, wraps
from importlib import import_module
from operator import attrgetter
from types import ModuleType
from typing import Any

Function = Callable[..., Any]

# What used to be given whole, and the name of its parameter.
_WHOLES = {"Service": "service", "Application": "app"}


def warn(old: str, new: str, stacklevel: int) -> None:
    warnings.warn(f"{old} is deprecated; use {new}", DeprecationWarning, stacklevel=stacklevel + 1)


def add_aliases(module: ModuleType, rows: Mapping[str, str]) -> None:
    """Apply rows of the table of moved names to the module that they are about."""
    names = {}
    for old, new in rows.items():
        path, _, argument = old.removesuffix(")").partition("(")
        if argument in _WHOLES:
            ((owner, name),) = _callables(module, path, new)
            _wrap(owner, name, partial(_call_with_parts, path, argument, new))
        elif argument:
            for owner, name in _callables(module, path, new):
                _wrap(owner, name, partial(_call_renamed, argument, new))
        elif "." in path:
            kind, _, name = path.partition(".")
            setattr(getattr(module, kind), name, _OldAttribute(path, new))
        else:
            names[old] = new if ":" in new else f"{module.__name__}:{new}"
    if names:
        vars(module)["__getattr__"] = partial(_old_name, module, names)


def _old_name(module: ModuleType, names: Mapping[str, str], name: str) -> object:
    if name == "__all__":  # For `import *`.
        return [*(each for each in vars(module) if not each.startswith("_")), *names]
    if name not in names:
        raise AttributeError(f"module {module.__name__!r} has no attribute {name!r}")
    home, _, new = names[name].partition(":")
    warn(name, f"{home}.{new}", stacklevel=2)
    return getattr(import_module(home), new)


class _OldAttribute:
    def __init__(self, old: str, new: str) -> None:
        self._old = old
        self._new = new

    def __get__(self, instance: object, owner: type) -> object:
        # A field has no value on its class, and tools that list a class must not fail on it.
        if instance is None and not inspect.isfunction(getattr(owner, self._new, None)):
            return self
        warn(self._old, self._new, stacklevel=2)
        return getattr(owner if instance is None else instance, self._new)

    def __set__(self, instance: object, value: object) -> None:
        warn(self._old, self._new, stacklevel=2)
        setattr(instance, self._new, value)


def _callables(module: ModuleType, path: str, argument: str) -> list[tuple[object, str]]:
    """Each as its owner and its name. A class stands for its constructor."""
    if path == "*":
        return [
            (module, name)
            for name, found in vars(module).items()
            if inspect.isfunction(found)
            and found.__module__ == module.__name__
            and argument in inspect.signature(found).parameters
        ]
    name, _, method = path.partition(".")
    found = getattr(module, name)
    return [(found, method or "__init__") if inspect.isclass(found) else (module, name)]


def _call_renamed(old: str, new: str, function: Function, /, *args: Any, **kwargs: Any) -> Any:
    if old in kwargs:
        warn(f"the argument {old}", new, stacklevel=3)
        kwargs[new] = kwargs.pop(old)
    return function(*args, **kwargs)


def _call_with_parts(
    path: str, kind: str, parts: str, function: Function, /, *args: Any, **kwargs: Any
) -> Any:
    own = args[:1] if function.__name__ == "__init__" else ()
    given = args[len(own) :]
    if _WHOLES[kind] in kwargs and not inspect.signature(function).parameters.get(_WHOLES[kind]):
        given = (kwargs.pop(_WHOLES[kind]), *given)
    elif own and not given and kwargs.keys() == {_WHOLES[kind]}:
        given = (kwargs.pop(_WHOLES[kind]),)
    if not given or all(base.__name__ != kind for base in type(given[0]).__mro__):
        return function(*args, **kwargs)
    whole, *rest = given
    warn(f"giving {path} the whole {kind}", "the parts in its signature", stacklevel=3)
    if ":" in parts:
        home, _, adapter = parts.partition(":")
        return getattr(import_module(home), adapter)(function, *own, whole, *rest, **kwargs)
    taken = [attrgetter(part)(whole) for part in parts.split(", ") if part]
    result = function(*own, *taken, *rest, **kwargs)
    if own and hasattr(own[0], "register"):
        own[0].register(whole)
    return result


def _wrap(owner: object, name: str, through: Function) -> None:
    function = getattr(owner, name)

    def call(*args: Any, **kwargs: Any) -> Any:
        return through(function, *args, **kwargs)

    async def call_async(*args: Any, **kwargs: Any) -> Any:
        return await through(function, *args, **kwargs)

    wrapper = call_async if inspect.iscoroutinefunction(function) else call
    setattr(owner, name, wraps(function)(wrapper))
