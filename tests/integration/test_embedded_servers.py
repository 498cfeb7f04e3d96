import asyncio
import os
import shutil
import signal
import stat

import asyncpg
import psutil
import pytest
from redis import Redis

from comity_cli.up.postgres import EmbeddedPostgres
from comity_cli.up.programs import postgres_directory, valkey_program
from comity_cli.up.valkey import EmbeddedValkey
from comity_core.domain.errors import StartupError
from tests.support.launcher import survivors, wait_for

only_as_root = pytest.mark.skipif(os.geteuid() != 0, reason="only root changes identity")


def query(server, sql):
    async def run():
        connection = await asyncpg.connect(server.url)
        try:
            return await connection.fetchval(sql)
        finally:
            await connection.close()

    return asyncio.run(run())


def forbid(monkeypatch, directory, *tools):
    """Stand in for a container in which these tools are refused."""
    directory.mkdir()
    for tool in tools:
        (directory / tool).symlink_to(shutil.which("false"))
    monkeypatch.setenv("PATH", f"{directory}{os.pathsep}{os.environ['PATH']}")


def test_postgres_is_durable_private_and_utf8_whatever_the_path_and_locale(tmp_path, monkeypatch):
    monkeypatch.setenv("LC_ALL", "xx_XX.ISO-8859-1")
    directory = tmp_path / f"한글, 'quoted' $HOME {'long' * 30}"
    with EmbeddedPostgres(directory) as postgres:
        assert query(postgres, "show server_encoding") == "UTF8"
        assert query(postgres, "show fsync") == "on"
        assert query(postgres, "show max_connections") == "200"
        assert query(postgres, "show listen_addresses") == ""
        sockets = query(postgres, "show unix_socket_directories")
        assert stat.S_IMODE(os.stat(sockets).st_mode) == 0o700  # noqa: PTH116
        with pytest.raises(StartupError, match="in use"):
            EmbeddedPostgres(directory).start()
        query(postgres, "create table kept as select '안녕' as word")
    with EmbeddedPostgres(directory) as again:
        assert again.url == postgres.url
        assert query(again, "select word from kept") == "안녕"
    assert not os.path.exists(sockets)  # noqa: PTH110


def stand_in(directory, name, version, *siblings):
    directory.mkdir()
    for each in (name, *siblings):
        (directory / each).write_text(f"#!/bin/sh\necho '{version}'\n")
        (directory / each).chmod(0o700)
    return directory


def test_the_machines_own_servers_are_preferred_if_they_suit(tmp_path, monkeypatch):
    tools = "initdb", "pg_dump", "pg_restore"
    path = [
        stand_in(tmp_path / "newer", "postgres", "postgres (PostgreSQL) 17.2", *tools),
        stand_in(tmp_path / "partial", "postgres", "postgres (PostgreSQL) 16.4"),
        stand_in(tmp_path / "pg", "postgres", "postgres (PostgreSQL) 16.4 (Debian)", *tools),
        stand_in(tmp_path / "broken", "valkey-server", ""),
        stand_in(tmp_path / "older", "redis-server", "Redis server v=6.2.1 sha=0"),
        stand_in(tmp_path / "redis", "redis-server", "Redis server v=7.0.15 sha=0"),
    ]
    monkeypatch.setenv("PATH", os.pathsep.join(map(str, path)))
    assert postgres_directory() == tmp_path / "pg"
    assert valkey_program() == tmp_path / "redis" / "redis-server"


def test_the_wheels_postgres_and_the_machines_open_each_others_data(tmp_path, monkeypatch):
    own = postgres_directory()
    with EmbeddedPostgres(tmp_path) as postgres:
        query(postgres, "create table kept as select '안녕' as word")
    with monkeypatch.context() as patch:
        patch.setenv("PATH", os.defpath)
        if postgres_directory() == own:
            pytest.skip("no Postgres 16 has been added to PATH")
        with EmbeddedPostgres(tmp_path) as postgres:
            query(postgres, "update kept set word = word || '!'")
    with EmbeddedPostgres(tmp_path) as postgres:
        assert query(postgres, "select word from kept") == "안녕!"


def test_postgres_restarts_past_a_backend_that_outlived_it(tmp_path):
    with EmbeddedPostgres(tmp_path) as postgres:
        query(postgres, "create table kept as select 1 as number")
        postmaster = psutil.Process(postgres.pid)
        straggler = next(p for p in postmaster.children() if "checkpointer" in p.cmdline()[0])
        straggler.suspend()
        postmaster.kill()
        wait_for(postgres.ending, "postgres to die")
        postgres.start()
        assert survivors([straggler]) == []
        assert query(postgres, "select number from kept") == 1


def test_interrupted_initdb_is_done_again(tmp_path):
    (tmp_path / "data.unfinished").mkdir()
    (tmp_path / "data.unfinished" / "PG_VERSION").write_text("16\n")
    with EmbeddedPostgres(tmp_path) as postgres:
        assert query(postgres, "select 1") == 1


def test_damaged_database_is_reported_and_left_alone(tmp_path):
    (tmp_path / "data").mkdir(mode=0o700)
    (tmp_path / "data" / "PG_VERSION").write_text("9.6\n")
    with pytest.raises(StartupError, match=r"postgres cannot start: .*server\.log"):
        EmbeddedPostgres(tmp_path).start()
    assert (tmp_path / "data" / "PG_VERSION").read_text() == "9.6\n"


@only_as_root
def test_root_without_user_namespaces_runs_postgres_as_nobody(tmp_path, monkeypatch):
    directory = tmp_path / "postgres"
    with monkeypatch.context() as patch:
        forbid(patch, tmp_path / "bin", "unshare")
        with EmbeddedPostgres(directory) as postgres:
            assert psutil.Process(postgres.pid).uids().real == 65534
            query(postgres, "create table kept as select 1 as number")
    assert {stat.S_IMODE(path.stat().st_mode) for path in (tmp_path, directory)} == {0o700}
    with EmbeddedPostgres(directory) as postgres:
        assert query(postgres, "select number from kept") == 1


@only_as_root
def test_root_with_no_way_to_another_identity_is_told_the_remedy(tmp_path, monkeypatch):
    forbid(monkeypatch, tmp_path / "bin", "unshare", "setpriv")
    with pytest.raises(StartupError, match="ordinary user, or set COMITY_DATABASE_URL"):
        EmbeddedPostgres(tmp_path / "postgres").start()


@pytest.mark.parametrize("number", [signal.SIGTERM, signal.SIGKILL])
def test_valkey_keeps_its_url_and_nothing_else(tmp_path, number):
    with EmbeddedValkey(tmp_path) as valkey, Redis.from_url(valkey.url) as redis:
        assert redis.config_get("port") == {"port": "0"}
        redis.set("check", "a text that was never to be stored")
        os.kill(valkey.pid, number)
        wait_for(valkey.ending, "valkey to end")
        valkey.start()
        assert redis.get("check") is None
    assert not any(b"never to be" in p.read_bytes() for p in tmp_path.rglob("*") if p.is_file())


def test_stranger_with_a_recorded_process_id_is_spared(tmp_path):
    with EmbeddedValkey(tmp_path / "stranger") as stranger:
        (tmp_path / "server.pid").write_text(f"{stranger.pid}\n1000.0\n")
        with EmbeddedValkey(tmp_path):
            assert stranger.is_ready()
