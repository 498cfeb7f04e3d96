"""`comity scan`: each comment's verdict, then a summary."""

from rich.console import Console

from comity_cli.files.comments import CommentFile, Source, open_comments
from comity_cli.files.judging import judging
from comity_cli.files.output import CsvWriter, JsonLinesWriter, TableWriter
from comity_cli.files.tally import Tally, counted
from comity_cli.files.terminal import make_console, table_of, tell, visible
from comity_core.domain.rules import Ruleset


def run_scan(source: Source, ruleset: Ruleset, output_format: str, *, show_all: bool) -> None:
    tally = Tally()
    with open_comments(source, tell) as file:
        writer: JsonLinesWriter | CsvWriter | TableWriter
        if output_format == "jsonl":
            writer = JsonLinesWriter()
        elif output_format == "csv":
            writer = CsvWriter([rule.id for rule in ruleset.rules])
        else:
            writer = TableWriter(show_all=show_all)
        with judging(file, file, ruleset) as results:
            for comment, verdict in results:
                writer.write(comment, verdict)
                tally.add(verdict)
    _summarise(make_console(stderr=output_format != "table"), tally, file, ruleset)
    tally.fail_if_unanswered()
    file.fail_if_broken()


def _summarise(console: Console, tally: Tally, file: CommentFile, ruleset: Ruleset) -> None:
    decisions = ", ".join(
        f"{count:,} {decision} ({tally.share(count)})"
        for decision, count in tally.decisions.items()
        if count
    )
    console.print(f"\n{counted(tally.comments, 'comment')}: {decisions or 'nothing to judge'}\n")
    if tally.comments:
        rows = [
            (
                rule.id + " (shadow)" * rule.shadow,
                f"{tally.violations[rule.id]:,}",
                tally.share(tally.violations[rule.id]),
                f"{tally.unassessed[rule.id]:,}",
            )
            for rule in ruleset.rules
        ]
        console.print(table_of(("rule", "violations", "share", "not assessed"), rows))
        console.print()
    for remark in tally.remarks(file):
        console.print(visible(remark))
