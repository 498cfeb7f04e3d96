"""The `comity scan` and `comity eval` commands. Heavy imports wait until one of them runs."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer


class ScanFormat(StrEnum):
    TABLE = "table"
    JSONL = "jsonl"
    CSV = "csv"


class EvalFormat(StrEnum):
    TABLE = "table"
    JSON = "json"


File = Annotated[
    Path,
    typer.Argument(
        metavar="FILE",
        readable=False,
        help="CSV, TSV, JSON Lines, or plain text with a comment a line; - is standard input.",
    ),
]
Presets = Annotated[
    list[str] | None,
    typer.Option(
        metavar="NAME",
        help="A preset to judge by; repeat it for more. Default: all that need no examples.",
    ),
]
Rules = Annotated[
    Path | None, typer.Option(metavar="FILE", readable=False, help="A YAML file of rules.")
]
TextColumn = Annotated[
    str | None,
    typer.Option(
        "--text-column", "--column", metavar="NAME", help="The comments' column, by name or number."
    ),
]
ParentColumn = Annotated[
    str | None, typer.Option(metavar="NAME", help="A column with the text that each replies to.")
]
Encoding = Annotated[
    str | None, typer.Option(metavar="NAME", help="Such as cp1251. Default: detected.")
]
Delimiter = Annotated[
    str | None,
    typer.Option(
        metavar="CHAR", help='A character, "tab", or "none" for plain text. Default: detected.'
    ),
]


def scan(
    file: File,
    preset: Presets = None,
    rules: Rules = None,
    output_format: Annotated[
        ScanFormat,
        typer.Option(
            "--format", case_sensitive=False, help="jsonl and csv have a row for every comment."
        ),
    ] = ScanFormat.TABLE,
    show_all: Annotated[
        bool, typer.Option("--all", help="List allowed comments in the table too.")
    ] = False,
    text_column: TextColumn = None,
    parent_column: ParentColumn = None,
    encoding: Encoding = None,
    delimiter: Delimiter = None,
) -> None:
    """Judge a file of comments, with no server."""
    from comity_cli.files.comments import Source
    from comity_cli.files.ruleset import choose_ruleset
    from comity_cli.files.scan import run_scan

    source = Source(file, text_column, parent_column, encoding, delimiter)
    run_scan(source, choose_ruleset(preset or [], rules), output_format.value, show_all=show_all)


def evaluate(
    file: File,
    preset: Presets = None,
    rules: Rules = None,
    label_column: Annotated[
        list[str] | None,
        typer.Option(
            "--label-column",
            "--label",
            metavar="[RULE=]NAME",
            help="The labels' column, for all rules or (repeated) for each. Default: detected.",
        ),
    ] = None,
    positive: Annotated[
        list[str] | None,
        typer.Option(
            metavar="VALUE", help="A label that means a violation; all others then mean none."
        ),
    ] = None,
    mistakes: Annotated[
        int, typer.Option(min=0, metavar="N", help="How many of the worst, of each kind, to show.")
    ] = 5,
    output_format: Annotated[
        EvalFormat, typer.Option("--format", case_sensitive=False)
    ] = EvalFormat.TABLE,
    text_column: TextColumn = None,
    parent_column: ParentColumn = None,
    encoding: Encoding = None,
    delimiter: Delimiter = None,
) -> None:
    """Measure rules against a file of labelled comments."""
    from comity_cli.files.comments import Source
    from comity_cli.files.evaluate import run_evaluation
    from comity_cli.files.ruleset import choose_ruleset

    run_evaluation(
        Source(file, text_column, parent_column, encoding, delimiter),
        choose_ruleset(preset or [], rules),
        label_columns=label_column or [],
        positives=positive or [],
        mistakes=mistakes,
        in_json=output_format is EvalFormat.JSON,
    )
