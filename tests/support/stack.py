"""Real service processes on one installation, and a client for one community on them."""

import itertools
import json
import os
import socket
from contextlib import ExitStack, contextmanager, suppress

import httpx
from prometheus_client.parser import text_string_to_metric_families

from comity_core import SERVICES
from tests.support.forking import fork_comity
from tests.support.launcher import DIRECT, clean_environment, wait_for
from tests.support.servers import query

ADMIN_KEY = "test-admin-key"
# On busy cores, a Postgres that is merely starved must not be taken for one that hangs.
_PATIENT = {"COMITY_DATABASE_TIMEOUT_SECONDS": "60"}
_numbers = itertools.count(1)
_ports = itertools.count(10_000 + os.getpid() % 200 * 100)


def unique(prefix):
    return f"{prefix}-{next(_numbers)}"


def free_ports(count):
    """Below the range that the kernel hands out, or another socket could take one meanwhile."""
    found = []
    while len(found) < count:
        port = next(_ports)
        with suppress(OSError), socket.create_server(("127.0.0.1", port)):
            found.append(port)
    return found


def ok(response, *statuses):
    """The JSON of a response that must have succeeded."""
    assert response.status_code in (statuses or range(200, 300)), response.text
    return response.json() if response.content else None


def problem(response, status):
    """The detail of a response that must be a problem document with this status."""
    assert response.status_code == status, response.text
    assert response.headers["content-type"] == "application/problem+json"
    assert response.json()["status"] == status
    return response.json()["detail"]


def _stop(processes):
    for process in processes:
        process.terminate()
    for process in processes:
        process.join(30)
        process.kill()
        process.join()


class Stack:
    """Runs `comity serve NAME` for each service. Leaving the block stops them."""

    def __init__(self, urls, log_directory, services=SERVICES, environment=None):
        self.urls = urls
        self.port, self.grpc_port = free_ports(2)
        self.url = f"http://127.0.0.1:{self.port}"
        self.grpc_target = f"127.0.0.1:{self.grpc_port}"
        self.processes = {}
        self._services = services
        self._log = log_directory / f"{unique('stack')}.log"
        self._log.touch()
        self._environment = clean_environment(
            **urls.environment, COMITY_ADMIN_KEY=ADMIN_KEY, **_PATIENT | (environment or {})
        )
        self._clients = ExitStack()
        self.admin = self.client(ADMIN_KEY)

    def __enter__(self):
        try:
            for service in self._services:
                self.start(service)
            return self.ready()
        except BaseException:
            self.__exit__()
            raise

    def __exit__(self, *_):
        self._clients.close()
        _stop([process for copies in self.processes.values() for process in copies])

    def start(self, service, *flags):
        """Start one more copy of a service."""
        if service == "gateway" and not flags:
            flags = ("--port", str(self.port), "--grpc-port", str(self.grpc_port))
        process = fork_comity(["serve", service, *flags], self._environment, self._log)
        self.processes.setdefault(service, []).append(process)
        return process

    def kill(self, service):
        """kill -9 every copy of a service."""
        for process in self.processes.pop(service):
            process.kill()
            process.join()

    @contextmanager
    def with_copies(self, service, count):
        """Run this many copies of a worker, 0 included, for a while. Cheaper than a new stack."""
        usual = len(self.processes[service])
        try:
            self._scale(service, count)
            yield
        finally:
            self._scale(service, usual)

    def _scale(self, service, count):
        copies = self.processes[service]
        _stop(copies[count:])
        del copies[count:]
        while len(copies) < count:
            self.start(service)
        self.ready()
        wait_for(lambda: len(self.instances(service)) == count, f"{count} of {service}")

    def ready(self):
        """Wait until every process that was started is at work."""

        def all_at_work():
            for copies in self.processes.values():
                assert all(process.is_alive() for process in copies), self.log
            with suppress(httpx.TransportError):
                return all(len(self.instances(s)) >= len(c) for s, c in self.processes.items())

        wait_for(all_at_work, "the services")
        return self

    def instances(self, service):
        """The addresses at which a service's live copies serve /metrics."""
        response = self.admin.get("/v1/instances")
        found = response.json() if response.is_success else []
        return [each["targets"][0] for each in found if each["labels"]["service"] == service]

    def metrics(self, service):
        return "".join(self.admin.get(f"http://{a}/metrics").text for a in self.instances(service))

    def sample(self, service, name, **labels):
        """The sum of a service's series that have these labels; None if there is none."""
        values = [
            each.value
            for family in text_string_to_metric_families(self.metrics(service))
            for each in family.samples
            if each.name == name and labels.items() <= each.labels.items()
        ]
        return sum(values) if values else None

    def client(self, key, path=""):
        headers = {"Authorization": f"Bearer {key}"} if key else {}
        client = httpx.Client(base_url=self.url + path, headers=headers, **DIRECT)
        return self._clients.enter_context(client)

    def community(self, *rules, **settings):
        """A new community. A rule that is a string names a preset."""
        community = Community(self, unique("community"))
        community.save(*rules, **settings)
        return community

    def sql(self, statement, *arguments):
        return query(self.urls.database, statement, *arguments)

    @property
    def log(self):
        return self._log.read_text(encoding="utf-8")

    @property
    def log_lines(self):
        return [json.loads(line) for line in self.log.splitlines() if line.startswith("{")]


class Community:
    """`http` sends the admin key, to paths under /v1/communities/ID."""

    def __init__(self, stack, name):
        self.stack = stack
        self.id = name
        self.path = f"/v1/communities/{name}"
        self.http = stack.client(ADMIN_KEY, self.path)

    def save(self, *rules, **settings):
        rules = [{"preset": rule} if isinstance(rule, str) else rule for rule in rules]
        return ok(self.stack.admin.put(self.path, json={"rules": rules, **settings}))

    def key(self, role):
        return ok(self.http.post("/keys", json={"role": role}))["key"]

    def as_role(self, role):
        return self.stack.client(self.key(role), self.path)

    def check(self, text, **options):
        return ok(self.http.post("/checks", json={"text": text, **options}))

    def post(self, text, *, id=None, author="ann", wait=60, **options):
        body = {"id": id or unique("comment"), "author": author, "text": text, **options}
        return ok(self.http.post("/comments", params={"wait": wait}, json=body))

    def comment(self, comment_id, wait=0):
        return ok(self.http.get(f"/comments/{comment_id}", params={"wait": wait}))

    def rule_on(self, comment_id, *violates):
        return ok(self.http.post(f"/comments/{comment_id}/ruling", json={"violates": violates}))

    def events(self, *types):
        return ok(self.http.get("/events", params={"type": types, "limit": 500}))["items"]
