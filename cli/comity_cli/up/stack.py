"""Wires `comity up`: the servers, the migrations, the services, and the welcome.

This process lives as long as they do, so it imports none of their libraries.
"""

import os
import sys
import time
from collections.abc import Callable, Mapping

import typer

from comity_cli.up.addresses import Addresses
from comity_cli.up.child import Child
from comity_cli.up.data_directory import DataDirectory, is_header_safe
from comity_cli.up.gateway import Gateway
from comity_cli.up.llama import LocalLlm
from comity_cli.up.postgres import EmbeddedPostgres
from comity_cli.up.process import POLL_INTERVAL_S
from comity_cli.up.program import Program
from comity_cli.up.relay import LogRelay
from comity_cli.up.server import EmbeddedServer
from comity_cli.up.supervisor import Supervisor, supervise
from comity_cli.up.valkey import EmbeddedValkey
from comity_cli.up.welcome import welcome
from comity_core import SERVICES
from comity_core.domain.errors import StartupError

# Each connection is a Postgres process, and on one machine more of them only take turns.
_POOL_SIZES = {"judge": 3, "suggest": 2, "scouts": 2, "aces": 2}


def run_stack(
    directory: DataDirectory,
    addresses: Addresses,
    llm: LocalLlm | None,
    is_compiled: Callable[[], bool],
) -> None:
    """Run until a signal says stop."""
    given_key = os.environ.get("COMITY_ADMIN_KEY")
    admin_key = _admin_key(given_key, directory)
    gateway = Gateway(addresses, admin_key)
    relay = LogRelay()
    with supervise(relay) as supervisor:
        servers: list[Child] = []
        database_url = _url("COMITY_DATABASE_URL", EmbeddedPostgres(directory.postgres), servers)
        redis_url = _url("COMITY_REDIS_URL", EmbeddedValkey(directory.valkey), servers)
        if llm:
            servers.append(llm.program(directory.pid_files, relay))
        supervisor.launch(servers)
        supervisor.wait_until_ready(servers)

        environment = {
            # A line for every comment would scroll the welcome off a terminal.
            **({"COMITY_LOG_LEVEL": "warning"} if sys.stderr.isatty() else {}),
            **os.environ,
            **(llm.environment if llm else {}),
            "COMITY_ADMIN_KEY": admin_key,
            "COMITY_DATABASE_URL": database_url,
            "COMITY_REDIS_URL": redis_url,
            # With -m, Python would import whatever lies in the current directory.
            "PYTHONSAFEPATH": "1",
        }
        _prepare_servers(supervisor, environment, directory, relay)
        supervisor.wait_until(is_compiled, "the libraries are not compiled")
        services = _services(addresses, environment, directory, relay)
        supervisor.launch(services)
        # Before readiness, so that the demo is usually there for a client that waits on /readyz.
        supervisor.wait_until(
            lambda: gateway.settle_demo(directory.demo_marker), "the gateway does not answer"
        )
        supervisor.wait_until_ready(services)
        supervisor.wait_until(gateway.is_ready, "comments cannot be judged")

        relay.open()
        key_file = None if given_key else directory.admin_key_file
        model = llm.model if llm else None
        typer.echo(
            welcome(
                addresses,
                directory.path,
                key_file,
                console_link=gateway.console_link(),
                has_demo=gateway.has_demo,
                llm=model,
            )
        )
        supervisor.keep_running()


def _admin_key(given: str | None, directory: DataDirectory) -> str:
    if not given:
        return directory.admin_key()
    key = given.strip()
    if not is_header_safe(key):
        raise StartupError("COMITY_ADMIN_KEY: it goes in a header, so use printable ASCII only")
    return key


def _url(variable: str, embedded: EmbeddedServer, to_launch: list[Child]) -> str:
    if given := os.environ.get(variable):
        return given
    to_launch.append(embedded)
    return embedded.url


def _prepare_servers(
    supervisor: Supervisor,
    environment: Mapping[str, str],
    directory: DataDirectory,
    relay: LogRelay,
) -> None:
    """Run the preparation step, with no time limit, since a migration may be long."""
    preparation = Program(
        "preparation",
        [sys.executable, "-m", "comity_cli.up.preparation"],
        environment=environment,
        pid_files=directory.pid_files,
        relay=relay,
    )
    try:
        preparation.launch()
        while not (ending := preparation.ending()):
            supervisor.raise_if_stopping()
            time.sleep(POLL_INTERVAL_S)
        if not preparation.succeeded:
            raise StartupError(preparation.last_words() or f"the migrations ended: {ending}")
    finally:
        preparation.stop()


def _defaults(service: str) -> dict[str, str]:
    # glibc gives each thread a heap of its own, and what one frees no other can use.
    defaults = {"MALLOC_ARENA_MAX": "1"}
    if size := _POOL_SIZES.get(service):
        defaults["COMITY_DATABASE_POOL_SIZE"] = str(size)
    return defaults


def _services(
    addresses: Addresses, environment: Mapping[str, str], directory: DataDirectory, relay: LogRelay
) -> list[Child]:
    gateway_flags = [
        *("--host", addresses.host),
        *("--port", str(addresses.port)),
        *("--grpc-port", str(addresses.grpc_port)),
    ]
    # Metrics need no key, so a worker's stay on loopback whatever --host says.
    worker_flags = ["--host", "127.0.0.1", "--metrics-port", "0"]
    return [
        Program(
            name,
            [sys.executable, "-m", "comity_cli", "serve", name]
            + (gateway_flags if name == "gateway" else worker_flags),
            environment={**_defaults(name), **environment},
            pid_files=directory.pid_files,
            relay=relay,
        )
        for name in SERVICES
    ]
