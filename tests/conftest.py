"""Fixtures for tests on real servers. Tests share a stack, and each makes its own community."""

import os
from pathlib import Path

import pytest
import structlog
from hypothesis import settings

from comity_core.domain.notices import NOTICE_TYPES
from tests.support.receiver import ALLOW_RECEIVERS
from tests.support.scripted_llm import ScriptedLlm, allow_everything
from tests.support.servers import KINDS, running_servers
from tests.support.stack import Stack

settings.register_profile("comity", derandomize=True, deadline=None, database=None)
settings.load_profile("comity")
# The default renderer takes seconds over a traceback, which stalls a service in the test's process.
structlog.configure([structlog.processors.format_exc_info, structlog.processors.KeyValueRenderer()])

TESTS = Path(__file__).parent
# Each of these shares costly fixtures, so it is not split by file. They start first.
LONG_SUITES = ("faults", "browser", "deploy", "llama")
# These folders drive outside programs. They run with --all, or when they are named.
OUTSIDE_SUITES = ("browser", "deploy", "lint", "llama")


def pytest_addoption(parser):
    parser.addoption("--servers", choices=KINDS, default="embedded", help="Postgres and Redis.")
    parser.addoption("--all", action="store_true", help="Include suites of outside programs.")


def pytest_ignore_collect(collection_path, config):
    is_outside = collection_path.parent == TESTS and collection_path.name in OUTSIDE_SUITES
    return True if is_outside and not config.getoption("--all") else None


def pytest_terminal_summary(terminalreporter, config):
    if config.args == ["tests"] and not config.getoption("--all"):
        terminalreporter.line(f"Left for `make test-all`: {', '.join(OUTSIDE_SUITES)}")


@pytest.hookimpl(optionalhook=True)
def pytest_xdist_auto_num_workers(config):
    """One more than the cores, since tests mostly wait. Given servers have room for one run."""
    return 0 if config.getoption("--servers") == "urls" else min((os.cpu_count() or 1) + 1, 5)


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    items.sort(key=lambda item: item.path.parent.name not in LONG_SUITES)
    for item in items:
        if item.path.is_relative_to(TESTS / "unit") and "servers" in item.fixturenames:
            raise pytest.UsageError(f"{item.nodeid} needs servers, so it is no unit test")
        item.add_marker(pytest.mark.xdist_group(_group(item)))


def _group(item):
    # Or every worker would start that stack, and keep it running to the end.
    if "llm_stack" in item.fixturenames:
        return "llm_stack"
    suite = item.path.parent.name
    # After the faults, not beside them: their load would starve the model.
    if suite == "llama":
        return "faults"
    return suite if suite in LONG_SUITES else f"{suite}.{item.path.stem}"


@pytest.fixture(scope="session")
def servers(request, tmp_path_factory):
    kind = request.config.getoption("--servers")
    with running_servers(kind, tmp_path_factory.mktemp("servers")) as running:
        yield running


@pytest.fixture
def installation(servers):
    """The URLs of empty databases, for a test that runs its own services."""
    with servers.installation() as urls:
        yield urls


@pytest.fixture(scope="session")
def stack(servers, tmp_path_factory):
    """Every service, with no LLM."""
    logs = tmp_path_factory.mktemp("logs")
    with servers.installation() as urls, Stack(urls, logs, environment=ALLOW_RECEIVERS) as running:
        yield running
        sent = {row["type"] for row in running.sql("SELECT DISTINCT type FROM feed")}
        assert not sent - NOTICE_TYPES.keys(), "add these to core/comity_core/domain/notices.py"


@pytest.fixture(scope="session")
def shared_llm():
    with ScriptedLlm() as scripted:
        yield scripted


@pytest.fixture(scope="session")
def llm_stack(servers, shared_llm, tmp_path_factory):
    """Every service, with the stand-in LLM that the `stand_in` fixture scripts."""
    environment = shared_llm.environment | {
        # A breaker that one test opened would fail the next.
        "COMITY_LLM_BREAKER_FAILURES": "1000000",
        # On busy cores, the default would put off a test's lessons for minutes.
        "COMITY_LLM_LEARNING_SHARE": "1",
    }
    logs = tmp_path_factory.mktemp("logs")
    with servers.installation() as urls, Stack(urls, logs, environment=environment) as running:
        yield running


@pytest.fixture
def stand_in(shared_llm):
    """Work left over from other tests may still reach it, so count requests by their text."""
    yield shared_llm
    shared_llm.respond = allow_everything
