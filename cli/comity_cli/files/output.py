"""The results of a scan, written as they come: a table, JSON Lines or CSV."""

import csv
import io
import json
import re
import sys
from collections.abc import Sequence
from typing import Any

from rich.text import Text

from comity_cli.files.comments import Comment
from comity_cli.files.terminal import UNSAFE, excerpt, make_console, visible
from comity_core.domain.verdicts import Verdict

_COLOURS = {"allow": "green", "warn": "yellow", "review": "magenta", "block": "red"}
_RULES_WIDTH = 28
_MIN_TEXT_WIDTH = 20
_FORMULA = re.compile(
    r"\A(?=[\t\r\n]|[\s\ufeff\u200b]*+[-=+@－＝＋＠])"
    # Where the list separator is ";", a spreadsheet starts new cells in the middle of ours.
    r"""|(?<=[;\t\n])(?=[ "]*+(?:=|[-+@][^\s;]{0,100}[(|!]))"""
)


def as_json(value: Any) -> str:
    """One line, with nothing in it that a terminal or a line splitter would act on."""
    line = json.dumps(value, ensure_ascii=False)
    return UNSAFE.sub(lambda unsafe: f"\\u{ord(unsafe[0]):04x}", line)


def spreadsheet_text(text: str) -> str:
    """An apostrophe makes a spreadsheet show what follows instead of running it."""
    return _FORMULA.sub("'", visible(text.replace("\r\n", "\n")))


def write_utf8() -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", newline="")


class JsonLinesWriter:
    def __init__(self) -> None:
        write_utf8()

    def write(self, comment: Comment, verdict: Verdict) -> None:
        identity = {"line": comment.line} | ({"id": comment.id} if comment.id else {})
        fields = verdict.model_dump(
            mode="json", exclude={"ruleset_version", "provisional", "suggestions", "explanation"}
        )
        print(as_json(identity | {"text": comment.text} | fields), flush=True)


class CsvWriter:
    def __init__(self, rule_ids: Sequence[str]) -> None:
        write_utf8()
        self._rule_ids = rule_ids
        names = ["line", "id", "text", "decision", "violations", "reasons", "decided_by"]
        self._write([*names, "unassessed", "failure", *(f"score:{id_}" for id_ in rule_ids)])

    def write(self, comment: Comment, verdict: Verdict) -> None:
        self._write(
            [
                str(comment.line),
                comment.id or "",
                comment.text,
                verdict.decision,
                " ".join(violation.rule for violation in verdict.violations),
                " ".join(violation.reason for violation in verdict.violations),
                verdict.decided_by,
                " ".join(unassessed.rule for unassessed in verdict.unassessed),
                verdict.failure or "",
                *(f"{verdict.scores[rule_id]:.4f}" for rule_id in self._rule_ids),
            ]
        )

    def _write(self, cells: Sequence[str]) -> None:
        csv.writer(sys.stdout, lineterminator="\n").writerow(map(spreadsheet_text, cells))
        sys.stdout.flush()


class TableWriter:
    """Columns have fixed widths, so that no row waits for the last."""

    def __init__(self, *, show_all: bool) -> None:
        self._show_all = show_all
        self._console = make_console()
        self._started = False

    def write(self, comment: Comment, verdict: Verdict) -> None:
        if verdict.decision == "allow" and not self._show_all:
            return
        if not self._started:
            self._started = True
            self._print(Text(f"{'line':>7}  decision  {'rules':{_RULES_WIDTH}}  text", "bold"))
        rules = ", ".join(f"{v.rule} {verdict.scores[v.rule]:.2f}" for v in verdict.violations)
        if not rules and (verdict.failure or verdict.unassessed):
            rules = "(no answer)" if verdict.failure else "(not fully assessed)"
        row = Text.assemble(
            f"{comment.line:>7}  ",
            (f"{verdict.decision:10}", _COLOURS[verdict.decision]),
            f"{rules:{_RULES_WIDTH}}  ",
        )
        focus = next((span.start for v in verdict.violations for span in v.spans), 0)
        width = max(_MIN_TEXT_WIDTH, self._console.width - row.cell_len)
        self._print(row.append(excerpt(comment.text, width, focus)))

    def _print(self, row: Text) -> None:
        with self._console.capture() as styled:
            self._console.print(row, soft_wrap=True)
        # Through `sys.stdout`, which the progress bar watches so as to stay below the rows.
        sys.stdout.write(styled.get())
