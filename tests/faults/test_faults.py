"""`comity up`, with a second gateway and judge, under one continuous load and each fault in turn.

The LLM is a stand-in. Nothing here helps the stack to recover, but for starting it again once all
of it is killed.
"""

import signal
from contextlib import ExitStack, suppress

import asyncpg
import psutil
import pytest
import redis

from comity_cli.up.postgres import EmbeddedPostgres
from comity_cli.up.valkey import EmbeddedValkey
from comity_core import SERVICES
from comity_core.events.judging import CommentSubmitted, Subject
from comity_core.runtime.bus.streams import PAYLOAD_FIELD, stream_key
from tests.faults import promises
from tests.faults.load import HASTE, TOWN, Load, healthy
from tests.support import scripted_llm as script
from tests.support.launcher import Up, wait_for
from tests.support.managed import frozen
from tests.support.servers import Urls, query
from tests.support.stack import ADMIN_KEY, Stack, problem

_DOUBLED = "gateway", "judge"
# Far more than a refusal needs, and less than a statement may take.
_BOUND_S = 40
_LLM_FAULTS = {
    "hangs": script.hang,
    "returns 429": lambda: script.rate_limited(1),
    "returns 500": script.server_error,
    "talks nonsense": script.nonsense,
}


class Site:
    def __init__(self, directory, logs, cleanup):
        self._directory = directory
        self._cleanup = cleanup
        self.llm = cleanup.enter_context(script.ScriptedLlm(healthy))
        self.start()
        self.urls = Urls(
            EmbeddedPostgres(directory / "postgres").url, EmbeddedValkey(directory / "valkey").url
        )
        self.redis = cleanup.enter_context(redis.from_url(self.urls.redis))
        self.seconds = cleanup.enter_context(
            Stack(self.urls, logs, _DOUBLED, self.llm.environment | HASTE)
        )

    def start(self, *flags):
        environment = self.llm.environment | HASTE | {"COMITY_ADMIN_KEY": ADMIN_KEY}
        self.up = self._cleanup.enter_context(Up(self._directory, *flags, environment=environment))
        self.up.ready()

    def sql(self, statement, *arguments):
        return query(self.urls.database, statement, *arguments)

    def signal(self, name, number):
        victim = self.up.child(name)
        victim.send_signal(number)
        wait_for(lambda: self.up.child(name) not in (None, victim), f"another {name}")


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    with ExitStack() as cleanup:
        yield Site(tmp_path_factory.mktemp("faults"), tmp_path_factory.mktemp("logs"), cleanup)


@pytest.fixture(scope="module")
def load(site):
    with Load([site.up.url, site.seconds.url], ADMIN_KEY) as running:
        running.wait_for_progress()
        yield running


def assert_recovers(site, load):
    promises.assert_recovers(load, site.sql)


@pytest.mark.parametrize("name", [*SERVICES, "valkey", "postgres"])
def test_nothing_is_lost_to_kill_9(site, load, name):
    site.signal(name, signal.SIGKILL)
    assert_recovers(site, load)
    assert f'"process": "{name}"' in site.up.stderr


def test_nothing_is_lost_when_postgres_restarts(site, load):
    site.signal("postgres", signal.SIGINT)
    assert_recovers(site, load)


def test_while_postgres_hangs_requests_are_refused_and_none_is_lost_or_doubled(site, load):
    comment = {"id": "while-postgres-hangs", "author": "ann", "text": "Anyone there?"}
    with frozen(site.up.child("postgres").pid):
        for gateway in load.gateways:
            refused = load.http.post(f"{gateway}{TOWN}/comments", json=comment, timeout=_BOUND_S)
            assert problem(refused, 503).startswith(("Postgres does not", "Postgres did not"))
        readiness = f"{site.up.url}/readyz"
        wait_for(lambda: "Postgres does not answer" in load.http.get(readiness).text, "the cause")
    load.send("POST", f"{TOWN}/comments", comment)
    load.comments.append(comment["id"])
    assert_recovers(site, load)


async def test_a_comment_that_a_lock_holds_up_is_refused_and_then_counts_once(site, load):
    comment = {"id": "behind-a-lock", "author": "ann", "text": "Anyone there?"}
    holder = await asyncpg.connect(site.urls.database)
    try:
        await holder.execute("BEGIN; LOCK comments IN EXCLUSIVE MODE")
        refused = load.http.post(f"{site.up.url}{TOWN}/comments", json=comment, timeout=_BOUND_S)
    finally:
        await holder.close()
    assert problem(refused, 503).startswith("Postgres did not store the comment in time")
    load.send("POST", f"{TOWN}/comments", comment)
    load.comments.append(comment["id"])
    assert_recovers(site, load)


def test_while_redis_hangs_comments_are_still_taken(site, load):
    comment = {"id": "while-redis-hangs", "author": "ann", "text": "Anyone there?"}
    with frozen(site.redis.info()["process_id"]):
        taken = load.send("POST", f"{TOWN}/comments", comment)
        assert taken.json()["status"] == "pending"
        load.comments.append(comment["id"])
        readiness = f"{site.up.url}/readyz"
        wait_for(lambda: "Redis does not answer" in load.http.get(readiness).text, "the cause")
    assert_recovers(site, load)


def test_nothing_is_lost_when_redis_is_wiped_with_work_in_its_streams(site, load):
    # Frozen judges make sure that there is some.
    with frozen(site.up.child("judge").pid, site.seconds.processes["judge"][0].pid):
        owed = "SELECT FROM outbox WHERE event_name = 'comment.submitted' OFFSET 1"
        wait_for(lambda: site.sql(owed), "comments to queue")
        site.redis.flushall()
    assert_recovers(site, load)
    assert '"level": "critical"' not in site.up.stderr


def test_nothing_is_lost_when_everything_is_killed(site, load):
    for process in [psutil.Process(site.up.process.pid), *site.up.descendants()]:
        with suppress(psutil.NoSuchProcess):
            process.kill()
    site.up.process.wait()
    for name in _DOUBLED:
        site.seconds.kill(name)
    site.start("--port", site.up.port)
    for name in _DOUBLED:
        site.seconds.start(name)
    site.seconds.ready()
    assert_recovers(site, load)


@pytest.mark.parametrize("fault", _LLM_FAULTS)
def test_comments_that_need_a_faulty_llm_are_held_and_the_rest_go_on(site, load, fault):
    site.llm.respond = lambda request: _LLM_FAULTS[fault]()
    try:
        load.wait_for_progress("llm failure")
        load.wait_for_progress("verdict", "check", "vote")
    finally:
        site.llm.respond = healthy
    assert_recovers(site, load)


def test_poison_events_become_dead_letters_and_block_nothing(site, load):
    durable = "comment.submitted", "comment.escalated", "verdict.reached"
    for name in (*durable, "check.requested"):
        site.redis.xadd(stream_key(name), {PAYLOAD_FIELD: b"\xff{poison"})
    # This one can be read, and fails its handler every time.
    failing = CommentSubmitted(
        community="town",
        comment_key=-1,
        revision=1,
        ruleset_version=10**6,
        subject=Subject(text="poison"),
    )
    site.redis.xadd(stream_key(failing.name), {PAYLOAD_FIELD: failing.model_dump_json()})
    site.sql(
        "INSERT INTO outbox VALUES ($1, 'judge', $2, $3)",
        *(failing.id, failing.name, failing.model_dump_json()),
    )

    def buried():
        return sorted(row["event_name"] for row in site.sql("SELECT event_name FROM dead_letters"))

    wait_for(lambda: len(buried()) > len(durable), "the dead letters")
    assert buried() == sorted((*durable, failing.name))
    assert_recovers(site, load)


def test_once_the_load_stops_every_queue_empties_and_the_books_balance(site, load):
    promises.assert_books_balance(load, site.sql, site.redis)
