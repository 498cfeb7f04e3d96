import pytest

from tests.deploy import compose
from tests.deploy.image import build
from tests.deploy.network import Network
from tests.deploy.tools import DEPLOY, need, run


@pytest.fixture(scope="package")
def secrets_file(tmp_path_factory):
    file = tmp_path_factory.mktemp("secrets") / "env"
    run(DEPLOY / "make-secrets", file)
    return file


@pytest.fixture(scope="package")
def services(secrets_file):
    """Those of docker-compose.yml, with every anchor and variable resolved."""
    need("docker-compose")
    return compose.services(secrets_file)


@pytest.fixture(scope="package")
def network(services, tmp_path_factory):
    """With docker-compose.yml's Postgres and Redis running."""
    need("initdb", "redis-server")
    with Network(tmp_path_factory.mktemp("containers")) as network:
        compose.start_postgres(network, services["postgres"])
        compose.start_redis(network, services["redis"])
        yield network


@pytest.fixture(scope="package")
def image(network, tmp_path_factory):
    built = build(tmp_path_factory.mktemp("image"))
    # Compiles what the services import once, or each of them would as they start together.
    imports = "import comity_cli.main, comity_gateway.worker, comity_judge.worker"
    run("python", "-c", imports, env=built.environment)
    return built
