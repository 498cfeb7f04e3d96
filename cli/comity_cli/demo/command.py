"""The `comity demo` command."""

from pathlib import Path
from typing import Annotated

import typer

from comity_cli.up.command import DEFAULT_DATA_DIR, DataDir


def demo(
    data_dir: DataDir = DEFAULT_DATA_DIR,
    url: Annotated[
        str | None,
        typer.Option(help="The gateway's address, if `comity up` does not run it here."),
    ] = None,
    key_file: Annotated[
        Path | None,
        typer.Option(help="Holds the admin key. By default COMITY_ADMIN_KEY, or the data's own."),
    ] = None,
    seed: Annotated[int, typer.Option(help="Decides who writes and reports what.")] = 1,
    again: Annotated[bool, typer.Option("--again", help="Fill one more, from scratch.")] = False,
) -> None:
    """Fill a separate community with sample comments and simulated members."""
    from contextlib import closing

    from comity_cli.demo import showcase
    from comity_cli.demo.api import Api
    from comity_cli.demo.finding import admin_key, gateway_url

    with closing(Api(url or gateway_url(data_dir), admin_key(data_dir, key_file))) as api:
        for line in showcase.run(api, seed, again=again):
            typer.echo(line)
