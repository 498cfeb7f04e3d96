"""Configuring and asking a real Prometheus."""

import shutil

import httpx
import yaml

from tests.deploy.tools import DEPLOY
from tests.support.launcher import PATIENCE_S
from tests.support.stack import ok


def configure(directory, name, discover):
    """Copy deploy/prometheus. `discover` edits the job, to point it at the test's processes."""
    shutil.copytree(DEPLOY / "prometheus", directory)
    config = yaml.safe_load((directory / name).read_text())
    config["global"] = {"scrape_interval": "2s", "evaluation_interval": "2s"}
    discover(*config["scrape_configs"])
    (directory / name).write_text(yaml.safe_dump(config))
    return directory / name


class Prometheus:
    def __init__(self, container):
        self.container = container
        self._http = httpx.Client(
            base_url=f"http://{container.address}:9090", timeout=PATIENCE_S, trust_env=False
        )

    def __enter__(self):
        self.container.wait_until(lambda: self.container.listens_on(9090), "the port")
        self.container.wait_until(lambda: self._http.get("/-/ready").is_success, "the start")
        return self

    def __exit__(self, *_):
        self._http.close()

    def get(self, path, **params):
        return ok(self._http.get(f"/api/v1/{path}", params=params))["data"]

    def query(self, expression):
        return self.get("query", query=expression)["result"]

    def wait_for(self, expression):
        return self.container.wait_until(lambda: self.query(expression), expression)
