"""Counts of what was decided, by which tier, and of what was not."""

from collections import Counter
from collections.abc import Iterator
from typing import get_args

from comity_cli.files.comments import CommentFile
from comity_core.domain.errors import ComityError
from comity_core.domain.languages import LANGUAGES
from comity_core.domain.verdicts import Decision, Verdict


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


class Tally:
    def __init__(self) -> None:
        self.comments = 0
        self.decisions = Counter(dict.fromkeys(get_args(Decision), 0))
        self.tiers: Counter[str] = Counter()
        self.languages: Counter[str] = Counter()
        self.violations: Counter[str] = Counter()
        self.unassessed: Counter[str] = Counter()
        self.failures: Counter[str] = Counter()

    def add(self, verdict: Verdict) -> None:
        self.comments += 1
        self.decisions[verdict.decision] += 1
        self.tiers[verdict.decided_by] += 1
        self.languages.update(LANGUAGES.get(code, "unknown") for code in verdict.languages[:1])
        self.violations.update(v.rule for v in (*verdict.violations, *verdict.shadow_violations))
        self.unassessed.update(unassessed.rule for unassessed in verdict.unassessed)
        if verdict.failure:
            self.failures[verdict.failure] += 1

    def share(self, count: int) -> str:
        return f"{count / max(1, self.comments):.1%}"

    def fail_if_unanswered(self) -> None:
        """Fail the run if the LLM did not answer, so that a script does not trust its results."""
        if self.failures:
            comments = counted(self.failures.total(), "comment")
            cause = self.failures.most_common(1)[0][0]
            raise ComityError(f"{comments} got no answer from the LLM: {cause}")

    def remarks(self, file: CommentFile) -> Iterator[str]:
        if self.tiers:
            shares = (f"{tier} {self.share(count)}" for tier, count in self.tiers.most_common())
            yield f"Settled by: {', '.join(shares)}"
        if self.languages.keys() - {LANGUAGES["en"]}:
            shares = (f"{name} {self.share(n)}" for name, n in self.languages.most_common())
            yield f"Languages: {', '.join(shares)}"
        for lack, count in file.skipped.items():
            yield f"Skipped: {counted(count, 'row')} with {lack}"
        if file.broken_rows:
            yield f"Left out: {counted(file.broken_rows, 'broken row')}"
