"""`comity status`, `migrate`, `dead-letters`, `backup` and `restore`."""

import asyncio
from pathlib import Path
from typing import Annotated

import typer

from comity_cli.up.command import DEFAULT_DATA_DIR, DataDir

dead_letters = typer.Typer(help="Events that could not be handled.", no_args_is_help=True)


def status(data_dir: DataDir = DEFAULT_DATA_DIR) -> None:
    """Show the services, their lag, and whether the servers and the LLM work. 1 on a fault."""
    from comity_cli.operations.servers import explaining_outages, running_urls
    from comity_cli.operations.status import report

    with explaining_outages():
        lines, is_well = asyncio.run(report(*running_urls(data_dir)))
    typer.echo("\n".join(lines))
    raise typer.Exit(0 if is_well else 1)


def migrate(data_dir: DataDir = DEFAULT_DATA_DIR) -> None:
    """Bring the database's schema up to date. Every service also does so as it starts."""
    from comity_cli.operations.servers import database
    from comity_core import migrations

    with database(data_dir) as url:
        applied = asyncio.run(migrations.migrate(url))
    typer.echo(f"Applied {', '.join(applied)}." if applied else "The schema is up to date.")


@dead_letters.command("list")
def list_letters(data_dir: DataDir = DEFAULT_DATA_DIR) -> None:
    """List them, oldest first."""
    from comity_cli.operations import letters
    from comity_cli.operations.servers import database

    with database(data_dir) as url:
        typer.echo("\n".join(asyncio.run(letters.describe(url))))


@dead_letters.command("replay")
def replay_letters(
    ids: Annotated[list[int] | None, typer.Argument(min=1, max=2**63 - 1)] = None,
    every: Annotated[bool, typer.Option("--all", help="Replay every one.")] = False,
    data_dir: DataDir = DEFAULT_DATA_DIR,
) -> None:
    """Send them again, once the cause is fixed."""
    from comity_cli.operations import letters
    from comity_cli.operations.servers import database

    if every == bool(ids):
        raise typer.BadParameter("give either ids or --all")
    with database(data_dir) as url:
        typer.echo(f"Replayed {asyncio.run(letters.replay(url, ids))}.")


@dead_letters.command("discard")
def discard_letters(
    ids: Annotated[list[int], typer.Argument(min=1, max=2**63 - 1)],
    data_dir: DataDir = DEFAULT_DATA_DIR,
) -> None:
    """Delete them for good."""
    from comity_cli.operations import letters
    from comity_cli.operations.servers import database

    with database(data_dir) as url:
        typer.echo(f"Discarded {asyncio.run(letters.discard(url, ids))}.")


def backup(
    file: Annotated[Path, typer.Argument(help="A new file.", readable=False)],
    data_dir: DataDir = DEFAULT_DATA_DIR,
) -> None:
    """Copy the embedded database to a file, whether or not Comity is running."""
    from comity_cli.operations.backups import back_up

    back_up(data_dir, file)
    typer.echo(f"Wrote {file}. It holds members' texts and webhook secrets, so keep it private.")


def restore(
    file: Annotated[Path, typer.Argument(exists=True, dir_okay=False)],
    data_dir: DataDir = DEFAULT_DATA_DIR,
) -> None:
    """Fill a new data directory from a backup."""
    from comity_cli.operations.backups import restore_into

    restore_into(data_dir, file)
    typer.echo(f"Restored into {data_dir}.")
