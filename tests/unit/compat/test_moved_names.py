"""A program that was written against 0.1.0's Python names keeps working.

`names-0.1.0.txt` lists each module of that release, and under it each public name: a function with
its parameters, or a class with its members. It never changes. If a test here fails, add a row to
`comity_core/compat/moved.py`.
"""

import inspect
import re
import subprocess
import sys
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from types import SimpleNamespace

import pytest
from redis.asyncio import Redis

from comity_core.compat.importer import current_module, rows_of
from comity_core.compat.moved import MOVED
from comity_core.domain.verdicts import Verdict
from comity_core.runtime.service import Service
from comity_core.runtime.settings import Settings

pytestmark = pytest.mark.filterwarnings("ignore:.* is deprecated; use :DeprecationWarning")

RECORD = Path(__file__).with_name("names-0.1.0.txt").read_text(encoding="utf-8")
NAMES = {
    module: [line.split() for line in lines.splitlines()]
    for module, lines in re.findall(r"^(\S+)\n((?:  .*\n)*)", RECORD, re.MULTILINE)
}


@pytest.fixture(autouse=True)
def forget_old_modules():
    """An old module warns only when it is first imported, and other tests must hear it."""
    yield
    for name in sorted((n for n in sys.modules if current_module(n) != n), reverse=True):
        package, _, leaf = name.rpartition(".")
        vars(sys.modules[package]).pop(leaf, None)
        del sys.modules[name]


def unconnected_service():
    settings = Settings(redis_url="redis://127.0.0.1:1", admin_key="k" * 32)
    return Service("gateway", settings, object(), Redis.from_url("redis://127.0.0.1:1"))


def has_member(kind, name):
    if hasattr(kind, name) or name in getattr(kind, "model_fields", ()):
        return True
    ours = [base for base in kind.__mro__ if base.__module__.startswith("comity_")]
    return any(
        name in inspect.get_annotations(base)
        or ("__init__" in vars(base) and name in inspect.unwrap(base.__init__).__code__.co_names)
        for base in ours
    )


def takes(owner, name, recorded):
    """Whether a call that gives every recorded parameter, by position or by name, still binds."""
    function = inspect.unwrap(getattr(owner, name))
    if inspect.isclass(owner):
        path, rows = f"{owner.__name__}.{name}".removesuffix(".__init__"), rows_of(owner.__module__)
    else:
        path, rows = function.__name__, rows_of(function.__module__)
    signature = inspect.signature(function)
    current = [name for name in signature.parameters if name != "self"]
    positional, _, keywords = (
        [
            rows.get(f"{path}({old})") or rows.get(f"*({old})") or old
            for old in part.split(",")
            if old
        ]
        for part in recorded.partition("*")
    )
    if (parts := rows.get(f"{path}(Service)", rows.get(f"{path}(Application)"))) is not None:
        if ":" in parts:
            module, _, name = parts.partition(":")
            adapter = inspect.signature(getattr(import_module(module), name))
            return list(adapter.parameters)[2:] == positional
        positional[:1] = [part.rpartition(".")[2] for part in parts.split(", ") if part]
    required = {
        name
        for name, each in signature.parameters.items()
        if each.default is each.empty and each.kind not in (each.VAR_POSITIONAL, each.VAR_KEYWORD)
    }
    given = {"self", *positional, *keywords}
    return current[: len(positional)] == positional and required <= given <= {"self", *current}


def problems_of(owner, entry):
    name, is_callable, parameters = entry.removesuffix(")").partition("(")
    if not (has_member(owner, name) if inspect.isclass(owner) else hasattr(owner, name)):
        return [f"{owner.__name__}.{name} is gone"]
    if is_callable and not takes(owner, name, parameters):
        return [f"{owner.__name__}.{name} no longer takes ({parameters})"]
    return []


@pytest.mark.parametrize("package", [name for name in NAMES if "." not in name])
def test_every_public_name_and_parameter_of_the_first_release_is_still_there(package):
    problems = []
    for name in (name for name in NAMES if name.partition(".")[0] == package):
        module = import_module(name)
        for entry, *members in NAMES[name]:
            problems += problems_of(module, entry)
            for member in members if hasattr(module, entry) else ():
                problems += problems_of(getattr(module, entry), member)

    assert problems == []


def test_every_row_is_about_a_module_that_exists():
    modules = {old.partition(":")[0] if ":" in old else new for old, new in MOVED.items()}

    assert [name for name in modules if current_module(name) != name or not find_spec(name)] == []


def test_an_old_module_is_the_new_one_and_the_warning_points_at_the_import():
    with pytest.warns(DeprecationWarning, match="use comity_core.domain.verdicts") as caught:
        import comity_core.verdicts as old

    assert old is import_module("comity_core.domain.verdicts")
    assert [warning.filename for warning in caught] == [__file__]


def test_an_old_package_gives_modules_that_went_to_different_places():
    from comity_gateway.scouts import convening, referrals, routes

    assert convening.__name__ == "comity_gateway.moderation.juries.convening"
    assert referrals.__name__ == "comity_gateway.moderation.referrals"
    assert routes.__name__ == "comity_gateway.api.routes.juries"


def test_a_name_that_never_existed_is_not_found():
    with pytest.raises(ModuleNotFoundError):
        import_module("comity_gateway.scouts.nothing")
    with pytest.raises(ImportError):
        from comity_core.runtime.work_context import Nothing  # noqa: F401


def test_old_classes_arguments_and_attributes_warn_and_work():
    from comity_gateway.comments.checks import checker

    with pytest.warns(DeprecationWarning, match="is deprecated") as caught:
        given = checker.Probing(probes=("a",), use_llm=False).probes

    assert given == ("a",)
    assert [warning.filename for warning in caught] == [__file__] * 3


async def test_a_part_that_is_given_a_whole_service_still_registers_itself():
    from comity_core.rpc.checks import JudgeStarted
    from comity_gateway.comments.checks.cache import VerdictCache

    service = unconnected_service()
    key, verdict = (
        ("c", 1, b""),
        Verdict(decision="allow", scores={}, decided_by="model", ruleset_version=1),
    )
    with pytest.warns(DeprecationWarning, match="the whole Service"):
        registered = VerdictCache(service=service)
    plain = VerdictCache()
    for cache in (registered, plain):
        cache.put(key, verdict, "old model")

    service.signals.echo(JudgeStarted(model="new model"))

    assert registered.get(key) is None
    assert plain.get(key) is not None


async def test_the_first_releases_wiring_of_a_gateway_still_runs():
    from comity_gateway.scouts.wiring import wire_juries
    from comity_gateway.tuning.export import Export, ExportOptions

    from comity_gateway.application import Application, on_status_change

    service = unconnected_service()
    app = Application(service)
    wire_juries(app)
    Export(app, SimpleNamespace(id="c", ruleset_version=1), options=ExportOptions())

    assert app.settlement.listeners == [on_status_change]
    assert (app.inquirer, app.pool) == (app.rpc, service.database.pool)


def test_a_renamed_field_keeps_its_name_on_the_wire():
    from comity_core.events.judging import CheckRequested, RuleToScore

    rules = (RuleToScore(saved="spam"),)
    fields = {"community": "c", "ruleset_version": 1, "items": (), "reply_to": "", "expires_at": 0}
    sent = CheckRequested(**fields, rules_to_score=rules).model_dump()

    assert sent["probes"] == ({"saved": "spam", "given": None},)
    assert CheckRequested.model_validate(sent).rules_to_score == rules


def test_an_old_name_works_as_a_programs_first_import():
    program = "from comity_aces.desk import *; print(Desk.__name__)"

    ran = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)

    assert ran.stdout == "EvaluationHandler\n"
    assert "comity_aces.desk is deprecated; use comity_aces.handler" in ran.stderr
