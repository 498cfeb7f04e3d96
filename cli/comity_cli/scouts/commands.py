"""The `comity scouts` commands. Heavy imports wait until one of them runs."""

from enum import StrEnum
from typing import Annotated

import typer

app = typer.Typer(help="Work out how well a jury of members would do.", no_args_is_help=True)


class Format(StrEnum):
    TABLE = "table"
    JSON = "json"


class Modes(StrEnum):
    FIXED = "fixed"
    SEQUENTIAL = "sequential"
    BOTH = "both"


_TROLLS = "How many are trolls: a count (300) or a share (30% or 0.3)."

ModeOption = Annotated[Modes, typer.Option(case_sensitive=False, help="The kind of jury.")]
Size = Annotated[int, typer.Option("--scouts", "--size", help="The scouts of a fixed jury.")]
PublishLead = Annotated[int, typer.Option(help="Sequential: the lead that publishes.")]
DiscardLead = Annotated[int, typer.Option(help="Sequential: the lead that discards.")]
MaxSize = Annotated[int, typer.Option(help="Sequential: the most votes.")]
FormatOption = Annotated[Format, typer.Option("--format", case_sensitive=False)]


@app.command()
def odds(
    members: Annotated[
        list[int] | None, typer.Option(help="The community's size; repeat it. Default: 1000, 5000.")
    ] = None,
    trolls: Annotated[
        list[str] | None,
        typer.Option(metavar="N", help=f"{_TROLLS} Repeat it. Default: 10%, 20%, 30%."),
    ] = None,
    size: Size = 20,
    certainty: Annotated[
        str, typer.Option(metavar="SHARE", help="Find the smallest fixed jury that is this sure.")
    ] = "99%",
    mode: ModeOption = Modes.BOTH,
    publish_lead: PublishLead = 6,
    discard_lead: DiscardLead = 4,
    max_size: MaxSize = 40,
    output_format: FormatOption = Format.TABLE,
) -> None:
    """The exact chances of filtering a malicious comment, and of losing a good one."""
    from comity_cli.scouts import arguments, reports

    juries = arguments.procedures(
        mode, size=size, publish_lead=publish_lead, discard_lead=discard_lead, max_size=max_size
    )
    communities = [
        (count, arguments.trolls_among(count, given))
        for count in members or (1_000, 5_000)
        for given in trolls or ("10%", "20%", "30%")
    ]
    wanted = arguments.share("certainty", certainty)
    reports.print_odds(juries, communities, wanted, as_json=output_format is Format.JSON)


@app.command()
def simulate(
    members: Annotated[int, typer.Option(help="The community's size.")] = 1_000,
    trolls: Annotated[str, typer.Option(metavar="N", help=_TROLLS)] = "30%",
    honest_error: Annotated[
        str, typer.Option(metavar="SHARE", help="How often an honest scout votes wrongly.")
    ] = "0",
    non_response: Annotated[
        str, typer.Option(metavar="SHARE", help="How often a scout never answers.")
    ] = "0",
    fast_trolls: Annotated[
        bool, typer.Option("--fast-trolls", help="Trolls always answer, and answer first.")
    ] = False,
    mode: ModeOption = Modes.BOTH,
    size: Size = 20,
    publish_lead: PublishLead = 6,
    discard_lead: DiscardLead = 4,
    max_size: MaxSize = 40,
    wave: Annotated[int, typer.Option(help="Sequential: the fewest invited at a time.")] = 1,
    trials: Annotated[
        int, typer.Option(min=1, max=10_000_000, help="Juries for each row.")
    ] = 20_000,
    seed: Annotated[int, typer.Option(help="The same seed gives the same result.")] = 0,
    output_format: FormatOption = Format.TABLE,
) -> None:
    """Run juries of simulated members through the scouts service's decision code."""
    from comity_cli.scouts import arguments, reports
    from comity_scouts.simulation import Crowd

    juries = arguments.procedures(
        mode,
        size=size,
        publish_lead=publish_lead,
        discard_lead=discard_lead,
        max_size=max_size,
        wave=wave,
    )
    crowd = Crowd(
        members,
        arguments.trolls_among(members, trolls),
        arguments.share("honest-error", honest_error),
        arguments.share("non-response", non_response),
        fast_trolls,
    )
    reports.print_simulation(juries, crowd, trials, seed, as_json=output_format is Format.JSON)
