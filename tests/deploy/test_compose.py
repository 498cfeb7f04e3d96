"""docker-compose.yml and the Dockerfile, by their own commands, variables and health checks."""

import re

import httpx
import pytest
import redis

from comity_core import SERVICES
from tests.deploy import compose
from tests.deploy.image import instructions
from tests.deploy.prometheus import Prometheus, configure
from tests.deploy.tools import DEPLOY, attempt, need
from tests.support.launcher import PATIENCE_S, wait_for
from tests.support.stack import ok

SECRETS = ("COMITY_ADMIN_KEY", "POSTGRES_PASSWORD", "REDIS_PASSWORD", "GRAFANA_PASSWORD")
INSULT = {"id": "1", "author": "ann", "text": "You are a complete idiot."}


@pytest.mark.parametrize("secret", SECRETS)
def test_no_secret_has_a_default(secret, secrets_file, tmp_path):
    need("docker-compose")
    (tmp_path / "env").write_text(re.sub(f"{secret}=.*", "", secrets_file.read_text()))

    refused = compose.resolve(tmp_path / "env")

    assert refused.returncode == 1
    assert "run deploy/make-secrets" in refused.stderr


def test_secrets_are_private_distinct_and_never_overwritten(secrets_file):
    written = secrets_file.read_text()

    assert attempt(DEPLOY / "make-secrets", secrets_file).returncode == 1
    assert secrets_file.read_text() == written
    assert secrets_file.stat().st_mode & 0o777 == 0o600
    assert len(set(re.findall(r"=([0-9a-f]{48})\n", written))) == len(SECRETS)


def test_everything_is_checked_pinned_and_published_on_loopback_only(services):
    assert services.keys() == {*SERVICES, "postgres", "redis", "prometheus", "grafana"}
    assert all("healthcheck" in service for service in services.values())
    ports = [port for service in services.values() for port in service.get("ports", ())]
    assert all(port.startswith("127.0.0.1:") for port in ports)
    images = [service["image"] for service in services.values() if "image" in service]
    images += [arguments for instruction, arguments in instructions() if instruction == "FROM"]
    assert all(re.search(r":v?\d+\.\d+", image) for image in images)
    assert re.fullmatch(r"[1-9]\d*:[1-9]\d*", dict(instructions())["USER"])


def test_every_service_that_asks_the_llm_can_name_the_host(services):
    asking = [s for s in services.values() if "COMITY_LLM_BASE_URL" in s.get("environment", ())]
    assert len(asking) == 3
    assert all("host.docker.internal:host-gateway" in each["extra_hosts"] for each in asking)


def test_any_number_of_copies_of_a_worker_may_run(services):
    for worker in set(SERVICES) - {"gateway"}:
        assert not {"ports", "container_name"} & services[worker].keys()


@pytest.fixture
def running(network, image, services, tmp_path):
    """As after `up --scale judge=2`, but for Grafana, which Debian does not have."""
    need("prometheus")

    def stand_in_for_dns(job):
        (lookup,) = job.pop("dns_sd_configs")
        job["static_configs"] = [
            {"targets": [f"{copy.address}:{lookup['port']}"], "labels": {"__meta_dns_name": name}}
            for name in lookup["names"]
            for copy in network.copies(name)
        ]

    with network:
        for name in (*SERVICES, "judge"):
            container = network.add(name, image.environment | services[name]["environment"])
            container.start(*image.words("ENTRYPOINT"), *services[name]["command"])
        configure(tmp_path / "etc", "compose.yml", stand_in_for_dns)
        paths = {"/etc/prometheus": tmp_path / "etc", "/prometheus": tmp_path / "data"}
        assert [*paths] == [each.split(":")[1] for each in services["prometheus"]["volumes"]]
        network.add("prometheus", paths=paths).start(
            "prometheus", *services["prometheus"]["command"]
        )
        for name, port in (*((name, 8080) for name in SERVICES), ("prometheus", 9090)):
            for copy in network.copies(name):
                compose.wait_until_healthy(copy, services[name], port)
        yield network


@pytest.mark.timeout(600)
def test_the_stack_judges_is_scraped_and_shows_a_backlog_that_nobody_reads(
    running, image, services
):
    gateway, judges = running["gateway"], running.copies("judge")
    with (
        Prometheus(running["prometheus"]) as prometheus,
        redis.Redis.from_url(gateway.environment["COMITY_REDIS_URL"]) as streams,
        httpx.Client(
            base_url=f"http://{gateway.address}:8080/v1/communities",
            headers={"Authorization": f"Bearer {gateway.environment['COMITY_ADMIN_KEY']}"},
            timeout=PATIENCE_S,
            trust_env=False,
        ) as api,
    ):
        ok(api.put("/forum", json={"rules": [{"preset": "civility"}]}))
        judged = ok(api.post("/forum/comments", params={"wait": 60}, json=INSULT))
        assert [each["rule"] for each in judged["verdict"]["violations"]] == ["civility"]
        assert gateway.listens_on(50051)
        assert gateway.execute("comity", "status").returncode == 0
        assert gateway.execute(*image.words("HEALTHCHECK")).returncode == 0
        assert gateway.execute("comity", *image.words("CMD"), "--help").returncode == 0
        prometheus.wait_for('sum(up{job="comity"}) == 6 and sum(up{service="judge"}) == 2')

        for judge in judges:
            judge.process.terminate()
        assert [judge.process.wait(PATIENCE_S) for judge in judges] == [0, 0]
        for number in "234":
            ok(api.post("/forum/comments", json=INSULT | {"id": number, "text": number}))

        for gauge in ("comity_stream_lag", "comity_outbox_events"):
            prometheus.wait_for(f'{gauge}{{stream="comment.submitted", group="judge"}} == 3')
        prometheus.wait_for('comity_stream_oldest_age_seconds{stream="comment.submitted"} > 0')
        prometheus.wait_for('ALERTS{alertname="ComityJudgeDown"}')
        # The figure that KEDA scales on, which must outlive the trimming of the first comment.
        assert streams.xinfo_groups("comity:comment.submitted")[0]["lag"] == 3
        wait_for(lambda: compose.health_check(gateway, services["gateway"]).returncode, "illness")
        assert "no judge is running" in gateway.execute(*image.words("HEALTHCHECK")).stderr
