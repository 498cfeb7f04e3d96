"""The alerts and the dashboard, with a real Prometheus that scrapes a live stack."""

import json
import re

import pytest
import yaml

from tests.deploy.network import Network
from tests.deploy.prometheus import Prometheus, configure
from tests.deploy.tools import DEPLOY, ROOT, need, run
from tests.support.stack import ADMIN_KEY

RULES = yaml.safe_load((DEPLOY / "prometheus/alerts.yml").read_text())
ALERTS = [rule for group in RULES["groups"] for rule in group["rules"]]
DASHBOARD = json.loads((DEPLOY / "grafana/dashboards/comity.json").read_text())
TARGETS = [target for panel in DASHBOARD["panels"] for target in panel.get("targets", ())]
# Each query, and the text that names labels of its result.
QUERIES = [(alert["expr"], alert["annotations"]["summary"]) for alert in ALERTS] + [
    (target["expr"].replace("$__rate_interval", "1m"), target.get("legendFormat", ""))
    for target in TARGETS
]
GROUPING = re.compile(r"by \(([^)]*)\)")


def selectors(query):
    """Every word that is no function, operator, label or duration, with its matchers."""
    bare = re.sub(r"\[\w+\]|\band\b", "", GROUPING.sub("", query))
    return re.findall(r"\b[a-z_]+\b(?!\s*\()(?:\{[^}]*\})?", bare)


def test_the_alerts_pass_their_unit_tests():
    need("promtool")

    assert "SUCCESS" in run("promtool", "test", "rules", DEPLOY / "prometheus/alerts.test.yml")
    assert "SUCCESS" in run("promtool", "check", "config", DEPLOY / "prometheus/compose.yml")


def test_each_alert_is_tested_both_ways_and_has_a_runbook_entry():
    names = [alert["alert"] for alert in ALERTS]
    tests = yaml.safe_load((DEPLOY / "prometheus/alerts.test.yml").read_text())["tests"]
    cases = {(c["alertname"], "exp_alerts" in c) for test in tests for c in test["alert_rule_test"]}
    runbook = (ROOT / "docs/operators/runbook.md").read_text()

    assert cases == {(name, fires) for name in names for fires in (True, False)}
    assert re.findall(r"^### (\w+)", runbook, re.MULTILINE) == names
    links = [alert["annotations"]["runbook"] for alert in ALERTS]
    assert links == [f"docs/operators/runbook.md#{name.lower()}" for name in names]


def test_grafana_is_given_the_dashboard_and_composes_prometheus(services):
    def provisioned(path):
        return yaml.safe_load((DEPLOY / "grafana/provisioning" / path).read_text())

    mounts = dict(each.split(":")[1::-1] for each in services["grafana"]["volumes"])
    (provider,) = provisioned("dashboards/comity.yml")["providers"]
    (source,) = provisioned("datasources/prometheus.yml")["datasources"]

    assert mounts["/etc/grafana/provisioning"] == str(DEPLOY / "grafana/provisioning")
    assert mounts[provider["options"]["path"]] == str(DEPLOY / "grafana/dashboards")
    port = source["url"].removeprefix("http://prometheus:")
    assert f"--web.listen-address=0.0.0.0:{port}" in services["prometheus"]["command"]


@pytest.fixture(scope="module")
def prometheus(llm_stack, tmp_path_factory):
    """Set up for `comity up`, as in a clone."""
    need("prometheus")
    clone = tmp_path_factory.mktemp("clone")
    (clone / ".comity").mkdir()
    (clone / ".comity/admin.key").write_text(f"{ADMIN_KEY}\n")

    def on_the_stacks_port(job):
        (listing,) = job["http_sd_configs"]
        listing["url"] = listing["url"].replace("http://127.0.0.1:8080", llm_stack.url)
        assert listing["url"].startswith(llm_stack.url)

    config = configure(clone / "deploy/prometheus", "local.yml", on_the_stacks_port)
    with Network(clone) as network:
        flags = f"--config.file={config}", "--web.listen-address=0.0.0.0:9090"
        with Prometheus(network.add("prometheus").start("prometheus", *flags)) as running:
            running.wait_for("count(count by (service) (up == 1)) == 5")
            running.wait_for("count(comity_server_up == 1) == 2")
            yield running


def test_every_query_names_series_and_labels_that_exist_and_evaluates(prometheus):
    for query, caption in QUERIES:
        grouped = {label for labels in GROUPING.findall(query) for label in labels.split(", ")}
        assert set(re.findall(r"\{\{(?: \$labels\.)?(\w+)", caption)) <= grouped, query
        assert selectors(query), query
        labels = set()
        for selector in selectors(query):
            series = prometheus.get("series", **{"match[]": selector})
            assert series, f"nothing matches {selector}"
            labels.update(*series)
        assert grouped <= labels, query
        assert isinstance(prometheus.query(query), list)


def test_prometheus_evaluates_every_alert_and_finds_nothing_down(prometheus):
    def healths():
        groups = prometheus.get("rules")["groups"]
        return [rule["health"] for group in groups for rule in group["rules"]]

    prometheus.container.wait_until(lambda: healths() == ["ok"] * len(ALERTS), "the rules")
    prometheus.wait_for('absent(ALERTS{alertname=~".*Down"})')
