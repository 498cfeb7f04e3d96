"""The real Postgres and Redis that tests run against. `--servers` chooses where they come from."""

import asyncio
import os
import secrets
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from urllib.parse import urlsplit

import asyncpg
import pytest
import redis

from comity_cli.up.postgres import EmbeddedPostgres
from comity_cli.up.valkey import EmbeddedValkey

KINDS = ("embedded", "urls", "containers")


@dataclass(frozen=True)
class Urls:
    database: str
    redis: str

    @property
    def environment(self):
        return {"COMITY_DATABASE_URL": self.database, "COMITY_REDIS_URL": self.redis}


class Servers:
    def __init__(self, database_url, redis_url):
        self._urls = Urls(database_url, redis_url)
        # Number 0 is left alone, since somebody may be using it.
        self._free_numbers = list(range(1, 16))

    @contextmanager
    def installation(self):
        """An empty Postgres database and an empty Redis database, removed afterwards."""
        name, number = f"comity_test_{secrets.token_hex(6)}", self._free_numbers.pop()
        urls = Urls(_with_database(self._urls.database, name), _with_db(self._urls.redis, number))
        with redis.Redis.from_url(urls.redis) as client:
            assert not client.dbsize(), f"the tests need Redis database {number} to be empty"
            query(self._urls.database, f"CREATE DATABASE {name} TEMPLATE template0 ENCODING UTF8")
            # Only a crash of Postgres could tell, and those tests run servers of their own.
            query(self._urls.database, f"ALTER DATABASE {name} SET synchronous_commit = off")
            try:
                yield urls
            finally:
                query(self._urls.database, f"DROP DATABASE {name} WITH (FORCE)")
                client.flushdb()
                self._free_numbers.append(number)


@contextmanager
def running_servers(kind, directory):
    if kind == "urls":
        names = ("COMITY_TEST_DATABASE_URL", "COMITY_TEST_REDIS_URL")
        if not all(map(os.environ.get, names)):
            raise pytest.UsageError(f"--servers=urls needs {' and '.join(names)}")
        yield Servers(*map(os.environ.get, names))
    elif kind == "containers":
        from testcontainers.postgres import PostgresContainer
        from testcontainers.redis import RedisContainer

        with (
            PostgresContainer("postgres:16", driver=None) as postgres,
            RedisContainer("redis:7") as cache,
        ):
            address = f"{cache.get_container_host_ip()}:{cache.get_exposed_port(cache.port)}"
            yield Servers(postgres.get_connection_url(), f"redis://{address}")
    else:
        with (
            EmbeddedPostgres(directory / "postgres") as postgres,
            EmbeddedValkey(directory / "valkey") as valkey,
        ):
            yield Servers(postgres.url, valkey.url)


def query(url, sql, *arguments, **options):
    """Run one statement from a test that is not async, and give its rows as dicts."""

    async def run():
        connection = await asyncpg.connect(url, **options)
        try:
            return [dict(row) for row in await connection.fetch(sql, *arguments)]
        finally:
            await connection.close()

    # A thread of its own, which leaves the loops of pytest-asyncio and Playwright alone.
    with ThreadPoolExecutor(1) as thread:
        return thread.submit(asyncio.run, run()).result()


def _with_database(url, name):
    parts = urlsplit(url)
    return f"{parts.scheme}://{parts.netloc}/{name}?{parts.query}".rstrip("?")


def _with_db(url, number):
    # The query's `db` outranks the path's.
    return f"{url}{'&' if '?' in url else '?'}db={number}"
