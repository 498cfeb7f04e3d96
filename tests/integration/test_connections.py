"""Which Postgres and Redis Comity takes, what it says of the others, and how long it waits."""

import asyncio
from urllib.parse import parse_qsl, urlsplit

import asyncpg
import pytest
import redis
import trustme
from structlog.testing import capture_logs

from comity_cli.up.postgres import EmbeddedPostgres
from comity_core.domain.errors import StartupError
from comity_core.migrations import migrate
from comity_core.runtime.bus import connection as redis_connection
from comity_core.runtime.bus import sentinel
from comity_core.runtime.bus.connection import connect_redis, ping_redis
from comity_core.runtime.outages import is_outage, outage_cause
from comity_core.runtime.postgres import connect_pool
from comity_core.runtime.postgres import connection as postgres_connection
from comity_core.runtime.postgres.urls import for_asyncpg
from tests.support.command import run_comity
from tests.support.managed import PgBouncer, frozen, redis_server
from tests.support.servers import Urls, query
from tests.support.stack import free_ports
from tests.support.workers import announce, connect, eventually


@pytest.fixture(scope="module")
def own_postgres(tmp_path_factory):
    with EmbeddedPostgres(tmp_path_factory.mktemp("postgres")) as postgres:
        yield postgres


@pytest.fixture
def pooler(own_postgres, tmp_path):
    with PgBouncer(own_postgres.url, tmp_path) as running:
        yield running


def with_options(url, options):
    return f"{url}{'&' if '?' in url else '?'}{options}"


async def test_a_url_that_was_written_for_libpq_is_taken(installation):
    options = (
        "channel_binding=require&connect_timeout=10&keepalives=1&gssencmode=disable"
        "&pgbouncer=true&application_name=a%20b%2Bc&options=-c%20work_mem%3D5MB"
    )
    url = with_options(installation.database, options)

    assert await migrate(url)
    async with await connect_pool(url, 1) as pool:
        assert await pool.fetchval("SHOW application_name") == "a b+c"
        assert await pool.fetchval("SHOW work_mem") == "5MB"


@pytest.mark.parametrize(
    ("hosts", "options", "mode"),
    [
        ("db.example", "sslmode=require&channel_binding=require", "verify-full"),
        ("localhost,db.example:5433", "channel_binding=require", "verify-full"),
        ("db.example", "sslmode=verify-ca&sslrootcert=a.pem&channel_binding=require", "verify-ca"),
        ("db.example", "sslmode=require&channel_binding=prefer", "require"),
        ("[::1]:5432", "sslmode=require&channel_binding=require", "require"),
    ],
)
def test_a_verified_certificate_takes_the_place_of_channel_binding(hosts, options, mode):
    translated = dict(
        parse_qsl(urlsplit(for_asyncpg(f"postgresql://u:p@{hosts}/d?{options}")).query)
    )

    assert translated["sslmode"] == mode
    assert "channel_binding" not in translated


async def test_the_systems_authorities_decide_whom_to_trust(installation, tmp_path, monkeypatch):
    ours, another, pem = trustme.CA(), trustme.CA(), tmp_path / "server.pem"
    ours.issue_cert("127.0.0.1").private_key_and_cert_chain_pem.write_to_path(pem)
    tls = {"client_tls_sslmode": "require", "client_tls_key_file": pem, "client_tls_cert_file": pem}
    monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "system.pem"))

    with PgBouncer(installation.database, tmp_path, **tls) as pooler:
        url = f"{pooler.url}?sslrootcert=system&channel_binding=require"
        another.cert_pem.write_to_path(tmp_path / "system.pem")
        with pytest.raises(StartupError, match=r"is not trusted; .* sslrootcert"):
            await migrate(url)
        ours.cert_pem.write_to_path(tmp_path / "system.pem")
        assert await migrate(url)


async def test_statements_stay_prepared_where_there_is_no_pooler(installation):
    async with await connect_pool(installation.database, 1) as pool:
        assert await pool.fetchval("SELECT count(*) FROM pg_prepared_statements") == 1


async def test_servers_older_than_the_least_version_are_refused(installation, monkeypatch):
    monkeypatch.setattr(postgres_connection, "OLDEST_VERSION", 99)
    monkeypatch.setattr(redis_connection, "OLDEST_VERSION", 99)

    with pytest.raises(StartupError, match=r"Postgres at .* is version \d+; Comity needs 99 or"):
        await migrate(installation.database)
    with pytest.raises(StartupError, match=r"Redis at .* is version [\d.]+; Comity needs 99.0 or"):
        await ping_redis(with_options(installation.redis, "protocol=2"))


@pytest.mark.parametrize("through", ["nothing", "pgbouncer"])
async def test_a_slow_statement_goes_on_and_every_wait_on_a_hung_postgres_ends(
    through, own_postgres, request
):
    url = own_postgres.url if through == "nothing" else request.getfixturevalue("pooler").url
    async with await connect_pool(url, 2, timeout_seconds=1) as pool:
        await pool.execute("SELECT pg_sleep(1.2)")
        with frozen(own_postgres.pid):
            # One has a connection, one opens another, and the rest wait for those.
            waits = [pool.fetchval("SELECT 1") for _ in range(5)]
            errors = await asyncio.gather(*waits, return_exceptions=True)
        assert {outage_cause(error) for error in errors} == {"Postgres does not answer"}

        async def answers():
            return await asyncio.gather(pool.fetchval("SELECT 1"), return_exceptions=True) == [1]

        await eventually(answers, "the pool to work again")


async def test_a_process_that_stalls_in_a_transaction_loses_its_locks(installation, monkeypatch):
    monkeypatch.setattr(postgres_connection, "_IDLE_TRANSACTION_SECONDS", 0.2)
    lock = "SELECT pg_advisory_xact_lock(1)"

    async def stall(service):
        async with service.database.transaction() as tx:
            await tx.sql.execute(lock)
            await service.database.pool.execute(lock)

    # Which one depends on whether asyncpg has yet seen the connection close.
    kinds = (asyncpg.InterfaceError, asyncpg.InternalClientError, asyncpg.PostgresError)
    async with connect(installation) as service:
        with pytest.raises(kinds) as ended:
            await stall(service)
    assert is_outage(ended.value)


async def test_a_read_only_postgres_is_not_ready(installation):
    await migrate(installation.database)
    name = urlsplit(installation.database).path[1:]
    query(installation.database, f"ALTER DATABASE {name} SET default_transaction_read_only = on")

    async with connect(installation) as service:
        assert "Postgres is read-only" in await service.problems()


async def test_a_full_disk_that_only_real_writes_meet_is_not_ready(installation):
    async def fail(service):
        async with service.database.transaction() as tx:
            await tx.sql.execute("DO 'BEGIN RAISE disk_full; END'")

    async with connect(installation) as service:
        with pytest.raises(asyncpg.DiskFullError):
            await fail(service)
        assert "Postgres's disk is full" in await service.problems()


@pytest.mark.parametrize(
    ("setting", "cause"),
    [
        (("maxmemory", 1), "Redis is out of memory"),
        (("min-replicas-to-write", 1), "Redis has too few replicas to take writes"),
    ],
)
async def test_a_redis_that_takes_no_writes_is_named(installation, tmp_path, setting, cause):
    with redis_server(tmp_path, 'save ""') as server:
        urls = Urls(installation.database, f"redis://127.0.0.1:{server.port}")
        async with connect(urls) as service:
            await service.redis.config_set(*setting)
            with capture_logs() as logs:
                await announce(service, "one", "two")

            assert cause in await service.problems()
            assert [line["cause"] for line in logs] == [cause]


async def test_a_redis_whose_disk_fails_is_named(installation, tmp_path):
    with redis_server(tmp_path, "save 3600 1") as server:
        urls = Urls(installation.database, f"redis://127.0.0.1:{server.port}")
        async with connect(urls) as service:
            (tmp_path / f"redis-{server.port}" / "dump.rdb").mkdir()
            await service.redis.bgsave()

            async def is_named():
                return "Redis cannot write to its disk" in " ".join(await service.problems())

            await eventually(is_named, "readiness to name the disk")


def test_an_eviction_policy_is_warned_of_at_the_start_and_by_status(installation, tmp_path):
    async def start(urls):
        async with connect(urls):
            pass

    with redis_server(tmp_path, 'save ""', "maxmemory-policy allkeys-lru") as server:
        urls = Urls(installation.database, f"redis://127.0.0.1:{server.port}")
        with capture_logs() as logs:
            asyncio.run(start(urls))
        status = run_comity(tmp_path, "status", {}, environment=urls.environment)

    (warning,) = (line["event"] for line in logs if line["log_level"] == "warning")
    assert "maxmemory-policy is allkeys-lru" in warning
    assert warning in status.out


async def test_a_user_who_may_not_ask_for_info_can_start(installation, tmp_path):
    with redis_server(tmp_path, 'save ""', "user app on >pw ~* &* +@all -@dangerous") as server:
        urls = Urls(installation.database, f"redis://app:pw@127.0.0.1:{server.port}")
        async with connect(urls) as service:
            assert await service.health.problems() == {"postgres": None, "redis": None}


async def test_redis_cluster_is_refused_at_the_start(tmp_path):
    settings = 'save ""', "cluster-enabled yes", f"cluster-port {free_ports(1)[0]}"
    with (
        redis_server(tmp_path, *settings) as server,
        pytest.raises(StartupError, match="is in cluster mode, which Comity does not support"),
    ):
        await ping_redis(f"redis://127.0.0.1:{server.port}")


async def test_a_sentinel_is_asked_by_name_and_may_then_go_away(tmp_path):
    with redis_server(tmp_path, 'save ""') as primary:
        watching = f"sentinel monitor main 127.0.0.1 {primary.port} 1"
        with redis_server(tmp_path, watching, flags=["--sentinel"]) as watcher:
            address = f"127.0.0.1:{watcher.port}"
            with pytest.raises(StartupError, match=r"is a Sentinel; write .* redis\+sentinel://"):
                await ping_redis(f"redis://{address}")
            with pytest.raises(StartupError, match="no Sentinel answers with a live primary"):
                await ping_redis(f"redis+sentinel://{address}/another")
            client = connect_redis(f"redis+sentinel://{address}/main/2")
            await client.ping()
        async with client:
            await asyncio.gather(*(client.incr("count") for _ in range(200)))
        with redis.Redis("127.0.0.1", primary.port, 2) as direct:
            assert direct.get("count") == b"200"


@pytest.mark.parametrize("rest", ["h", "h/", "/main", "h,/main", "h:port/main", "h/main/x"])
def test_a_malformed_sentinel_url_is_refused_without_its_password(rest):
    with pytest.raises(StartupError, match="is not a valid") as refusal:
        connect_redis(f"redis+sentinel://:secret@{rest}")
    assert "secret" not in str(refusal.value)


def test_the_primarys_url_keeps_tls_the_password_and_the_database():
    url = "rediss+sentinel://u:p%40ss@a,b:1/main/4?sentinel_password=x&ssl_ca_certs=/ca.pem"

    assert (
        sentinel.primary_url(url, ("::1", 7)) == "rediss://u:p%40ss@[::1]:7/4?ssl_ca_certs=/ca.pem"
    )
