"""`comity eval`: judge labelled comments, and report how the verdicts compare."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict
from typing import Any

from comity_cli.files.comments import Comment, CommentFile, Source, open_comments
from comity_cli.files.judging import judging
from comity_cli.files.labels import ANY_RULE, Labels
from comity_cli.files.metrics import Scorecard
from comity_cli.files.output import as_json, write_utf8
from comity_cli.files.tally import Tally, counted
from comity_cli.files.terminal import excerpt, make_console, table_of, tell, visible
from comity_core.domain.errors import InvalidInputError
from comity_core.domain.rules import Ruleset
from comity_core.domain.verdicts import Verdict

_HEADINGS = (
    "rule", "labelled", "violating", "precision", "recall", "AUC", "false alarms", "missed",
)  # fmt: skip


def run_evaluation(
    source: Source,
    ruleset: Ruleset,
    *,
    label_columns: Sequence[str],
    positives: Sequence[str],
    mistakes: int,
    in_json: bool,
) -> None:
    tally = Tally()
    with open_comments(source, tell) as file:
        if not file.sheet.sample:
            raise InvalidInputError(file.name, "has no labelled comments")
        rule_ids = [rule.id for rule in ruleset.rules]
        labels = Labels(file.sheet, file.text_column, rule_ids, label_columns, positives)
        for column in dict.fromkeys(labels.columns.values()):
            rules = ", ".join(rule for rule, own in labels.columns.items() if own == column)
            tell(f'Reading the labels for {rules} from column "{column}"')
        if unlabelled := [rule_id for rule_id in rule_ids if rule_id not in labels.columns]:
            tell(f"Not measured, for want of labels: {', '.join(unlabelled)}")
        measured = tuple(rule for rule in ruleset.rules if rule.id in labels.columns)
        cards = {rule_id: Scorecard(mistakes) for rule_id in labels.measured}
        ruleset = ruleset.model_copy(update={"rules": measured})
        with judging(file, _labelled(file, labels), ruleset) as results:
            for comment, verdict in results:
                tally.add(verdict)
                _score(cards, comment, verdict, labels.read(comment.cells))
    if not tally.comments:
        raise InvalidInputError(file.name, "has no labelled comments")
    if in_json:
        write_utf8()
        print(as_json(_document(cards, tally, file)))
    else:
        _report(cards, tally, file)
    tally.fail_if_unanswered()
    file.fail_if_broken()


def _labelled(file: CommentFile, labels: Labels) -> Iterator[Comment]:
    for comment in file:
        try:
            truths = labels.read(comment.cells)
        except ValueError as error:
            file.reject(comment.line, str(error))
            continue
        if truths:
            yield comment
        else:
            file.skip(comment.line, "no label")


def _score(
    cards: Mapping[str, Scorecard], comment: Comment, verdict: Verdict, truths: Mapping[str, bool]
) -> None:
    flagged = {violation.rule for violation in (*verdict.violations, *verdict.shadow_violations)}
    if flagged:
        flagged.add(ANY_RULE)
    scores = verdict.scores | {ANY_RULE: max(verdict.scores.values())}
    for rule, violates in truths.items():
        cards[rule].add(
            comment.line, comment.text, scores[rule], flagged=rule in flagged, violates=violates
        )


def _document(cards: Mapping[str, Scorecard], tally: Tally, file: CommentFile) -> dict[str, Any]:
    return {
        "comments": tally.comments,
        "rules": {
            rule: {
                "labelled": card.labelled,
                "violating": card.violating,
                "precision": card.precision,
                "recall": card.recall,
                "auc": card.auc,
                "false_alarms": card.false_alarms,
                "missed": card.missed,
                "worst_false_alarms": [asdict(m) for m in card.worst(violates=False)],
                "worst_misses": [asdict(m) for m in card.worst(violates=True)],
            }
            for rule, card in cards.items()
        },
        "tiers": {tier: count / tally.comments for tier, count in tally.tiers.most_common()},
        "unassessed": dict(tally.unassessed),
        "failures": tally.failures.total(),
        "skipped_rows": file.skipped.total(),
        "broken_rows": file.broken_rows,
    }


def _report(cards: Mapping[str, Scorecard], tally: Tally, file: CommentFile) -> None:
    console = make_console()
    console.print(f"{counted(tally.comments, 'labelled comment')}\n")
    console.print(table_of(_HEADINGS, [_figures(rule, card) for rule, card in cards.items()]))
    console.print()
    for remark in tally.remarks(file):
        console.print(visible(remark))
    if tally.unassessed:
        counts = ", ".join(f"{rule} {count:,}" for rule, count in tally.unassessed.items())
        console.print(f"Not assessed, so scored by a guess: {counts}")
    for rule, card in cards.items():
        for title, violates in (("false alarms", False), ("misses", True)):
            if worst := card.worst(violates=violates):
                console.print(f"\nWorst {title}: {rule}", style="bold")
            for mistake in worst:
                start = f"  line {mistake.line:<7} {mistake.score:.2f}  "
                console.print(start + excerpt(mistake.text, max(20, console.width - len(start))))


def _figures(rule: str, card: Scorecard) -> list[str]:
    shares = (card.precision, card.recall, card.auc)
    return [
        rule,
        f"{card.labelled:,}",
        f"{card.violating:,}",
        *("-" if share is None else f"{share:.3f}" for share in shares),
        f"{card.false_alarms:,}",
        f"{card.missed:,}",
    ]
