"""The `comity` command. Each subcommand imports what it needs late, so that all start quickly."""

import sys

import typer

from comity_cli import aces, services
from comity_cli.demo.command import demo
from comity_cli.files.commands import evaluate, scan
from comity_cli.operations import commands as operations
from comity_cli.scouts import commands as scouts
from comity_cli.up.command import up
from comity_core.domain.errors import ComityError

app = typer.Typer(
    help="Moderate a community by its own plain-language rules.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)
app.command()(up)
app.command()(demo)
app.add_typer(services.app, name="serve")
app.command()(scan)
app.command("eval")(evaluate)
app.add_typer(scouts.app, name="scouts")
app.add_typer(aces.app, name="aces")
app.command()(operations.status)
app.command()(operations.migrate)
app.add_typer(operations.dead_letters, name="dead-letters")
app.command()(operations.backup)
app.command()(operations.restore)


def main() -> None:
    try:
        app(prog_name="comity")
    except ComityError as error:
        typer.echo(f"comity: {error}", err=True)
        sys.exit(1)
