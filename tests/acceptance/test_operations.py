"""The operators' commands."""

import re
import shutil
import stat

import pytest

from comity_cli.up.postgres import EmbeddedPostgres
from comity_core.events.judging import CommentSubmitted, Subject
from tests.support import scripted_llm as script
from tests.support.command import run_comity
from tests.support.servers import query


@pytest.fixture
def comity(tmp_path):
    return lambda line, urls=None: run_comity(
        tmp_path, line, {}, environment=urls and urls.environment
    )


def test_status_lists_the_services_and_asks_the_judges_llm(comity, stack, llm_stack, stand_in):
    plain, answering = comity("status", stack.urls), comity("status", llm_stack.urls)
    stand_in.respond = lambda _: script.server_error()
    failing = comity("status", llm_stack.urls)

    assert (plain.status, answering.status, failing.status) == (0, 0, 1)
    assert re.search(rf"gateway +1 +127.0.0.1:{stack.port}", plain.out)
    assert "LLM: none is set" in plain.out
    assert f"LLM: {script.MODEL} answers in" in answering.out
    assert f"LLM: {script.MODEL} does not answer" in failing.out


def test_status_says_what_is_missing_at_each_step(comity, installation):
    assert "is not running in" in comity("status").err
    assert "run `comity migrate`" in comity("status", installation).err
    assert comity("migrate", installation).out.startswith("Applied 0001_bus")
    assert comity("migrate", installation).out == "The schema is up to date.\n"
    query(installation.database, "INSERT INTO outbox VALUES (gen_random_uuid(), 'g', 'e', '{}')")

    result = comity("status", installation)
    assert result.status == 1
    assert re.search(r"judge +DOWN", result.out)
    assert re.search(r"\ne +g +1 ", result.out)


def test_status_blames_a_full_disk_for_servers_that_stopped(comity, tmp_path, monkeypatch):
    full = shutil.disk_usage(tmp_path)._replace(free=4096)
    monkeypatch.setattr(shutil, "disk_usage", lambda _: full)

    assert "is full, so Comity's servers cannot run" in comity("status").err


def test_a_dead_letter_is_listed_safely_and_its_replay_judges_the_comment(comity, stack):
    community = stack.community("civility")
    insert = "INSERT INTO comments (community, id, author, text) VALUES ($1, 'c', 'ann', 'Hi')"
    (comment,) = stack.sql(f"{insert} RETURNING key", community.id)
    event = CommentSubmitted(
        community=community.id,
        comment_key=comment["key"],
        revision=1,
        ruleset_version=1,
        subject=Subject(text="Hi"),
    )
    bury = """
        INSERT INTO dead_letters (event_name, consumer_group, event_id, payload, cause)
        VALUES ('comment.submitted', 'judge', $1, $2, $3) RETURNING id
    """
    (letter,) = stack.sql(bury, event.id, event.model_dump_json().encode(), "it \x1b[2J broke")
    (noise,) = stack.sql(bury, None, b"noise", "unreadable")

    assert "it  [2J broke" in comity("dead-letters list", stack.urls).out
    refused = comity(f"dead-letters replay {letter['id']} {noise['id']}", stack.urls)
    assert "none was replayed" in refused.err
    assert comity(f"dead-letters replay {letter['id']}", stack.urls).out == "Replayed 1.\n"
    assert community.comment("c", wait=60)["status"] == "published"
    assert comity(f"dead-letters discard {noise['id']}", stack.urls).out == "Discarded 1.\n"


def test_a_backup_of_a_running_or_stopped_database_restores_whole(comity, tmp_path):
    read = "SELECT settings::text FROM communities"
    with EmbeddedPostgres(tmp_path / "old" / "postgres") as postgres:
        assert comity("migrate --data-dir old").status == 0
        query(postgres.url, """INSERT INTO communities VALUES ('c', '{"name": "벌 🐝"}')""")
        before = query(postgres.url, read)
        assert comity("backup live.dump --data-dir old").status == 0
    assert comity("backup stopped.dump --data-dir old").status == 0
    assert stat.S_IMODE((tmp_path / "live.dump").stat().st_mode) == 0o600
    assert "exists" in comity("backup live.dump --data-dir old").err
    assert "has a database already" in comity("restore live.dump --data-dir old").err

    (tmp_path / "cut.dump").write_bytes((tmp_path / "stopped.dump").read_bytes()[:-500])
    assert "pg_restore: error" in comity("restore cut.dump --data-dir new").err
    assert comity("restore live.dump --data-dir new").status == 0
    with EmbeddedPostgres(tmp_path / "new" / "postgres") as postgres:
        assert query(postgres.url, read) == before


def test_health_routes_answer_head_as_uptime_monitors_send_it(stack):
    stranger = stack.client(None)

    assert [stranger.head(path).status_code for path in ("/healthz", "/readyz")] == [200, 200]
