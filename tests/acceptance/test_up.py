"""`comity up`, on real processes. A start is slow, so one start serves several claims.

tests/faults kills each of its processes, and all of them at once.
"""

import json
import os
import pwd
import re
import shutil
import signal
import socket
import stat
import subprocess
import sys
import tempfile
from contextlib import suppress
from pathlib import Path

import httpx
import pytest

from comity_cli.demo import finding
from comity_cli.up.postgres import EmbeddedPostgres
from comity_cli.up.valkey import EmbeddedValkey
from comity_core import SERVICES
from tests.support.launcher import PATIENCE_S, Up, clean_environment, survivors, wait_for

DEMO = "/v1/communities/demo"


def mode(path):
    return stat.S_IMODE(path.stat().st_mode)


def judged(up, comment_id, key=None):
    """Post a comment until it has a verdict, whatever is restarting meanwhile."""
    comment = {"id": comment_id, "author": "ann", "text": f"Thanks for the tip, {comment_id}"}

    def verdict():
        with suppress(httpx.TransportError):
            return up.request("POST", f"{DEMO}/comments?wait=2", comment, key).json().get("verdict")

    return wait_for(verdict, f"a verdict on {comment_id}")


def paste_curl_line(up, **variables):
    line = re.search(r"^ *curl .*", up.stdout, re.MULTILINE)[0]
    environment = clean_environment(no_proxy="*", **variables)

    def verdict():
        answer = subprocess.run(
            ["sh", "-c", line], cwd="/", env=environment, capture_output=True, check=True
        )
        return json.loads(answer.stdout)["verdict"]

    return wait_for(verdict, "a verdict")


@pytest.fixture(scope="class")
def running(tmp_path_factory):
    parent = tmp_path_factory.mktemp("up")
    parent.chmod(0o700)
    with Up(parent / f"ann's 데이터 {'long' * 20}") as up:
        yield up.ready()


class TestWhileRunning:
    def test_printed_curl_line_gets_a_reasoned_verdict(self, running):
        verdict = paste_curl_line(running)
        assert set(verdict["scores"]) == {"civility", "profanity", "hate", "threats", "spam"}
        assert verdict["violations"][0]["reason"]

    def test_printed_link_signs_in_to_the_console_once(self, running):
        (code,) = re.findall(
            rf"^ *http://127.0.0.1:{running.port}/#link=(.+)", running.stdout, re.M
        )
        answers = [running.request("POST", "/console/session", {"link": code}) for _ in range(2)]
        assert [answer.status_code for answer in answers] == [201, 401]

    def test_the_demo_finds_it_by_its_directory(self, running, monkeypatch):
        monkeypatch.delenv("COMITY_ADMIN_KEY", raising=False)
        assert finding.gateway_url(running.data_dir) == running.url
        key = finding.admin_key(running.data_dir, None)
        assert running.request("GET", "/v1/communities", key=key).status_code == 200

    def test_data_and_key_are_private(self, running):
        key_file = running.data_dir / "admin.key"
        assert mode(running.data_dir) == mode(running.data_dir.parent) == 0o700
        assert mode(key_file) == 0o600
        assert str(key_file) in running.stdout
        command_lines = [" ".join(running.child(name).cmdline()) for name in SERVICES]
        shown = "".join([running.stdout, running.stderr, *command_lines])
        assert key_file.read_text().strip() not in shown

    def test_directory_in_use_is_refused(self, running):
        with Up(running.data_dir) as second:
            assert f"in use by process {running.process.pid}" in second.refusal()
        assert running.request("GET", "/readyz").status_code == 200

    @pytest.mark.parametrize("flag", ["--port", "--grpc-port"])
    def test_taken_port_is_refused(self, running, tmp_path, flag):
        with Up(tmp_path, flag, running.port) as second:
            assert re.search(f"port {running.port} is already in use.* {flag}", second.refusal())


def test_data_survives_kill_9_and_nothing_outlives_a_stop(tmp_path):
    with Up(tmp_path) as first:
        judged(first.ready(), "one")
        port, key = first.port, (tmp_path / "admin.key").read_text()
        rules = {"rules": [{"id": "edited", "text": "No cabbage", "words": ["cabbage"]}]}
        first.request("PUT", DEMO, rules).raise_for_status()
        orphans = first.descendants()
        # Frozen, none of them can notice the kill: the next start has to end them.
        named = [first.child(name) for name in [*SERVICES, "postgres", "valkey"]]
        for process in named:
            process.suspend()
        first.process.kill()

    with Up(tmp_path, "--port", port) as second:
        second.ready()
        assert survivors(named) == []
        wait_for(lambda: not survivors(orphans), "the orphans to end")
        assert (tmp_path / "admin.key").read_text() == key
        assert second.request("GET", f"{DEMO}/comments/one").json()["verdict"]
        assert list(judged(second, "two")["scores"]) == ["edited"]
        everything = second.descendants()
        os.killpg(second.process.pid, signal.SIGINT)
        assert second.process.wait(PATIENCE_S) == 0
        assert survivors(everything) == []
        assert "Traceback" not in second.stderr


@pytest.mark.parametrize(
    ("number", "moment"),
    [(signal.SIGINT, "initdb"), (signal.SIGTERM, "valkey"), (signal.SIGHUP, "gateway")],
)
def test_signal_during_start_up_leaves_nothing_running(tmp_path, number, moment):
    with Up(tmp_path) as up:
        wait_for(lambda: up.child(moment) or up.child("gateway"), moment)
        seen = up.descendants()
        up.process.send_signal(number)
        assert up.process.wait(PATIENCE_S) == 0
        assert survivors(seen) == []
        assert list(tmp_path.rglob("*.pid")) == []
        assert up.stderr == ""


def test_given_servers_and_key_are_used_and_a_killed_supervisor_leaves_no_orphans(tmp_path):
    key = "a-key-from-the-environment"
    with EmbeddedPostgres(tmp_path / "p") as postgres, EmbeddedValkey(tmp_path / "v") as valkey:
        settings = {"COMITY_DATABASE_URL": postgres.url, "COMITY_REDIS_URL": valkey.url}
        with Up(tmp_path / "data", environment=settings | {"COMITY_ADMIN_KEY": key}) as up:
            assert paste_curl_line(up.ready(), COMITY_ADMIN_KEY=key)["violations"]
            assert key not in up.stdout
            assert not {"admin.key", "postgres", "valkey"} & {p.name for p in up.data_dir.iterdir()}
            orphans = up.descendants()
            up.process.kill()
            wait_for(lambda: not survivors(orphans), "the orphans to end")


@pytest.mark.parametrize(
    ("variable", "url"),
    [
        ("COMITY_DATABASE_URL", "postgresql://ann:hunter2@127.0.0.1:{port}/comity"),
        ("COMITY_REDIS_URL", "redis://:hunter2@127.0.0.1:{port}"),
    ],
)
def test_unreachable_server_gets_one_line_without_its_password(tmp_path, variable, url):
    with socket.socket() as not_listening:
        not_listening.bind(("127.0.0.1", 0))
        url = url.format(port=not_listening.getsockname()[1])
        with Up(tmp_path, environment={variable: url}) as up:
            assert variable in up.refusal()
            assert "hunter2" not in up.refusal()
    assert list(tmp_path.rglob("*.pid")) == []


def test_service_that_cannot_start_gets_one_line(tmp_path):
    with Up(tmp_path, environment={"COMITY_LLM_BASE_URL": "not a url"}) as up:
        assert re.search("cannot start: .*COMITY_LLM_", up.refusal())
    assert list(tmp_path.rglob("*.pid")) == []


@pytest.mark.skipif(os.geteuid() != 0, reason="every other test already runs as an ordinary user")
def test_ordinary_user_can_run_it():
    nobody = pwd.getpwnam("nobody")
    as_nobody = {"user": nobody.pw_uid, "group": nobody.pw_gid, "extra_groups": [], "cwd": "/"}
    packages = os.pathsep.join(path for path in sys.path if not path.startswith(sys.base_prefix))
    environment = {"PYTHONPATH": packages, "HOME": nobody.pw_dir}

    def works_for_nobody(python):
        with suppress(PermissionError):
            trial = [python, "-c", "import comity_cli.up.stack"]
            done = subprocess.run(trial, env=environment, capture_output=True, **as_nobody)
            return done.returncode == 0

    system_python = shutil.which(f"python3.{sys.version_info.minor}", path=os.defpath)
    python = next(filter(works_for_nobody, filter(None, [sys.executable, system_python])), None)
    if python is None:
        pytest.skip("this Python or this checkout is out of an ordinary user's reach")

    with tempfile.TemporaryDirectory(dir="/tmp") as home:
        os.chown(home, nobody.pw_uid, nobody.pw_gid)
        with Up(Path(home, "data"), environment=environment, python=python, **as_nobody) as up:
            assert paste_curl_line(up.ready())["violations"]
            assert up.child("postgres").uids().real == nobody.pw_uid
            assert mode(up.data_dir) == 0o700
