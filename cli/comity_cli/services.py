"""`comity serve`: one service, against external servers."""

import sys
from enum import StrEnum
from typing import Annotated

import typer

Host = Annotated[str, typer.Option(envvar="COMITY_HOST", help="The address to listen on.")]
MetricsPort = Annotated[
    int,
    typer.Option(
        envvar="COMITY_METRICS_PORT",
        min=0,
        max=65535,
        help="Serves /metrics, /healthz and /readyz. 0 takes a free port, and logs it.",
    ),
]
LOOPBACK = "127.0.0.1"

app = typer.Typer(
    help="Run one service against COMITY_DATABASE_URL and COMITY_REDIS_URL.", no_args_is_help=True
)


@app.callback()
def _load_logging() -> None:
    # Where it finds these, structlog loads them for output that no service writes: 5 MB in each.
    hidden = [name for name in ("rich", "greenlet") if name not in sys.modules]
    sys.modules.update(dict.fromkeys(hidden))  # type: ignore[arg-type]
    import structlog  # noqa: F401

    for name in hidden:
        del sys.modules[name]


@app.command()
def gateway(
    host: Host = LOOPBACK,
    port: Annotated[int, typer.Option(min=0, max=65535, help="The HTTP port.")] = 8080,
    grpc_port: Annotated[
        int | None,
        typer.Option(min=0, max=65535, help="50051 with the default HTTP port, else a free one."),
    ] = None,
) -> None:
    """Serve the HTTP and gRPC APIs."""
    from comity_core.runtime.service import run_service
    from comity_gateway.worker import wire

    if grpc_port is None:
        grpc_port = 50051 if port == 8080 else 0
    run_service("gateway", lambda service: wire(service, host, grpc_port), host, port, "--port")


@app.command()
def judge(host: Host = LOOPBACK, metrics_port: MetricsPort = 0) -> None:
    """Judge comments and checks."""
    from comity_core.runtime.service import run_service
    from comity_judge.worker import wire

    run_service("judge", wire, host, metrics_port, "--metrics-port")


@app.command()
def suggest(host: Host = LOOPBACK, metrics_port: MetricsPort = 0) -> None:
    """Offer rewrites to authors, and refine rules for moderators."""
    from comity_core.runtime.service import run_service
    from comity_suggest.worker import wire

    run_service("suggest", wire, host, metrics_port, "--metrics-port")


@app.command()
def scouts(host: Host = LOOPBACK, metrics_port: MetricsPort = 0) -> None:
    """Draw juries and count their votes."""
    from comity_core.runtime.service import run_service
    from comity_scouts.worker import wire

    run_service("scouts", wire, host, metrics_port, "--metrics-port")


class AcesPart(StrEnum):
    TRUST = "1"
    REASONS = "2"
    DECLARE = "3"
    PICK = "4"
    REWARDS = "rewards"


@app.command()
def aces(
    host: Host = LOOPBACK,
    metrics_port: MetricsPort = 0,
    stage: Annotated[
        list[AcesPart] | None, typer.Option(help="Run only this part; repeat it for more.")
    ] = None,
) -> None:
    """Take posts through the stages of an evaluation, and pay for tasks."""
    from comity_aces.worker import wire
    from comity_core.domain.aces.results import STAGES
    from comity_core.runtime.service import run_service

    parts = stage or list(AcesPart)
    stages = [each for each in STAGES if str(each) in parts]
    rewards = AcesPart.REWARDS in parts
    run_service(
        "aces", lambda service: wire(service, stages, rewards), host, metrics_port, "--metrics-port"
    )
