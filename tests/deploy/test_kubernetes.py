"""The manifests: their schemas, their streams, and their pods' own commands and probes."""

import httpx
import pytest
import yaml
from kubernetes_validate import validate

from comity_core.events.catalogue import consumer_groups
from comity_core.runtime.bus.streams import stream_key
from tests.deploy.tools import DEPLOY
from tests.support.launcher import PATIENCE_S

DIRECTORY = DEPLOY / "kubernetes"
KUSTOMIZATION = yaml.safe_load((DIRECTORY / "kustomization.yaml").read_text())
RESOURCES = [
    resource
    for name in KUSTOMIZATION["resources"]
    for document in yaml.safe_load_all((DIRECTORY / name).read_text())
    for resource in document.get("items", [document])
]


def specs(kind):
    return {each["metadata"]["name"]: each["spec"] for each in RESOURCES if each["kind"] == kind}


def stream_triggers(scaler):
    return [trigger for trigger in scaler["triggers"] if trigger["type"] == "redis-streams"]


# The library reads its schemas through calls that its own dependencies have deprecated.
@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_the_built_in_kinds_fit_the_schemas_of_kubernetes():
    built_in = [each for each in RESOURCES if not each["apiVersion"].startswith("keda.sh/")]

    for resource in built_in:
        validate(resource, "1.35", strict=True)
    assert {each["kind"] for each in built_in} == {"Deployment", "Service", "PodDisruptionBudget"}


def test_each_selector_picks_exactly_one_deployment():
    pods = [each["template"]["metadata"]["labels"] for each in specs("Deployment").values()]
    selectors = [
        each["selector"].get("matchLabels", each["selector"])
        for kind in ("Deployment", "Service", "PodDisruptionBudget")
        for each in specs(kind).values()
    ]

    assert {sum(each.items() <= pod.items() for pod in pods) for each in selectors} == {1}


def test_every_deployment_and_group_scales_on_the_lag_of_streams_that_exist():
    scalers = specs("ScaledObject").values()
    triggers = [trigger for scaler in scalers for trigger in stream_triggers(scaler)]
    watched = {(each["metadata"]["stream"], each["metadata"]["consumerGroup"]) for each in triggers}
    real = {(stream_key(name), group) for name, group in consumer_groups()}

    assert {scaler["scaleTargetRef"]["name"] for scaler in scalers} == specs("Deployment").keys()
    assert watched <= real
    assert {group for _, group in watched} == {group for _, group in real}
    assert all(scaler["minReplicaCount"] >= 1 for scaler in scalers)
    for trigger in triggers:
        fields = trigger["metadata"]
        # Without a lagCount above 0, KEDA would count pending entries instead.
        assert fields.keys() == {"stream", "consumerGroup", "lagCount", "activationLagCount"}
        assert all(isinstance(value, str) for value in fields.values())
        assert int(fields["lagCount"]) > 0
        assert trigger["authenticationRef"]["name"] in specs("TriggerAuthentication")


@pytest.fixture
def pods(network, image, services):
    """One for each Deployment, with the Secrets that the manual asks for."""
    given = services["gateway"]["environment"]
    (settings,) = KUSTOMIZATION["configMapGenerator"]
    sources = {
        ("configMapRef", settings["name"]): dict(e.split("=") for e in settings["literals"]),
        ("secretRef", "comity"): {k: given[k] for k in ("COMITY_DATABASE_URL", "COMITY_REDIS_URL")},
        ("secretRef", "comity-admin"): {"COMITY_ADMIN_KEY": given["COMITY_ADMIN_KEY"]},
    }
    with network:
        started = {}
        for name, deployment in specs("Deployment").items():
            (spec,) = deployment["template"]["spec"]["containers"]
            environment = dict(image.environment)
            for source in spec["envFrom"]:
                ((kind, reference),) = source.items()
                environment |= sources[kind, reference["name"]]
            pod = network.add(name, environment).start(*image.words("ENTRYPOINT"), *spec["args"])
            started[name] = pod, spec
        yield started


def pass_probes(http, pod, spec):
    """Gives the pod's metrics."""
    ports = {port["name"]: port["containerPort"] for port in spec["ports"]}
    pod.wait_until(lambda: all(map(pod.listens_on, ports.values())), "the ports")
    for probe in ("startupProbe", "livenessProbe", "readinessProbe"):
        request = spec[probe]["httpGet"]
        url = f"http://{pod.address}:{ports[request['port']]}{request['path']}"
        pod.wait_until(lambda url=url: http.get(url).status_code == 200, probe)
    return http.get(f"http://{pod.address}:{ports['http']}/metrics").text


@pytest.mark.timeout(600)
def test_each_pod_passes_its_probes_and_alone_reads_the_streams_that_scale_it(pods):
    with httpx.Client(timeout=PATIENCE_S, trust_env=False) as http:
        metrics = {name: pass_probes(http, *pod) for name, pod in pods.items()}

    for scaler in specs("ScaledObject").values():
        for trigger in stream_triggers(scaler):
            stream = trigger["metadata"]["stream"].removeprefix("comity:")
            group = trigger["metadata"]["consumerGroup"]
            series = f'comity_events_total{{group="{group}",outcome="handled",stream="{stream}"}}'
            readers = [name for name, text in metrics.items() if series in text]
            assert readers == [scaler["scaleTargetRef"]["name"]]
