"""Wires `comity up`: the servers, the migrations, the services, and the welcome."""

import asyncio
import os
import sys
from collections.abc import Callable, Mapping

import typer
from pydantic import SecretStr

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
from comity_core.bus import ping_redis
from comity_core.errors import StartupError
from comity_core.migrations import migrate
from comity_core.presence import SERVICES
from comity_core.settings import Settings, read_settings


def run_stack(
    directory: DataDirectory,
    addresses: Addresses,
    llm: LocalLlm | None,
    is_compiled: Callable[[], bool],
) -> None:
    """Run until a signal says stop."""
    settings = read_settings(Settings)
    admin_key = _admin_key(settings, directory)
    gateway = Gateway(addresses, admin_key)
    relay = LogRelay()
    with supervise(relay) as supervisor:
        servers: list[Child] = []
        database_url = _url(settings.database_url, EmbeddedPostgres(directory.postgres), servers)
        redis_url = _url(settings.redis_url, EmbeddedValkey(directory.valkey), servers)
        if llm:
            servers.append(llm.program(directory.pid_files, relay))
        supervisor.launch(servers)
        supervisor.wait_until_ready(servers)
        asyncio.run(_prepare_servers(supervisor, database_url, redis_url))
        supervisor.wait_until(is_compiled, "the libraries are not compiled")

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
        services = _services(addresses, environment, directory, relay)
        supervisor.launch(services)
        # Before readiness, so that the demo is usually there for a client that waits on /readyz.
        supervisor.wait_until(
            lambda: gateway.settle_demo(directory.demo_marker), "the gateway does not answer"
        )
        supervisor.wait_until_ready(services)
        supervisor.wait_until(gateway.is_ready, "comments cannot be judged")

        relay.open()
        key_file = None if settings.admin_key else directory.admin_key_file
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


def _admin_key(settings: Settings, directory: DataDirectory) -> str:
    if settings.admin_key is None:
        return directory.admin_key()
    key = settings.admin_key.get_secret_value().strip()
    if not is_header_safe(key):
        raise StartupError("COMITY_ADMIN_KEY: it goes in a header, so use printable ASCII only")
    return key


def _url(given: SecretStr | None, embedded: EmbeddedServer, to_launch: list[Child]) -> str:
    if given:
        return given.get_secret_value()
    to_launch.append(embedded)
    return embedded.url


async def _prepare_servers(supervisor: Supervisor, database_url: str, redis_url: str) -> None:
    async def prepare() -> None:
        await ping_redis(redis_url)
        await migrate(database_url)

    # A server that does not answer must not hold up Ctrl-C. Leaving cancels the task.
    task = asyncio.create_task(prepare())
    while not task.done():
        supervisor.raise_if_stopping()
        await asyncio.wait([task], timeout=POLL_INTERVAL_S)
    task.result()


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
            environment=environment,
            pid_files=directory.pid_files,
            relay=relay,
        )
        for name in SERVICES
    ]
