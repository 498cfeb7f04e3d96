"""The same load on servers as production has them: PgBouncer in transaction mode, a Redis that
Sentinels watch, and a disk that can fill up. The LLM is a stand-in.
"""

from contextlib import ExitStack
from functools import partial

import pytest
import redis

from tests.faults import promises
from tests.faults.load import HASTE, TOWN, Load, healthy
from tests.support.command import run_comity
from tests.support.erasure import erase
from tests.support.launcher import wait_for
from tests.support.managed import PgBouncer, Sentinels, SmallDiskPostgres, frozen
from tests.support.scripted_llm import ScriptedLlm
from tests.support.servers import Urls, query
from tests.support.stack import ADMIN_KEY, Stack, problem


class Site:
    def __init__(self, new_directory, cleanup):
        self.postgres = cleanup.enter_context(SmallDiskPostgres(new_directory("pg"))).start()
        self.pooler = cleanup.enter_context(PgBouncer(self.postgres.url, new_directory("pooler")))
        self.redis = cleanup.enter_context(Sentinels(new_directory("redis"))).start()
        self.sql = partial(query, self.postgres.url)
        llm = cleanup.enter_context(ScriptedLlm(healthy))
        self.urls = Urls(f"{self.pooler.url}?channel_binding=require", self.redis.url)
        self.stack = cleanup.enter_context(
            Stack(self.urls, new_directory("logs"), environment=llm.environment | HASTE)
        )
        self.status = partial(
            run_comity, new_directory("shell"), "status", {}, environment=self.urls.environment
        )


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    with ExitStack() as cleanup:
        yield Site(tmp_path_factory.mktemp, cleanup)


@pytest.fixture(scope="module")
def load(site):
    with Load([site.stack.url], ADMIN_KEY) as running:
        running.wait_for_progress()
        yield running


def test_nothing_is_lost_when_pgbouncer_is_killed(site, load):
    site.pooler.restart()
    promises.assert_recovers(load, site.sql)


def test_a_full_disk_is_named_by_readiness_status_metrics_and_refusals(site, load):
    full = "Postgres's disk is full"
    # Too long and too varied for any page that has room.
    comment = {"id": "no-room", "author": "ann", "text": " ".join(map(str, range(15_000)))}
    with site.postgres.full():
        # On a busy machine, a probe can also run out of time.
        wait_for(lambda: site.stack.admin.get("/readyz").json().get("detail") == full, "the cause")
        gauge = 'comity_server_writable{server="postgres"} 0'
        wait_for(lambda: gauge in site.stack.admin.get("/metrics").text, "the gauge")
        status = wait_for(lambda: full in (result := site.status()).out and result, "status")
        assert status.status == 1
        post = partial(site.stack.admin.post, f"{TOWN}/comments", json=comment)
        wait_for(lambda: problem(post(), 503).startswith(full), "a refusal with the cause")
    promises.assert_recovers(load, site.sql)
    wait_for(lambda: site.status().status == 0, "status to be well")


@pytest.mark.parametrize("fault", ["hangs", "is killed"])
def test_nothing_is_lost_when_the_primary_redis(site, load, fault):
    old = site.redis.primary()
    with frozen(old.process.pid):
        if fault == "is killed":
            old.process.kill()
        wait_for(lambda: site.redis.primary() is not old, "the Sentinels to promote a replica")
        load.wait_for_progress("verdict", "check")
    # One that hung is back now, and for a while takes itself for the primary.
    promises.assert_recovers(load, site.sql)


def test_the_books_balance_and_nothing_was_left_in_a_session(site, load):
    with redis.Redis("127.0.0.1", site.redis.primary().port, 3, password="data") as client:
        promises.assert_books_balance(load, site.sql, client)
    # Erasure reads through cursors.
    community = site.stack.community("civility")
    community.post("Hello.", author="gone")
    erase(community, "gone")

    assert site.sql("SELECT FROM comments WHERE author = 'gone'") == []
    leftovers = """
        SELECT name FROM pg_prepared_statements
        UNION ALL SELECT name FROM pg_settings WHERE source = 'session' AND setting <> reset_val
            AND name <> 'application_name'
        UNION ALL SELECT pg_listening_channels()
        UNION ALL SELECT mode FROM pg_locks WHERE locktype = 'advisory' AND pid = pg_backend_pid()
    """
    for _session in range(site.pooler.SESSIONS):
        assert query(site.pooler.url, leftovers, statement_cache_size=0) == []
    logged = {line["event"] for line in site.stack.log_lines}
    assert not logged & {"a request failed", "event failed"}
