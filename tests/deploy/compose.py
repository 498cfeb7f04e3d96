"""Reading docker-compose.yml with Compose itself, and running what it says."""

import shutil

import yaml

from comity_cli.up.unprivileged import unprivileged_identity
from tests.deploy.tools import PATH, ROOT, attempt, run


def resolve(secrets_file):
    return attempt("docker-compose", "--env-file", secrets_file, "config", cwd=ROOT)


def services(secrets_file):
    resolved = resolve(secrets_file)
    assert resolved.returncode == 0, resolved.stderr
    return yaml.safe_load(resolved.stdout)["services"]


def health_check(container, service):
    kind, *words = service["healthcheck"]["test"]
    return container.execute(*{"CMD": [], "CMD-SHELL": ["sh", "-c"]}[kind], *words)


def wait_until_healthy(container, service, port):
    container.wait_until(lambda: container.listens_on(port), "the port")
    container.wait_until(lambda: health_check(container, service).returncode == 0, "the health")


def start_postgres(network, service):
    """Makes the user and the database from the variables, as the image's entry point does."""
    variables = service["environment"]
    container = network.add("postgres", variables)
    data, password = container.directory / "data", container.directory / "password"
    container.environment["PGDATA"] = str(data)
    password.write_text(variables["POSTGRES_PASSWORD"])
    prefix = unprivileged_identity(shutil.which("initdb", path=PATH)).prefix
    user, database = variables["POSTGRES_USER"], variables["POSTGRES_DB"]
    flags = f"--pwfile={password}", "--auth=scram-sha-256", "--encoding=UTF8", "--no-sync"
    run(*prefix, "initdb", f"--username={user}", *flags, data)
    run(
        *prefix, "postgres", "--single", "-D", data, "postgres", input=f"CREATE DATABASE {database}"
    )
    container.start(*prefix, *service["command"], "--unix_socket_directories=")
    wait_until_healthy(container, service, 5432)


def start_redis(network, service):
    container = network.add("redis", service["environment"]).start(*service["command"])
    wait_until_healthy(container, service, 6379)
