"""One `comity up` under one continuous load, and each fault in turn. The LLM is a stand-in.

Nothing here helps the stack to recover, apart from running `comity up` again once it is killed.
"""

import signal
from contextlib import ExitStack, suppress

import psutil
import pytest
import redis

from comity_cli.up.postgres import EmbeddedPostgres
from comity_cli.up.valkey import EmbeddedValkey
from comity_core import SERVICES
from comity_core.events.judging import CommentSubmitted, Subject
from comity_core.runtime.bus.streams import PAYLOAD_FIELD, stream_key
from tests.faults import promises
from tests.faults.load import MEMBERS, PAY, PRICE, TOWN, Load
from tests.support import scripted_llm as script
from tests.support.launcher import Up, wait_for
from tests.support.servers import query

KEY = "fault-test-key"
# Shorter waits than the defaults, and nothing else.
_HASTE = {
    "COMITY_RECLAIM_SECONDS": "1",
    "COMITY_LLM_TIMEOUT_SECONDS": "1",
    "COMITY_LLM_BREAKER_SECONDS": "0.3",
}
_LLM_FAULTS = {
    "hangs": script.hang,
    "returns 429": lambda: script.rate_limited(1),
    "returns 500": script.server_error,
    "talks nonsense": script.nonsense,
}


def healthy(request):
    # Not so sure that the model learns from it, and then stops asking.
    return script.digit(0, 0.8) if request.track == "fast" else script.explanation(0)


class Site:
    def __init__(self, directory, cleanup):
        self._directory = directory
        self._cleanup = cleanup
        self.llm = cleanup.enter_context(script.ScriptedLlm(healthy))
        self.start()
        self._database_url = EmbeddedPostgres(directory / "postgres").url
        self.redis = cleanup.enter_context(redis.from_url(EmbeddedValkey(directory / "valkey").url))

    def start(self, *flags):
        environment = self.llm.environment | _HASTE | {"COMITY_ADMIN_KEY": KEY}
        self.up = self._cleanup.enter_context(Up(self._directory, *flags, environment=environment))
        self.up.ready()

    def sql(self, statement, *arguments):
        return query(self._database_url, statement, *arguments)

    def signal(self, name, number):
        victim = self.up.child(name)
        victim.send_signal(number)
        wait_for(lambda: self.up.child(name) not in (None, victim), f"another {name}")


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    with ExitStack() as cleanup:
        yield Site(tmp_path_factory.mktemp("faults"), cleanup)


@pytest.fixture(scope="module")
def load(site):
    with Load(site.up.url, KEY) as running:
        running.wait_for_progress()
        yield running


def assert_recovers(site, load):
    load.send("GET", "/readyz")
    load.wait_for_progress()
    promises.assert_kept(load, site.sql)


@pytest.mark.parametrize("name", [*SERVICES, "valkey", "postgres"])
def test_nothing_is_lost_to_kill_9(site, load, name):
    site.signal(name, signal.SIGKILL)
    assert_recovers(site, load)


def test_nothing_is_lost_when_postgres_restarts(site, load):
    site.signal("postgres", signal.SIGINT)
    assert_recovers(site, load)


def test_nothing_is_lost_when_redis_is_wiped_with_work_in_its_streams(site, load):
    # A frozen judge makes sure that there is some.
    judge = site.up.child("judge")
    judge.suspend()
    try:
        owed = "SELECT FROM outbox WHERE event_name = 'comment.submitted' OFFSET 1"
        wait_for(lambda: site.sql(owed), "comments to queue")
        site.redis.flushall()
    finally:
        judge.resume()
    assert_recovers(site, load)
    assert '"level": "critical"' not in site.up.stderr


def test_nothing_is_lost_when_everything_is_killed(site, load):
    for process in [psutil.Process(site.up.process.pid), *site.up.descendants()]:
        with suppress(psutil.NoSuchProcess):
            process.kill()
    site.up.process.wait()
    site.start("--port", site.up.port)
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
    load.stop()
    wait_for(lambda: not site.sql("SELECT FROM outbox LIMIT 1"), "the outbox to empty")
    streams = list(site.redis.scan_iter(_type="stream"))
    wait_for(lambda: not any(map(site.redis.xlen, streams)), "the streams to empty")
    promises.assert_kept(load, site.sql)

    assert sorted(row["id"] for row in site.sql("SELECT id FROM comments")) == sorted(load.comments)
    # A vote whose acknowledgement was lost still counts, so the table may have a few more.
    votes = len(site.sql("SELECT FROM tasks WHERE state = 'answered'"))
    ledgers = [load.send("GET", f"{TOWN}/members/{member}/coins").json() for member in MEMBERS]
    assert sum(each["balance"] for each in ledgers) == votes * PAY - len(load.redemptions) * PRICE
