"""Run a file's comments through the judge, a batch at a time and in order."""

import asyncio
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from comity_cli.files.comments import Comment, CommentFile
from comity_cli.files.terminal import progress_bar, tell
from comity_core.domain.rules import Ruleset
from comity_core.domain.verdicts import Verdict
from comity_core.runtime.logs import configure_logs
from comity_judge.embedded import Prepared
from comity_judge.judge import Judge

_BATCH_COMMENTS = 256
_BATCH_CHARS = 500_000

Judged = tuple[Comment, Verdict]


@contextmanager
def judging(
    file: CommentFile, comments: Iterable[Comment], ruleset: Ruleset
) -> Iterator[Iterator[Judged]]:
    """Yields each comment with its verdict, under a progress bar."""
    # Left alone, logs would go to standard output, among the results.
    configure_logs("cli", "warning")
    with asyncio.Runner() as runner:
        judge = runner.run(_load())
        try:
            prepared = runner.run(judge.prepare(ruleset))
            for rule_id, readiness in prepared.readiness.items():
                if not readiness.ready and not judge.has_llm:
                    tell(f'Rule "{rule_id}" is not ready. {readiness.advice or ""}')
                elif readiness.basis == "matchers" and readiness.advice:
                    tell(f'Rule "{rule_id}": {readiness.advice}')
            # A question's time limit runs while it waits for its turn at the LLM, so few may wait.
            size = 2 * judge.llm_concurrency if judge.has_llm else _BATCH_COMMENTS
            with progress_bar(file.size_bytes) as show_progress:

                def results() -> Iterator[Judged]:
                    done = 0
                    for batch in _batches(comments, size):
                        yield from zip(batch, runner.run(_ask(judge, prepared, batch)), strict=True)
                        done += len(batch)
                        show_progress(file.lines.bytes_before(batch[-1].line), done)

                yield results()
        finally:
            runner.run(judge.close())


async def _load() -> Judge:
    return Judge.load()


async def _ask(judge: Judge, prepared: Prepared, batch: list[Comment]) -> list[Verdict]:
    return await asyncio.gather(
        *(judge.judge(prepared, comment.text, parent=comment.parent) for comment in batch)
    )


def _batches(comments: Iterable[Comment], size: int) -> Iterator[list[Comment]]:
    batch: list[Comment] = []
    chars = 0
    for comment in comments:
        batch.append(comment)
        chars += len(comment.text)
        if len(batch) == size or chars >= _BATCH_CHARS:
            yield batch
            batch, chars = [], 0
    if batch:
        yield batch
