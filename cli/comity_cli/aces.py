"""`comity aces`: planning and simulating evaluations, with no server."""

from typing import TYPE_CHECKING, Annotated, Any

import typer

if TYPE_CHECKING:
    from comity_core.domain.fields import ModelT

AsJson = Annotated[bool, typer.Option("--json", help="Print JSON instead of a table.")]
Panel = Annotated[int, typer.Option(help="Answers from each group in stages 2 to 4.")]
_BRIGADE_SHARES = (0.0, 0.05, 0.1, 0.15, 0.2, 0.25, 0.3)

app = typer.Typer(help="Plan and simulate crowd evaluations.", no_args_is_help=True)


@app.command()
def plan(
    context: typer.Context,
    confidence: Annotated[float, typer.Option(help="As a share: 0.9 is 90%.")] = 0.9,
    margin: Annotated[float, typer.Option(help="The margin of error, as a share.")] = 0.1,
    cluster_size: Annotated[int, typer.Option(help="Members of a topic cluster.")] = 100_000,
    panel: Panel = 35,
    daily_users: Annotated[int, typer.Option(help="Daily active users.")] = 50_000_000,
    posting_share: Annotated[float, typer.Option(help="The share of them who post.")] = 0.25,
    posts_each: Annotated[float, typer.Option(help="Posts a day by each who posts.")] = 1,
    evaluable_share: Annotated[float, typer.Option(help="The share of posts to evaluate.")] = 0.4,
    tasks_per_volunteer: Annotated[float, typer.Option(help="Tasks that each does a day.")] = 250,
    leaving_share: Annotated[float, typer.Option(help="The share that leave at stage 1.")] = 0,
    as_json: AsJson = False,
) -> None:
    """Give the sample size, and the share of daily users who must volunteer."""
    from comity_cli.files.terminal import make_console, table_of
    from comity_core.domain.aces import planning

    planned = planning.plan(_options(planning.Assumptions, context))
    if as_json:
        return typer.echo(planned.model_dump_json(indent=2))
    console = make_console()
    console.print(
        f"Sample size: {planned.sample_size} answers a stage, for {confidence * 100:g}% confidence "
        f"and a {margin * 100:g}% margin in a cluster of {cluster_size:,}.\n"
        f"Evaluable posts a day: {planned.evaluable_posts:,}.\n"
    )
    workloads = {
        "Four full panels for every post": planned.full,
        f"A small stage 1, where {leaving_share * 100:g}% leave": planned.staged,
    }
    rows = [
        (name, f"{w.tasks_per_post:g}", f"{w.volunteers:,}", f"{w.volunteer_share * 100:.4g}%")
        for name, w in workloads.items()
    ]
    return console.print(table_of(("", "Tasks a post", "Volunteers", "Of daily users"), rows))


@app.command()
def simulate(
    context: typer.Context,
    brigade: Annotated[
        list[float] | None,
        typer.Option(help="Its share of members; repeat it for more. Default: 0 to 0.3."),
    ] = None,
    members: Annotated[int, typer.Option(help="They form four topic clusters.")] = 1_000,
    panel: Panel = 35,
    first_panel: Annotated[
        int | None, typer.Option(help="The same for stage 1. Default: a seventh of it.")
    ] = None,
    volunteer_share: Annotated[float, typer.Option(help="Honest members who volunteer.")] = 0.5,
    honest_error: Annotated[float, typer.Option(help="How often they are wrong.")] = 0.15,
    copy_share: Annotated[float, typer.Option(help="How often they write a stock phrase.")] = 0.3,
    turnout: Annotated[float, typer.Option(help="Those of them who join an open vote.")] = 0.1,
    concentrated: Annotated[
        bool, typer.Option("--concentrated", help="The brigade joins one cluster, and posts there.")
    ] = False,
    warm_up: Annotated[int, typer.Option(help="Posts evaluated before counting begins.")] = 300,
    posts: Annotated[int, typer.Option(help="Posts after that; a third are its own.")] = 600,
    seed: Annotated[int, typer.Option(help="The same seed gives the same table.")] = 1,
    as_json: AsJson = False,
) -> None:
    """Report how often an organised brigade clears a false post, or wins its banner."""
    from pydantic_core import to_json

    from comity_aces import simulation
    from comity_cli.files.terminal import make_console, table_of

    scenario = _options(simulation.Scenario, context)
    results = [simulation.simulate(scenario, share) for share in brigade or _BRIGADE_SHARES]
    if as_json:
        return typer.echo(to_json({"scenario": scenario, "rows": results}, indent=2))
    headings = ["Brigade", "Open\nvote", "Cleared", "Cleared,\ndemotion", "Banner"]
    headings += ["Banner,\nbridging", "Banner,\ndemotion", "Banner,\nboth"]
    rows = []
    for row in results:
        plain, demoted = row.without_demotion, row.with_demotion
        shares = [row.open_vote, plain.cleared, demoted.cleared]
        shares += [s for w in (plain, demoted) for s in (w.banner, w.banner_with_bridging)]
        rows.append([f"{row.brigade_share * 100:g}%", *(f"{share:.1%}" for share in shares)])
    console = make_console()
    console.print(f"What the brigade won, out of {results[0].posts:,} false posts of its own:\n")
    return console.print(table_of(headings, rows))


def _options(model: "type[ModelT]", context: typer.Context) -> "ModelT":
    """The command's options as the model that checks them."""
    from comity_core.domain.errors import InvalidInputError
    from comity_core.domain.fields import parse

    given: dict[str, Any] = {name: context.params[name] for name in model.model_fields}
    try:
        return parse(model, given)
    except InvalidInputError as error:
        raise InvalidInputError(f"--{error.field.replace('_', '-')}", error.problem) from None
