import socket
import stat
import sys

import pytest

from comity_cli.up.addresses import Addresses, choose_addresses
from comity_cli.up.data_directory import open_data_directory
from comity_cli.up.program import Program
from comity_cli.up.relay import LogRelay
from comity_cli.up.supervisor import restart_delay_s, supervise
from comity_core.domain.errors import StartupError
from tests.support.launcher import wait_for


def mode(path):
    return stat.S_IMODE(path.stat().st_mode)


def program(name, code, directory, relay, **options):
    command = [sys.executable, "-c", code]
    return Program(name, command, environment={}, pid_files=directory, relay=relay, **options)


def test_restart_delay_doubles_to_a_cap_and_starts_over_after_a_steady_run():
    delays = [0.0]
    for _ in range(7):
        delays.append(restart_delay_s(delays[-1], ran_for_s=1))
    assert delays[1:] == [0.25, 0.5, 1, 2, 4, 5, 5]
    assert restart_delay_s(5, ran_for_s=60) == 0.25


def test_later_group_has_stopped_before_an_earlier_one_is_asked_to(tmp_path):
    relay, order = LogRelay(), tmp_path / "order"

    def slow_to_stop(name, delay_s):
        code = (
            "import signal, time; signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGTERM]);"
            f"open({str(tmp_path / name)!r}, 'w').close(); signal.sigwait([signal.SIGTERM]);"
            f"time.sleep({delay_s}); open({str(order)!r}, 'a').write('{name} ')"
        )
        return program(name, code, tmp_path, relay)

    with supervise(relay) as supervisor:
        for name, delay_s in (("server", 0), ("service", 0.3)):
            supervisor.launch([slow_to_stop(name, delay_s)])
            wait_for((tmp_path / name).exists, name)
    assert order.read_text() == "service server "


def refusal_of(code, directory):
    """What the supervisor says of a child that ends before it is ready."""
    relay = LogRelay()
    child = program("judge", code, directory, relay, is_ready=lambda: False)
    with supervise(relay) as supervisor:
        supervisor.launch([child])
        with pytest.raises(StartupError) as refusal:
            supervisor.wait_until_ready([child])
    return str(refusal.value)


def test_failed_start_reports_the_cause_alone_and_no_password(tmp_path, capfd):
    code = "print('no route to redis://ann:hun@ter2@db/0'); print('{\"event\": \"bye\"}'); exit(1)"
    assert refusal_of(code, tmp_path) == "judge cannot start: no route to redis://ann:***@db/0"
    assert capfd.readouterr().err == ""


@pytest.mark.parametrize(
    "refusing",
    [
        "import os; from comity_cli.up.program import StartupError, refuse;"
        "os.write(2, b'0.00.2 E srv '); refuse(StartupError('the disk is full'))",
        "import sys; sys.exit('comity: the disk is full')",
    ],
    ids=["within a library's line", "as a service does"],
)
def test_refusal_outranks_what_a_library_prints_afterwards(tmp_path, refusing):
    code = f"import atexit; atexit.register(print, 'E srv init: exiting'); {refusing}"
    assert refusal_of(code, tmp_path) == "judge cannot start: the disk is full"


def test_other_http_port_gets_a_free_grpc_port():
    addresses = choose_addresses("127.0.0.1", 0, None)
    assert addresses.grpc_port not in (0, 50051, addresses.port)


def test_one_port_cannot_serve_both():
    with pytest.raises(StartupError, match="cannot share port 9000"):
        choose_addresses("127.0.0.1", 9000, 9000)


def test_unknown_host_is_named(monkeypatch):
    def no_such_name(*_):
        raise socket.gaierror(socket.EAI_NONAME, "Name or service not known")

    monkeypatch.setattr(socket, "getaddrinfo", no_such_name)
    with pytest.raises(StartupError, match="'nowhere' is not an address of this machine"):
        choose_addresses("nowhere", 0, 0)


@pytest.mark.parametrize(
    ("host", "url"),
    [("0.0.0.0", "http://127.0.0.1:80"), ("::", "http://[::1]:80"), ("box", "http://box:80")],
)
def test_printed_address_is_one_that_a_client_can_use(host, url):
    assert Addresses(host, 80, 81).http_url == url


@pytest.mark.parametrize(("contents", "expected"), [([], 0o700), (["notes.txt"], 0o755)])
def test_existing_directory_is_closed_only_if_it_holds_nothing_else(tmp_path, contents, expected):
    tmp_path.chmod(0o755)
    for name in contents:
        (tmp_path / name).touch()
    with open_data_directory(tmp_path) as directory:
        directory.admin_key()
    assert mode(tmp_path) == expected
    assert mode(directory.admin_key_file) == 0o600


def test_file_is_refused_as_a_data_directory(tmp_path):
    (tmp_path / "file").touch()
    with pytest.raises(StartupError, match="it is a file"), open_data_directory(tmp_path / "file"):
        pass


@pytest.mark.parametrize("start", [b"", b"\xef\xbb\xbf"])
def test_key_saved_by_an_editor_is_read_and_made_private(tmp_path, start):
    (tmp_path / "admin.key").write_bytes(start + b"chosen-by-ann\r\n")
    (tmp_path / "admin.key").chmod(0o644)
    with open_data_directory(tmp_path) as directory:
        assert directory.admin_key() == "chosen-by-ann"
    assert (tmp_path / "admin.key").read_bytes() == b"chosen-by-ann\n"
    assert mode(tmp_path / "admin.key") == 0o600


@pytest.mark.parametrize("contents", [b"", b"\n", b"two\nlines", b"\xff\xfe"])
def test_unusable_key_is_refused(tmp_path, contents):
    (tmp_path / "admin.key").write_bytes(contents)
    with open_data_directory(tmp_path) as directory, pytest.raises(StartupError, match="delete it"):
        directory.admin_key()
