"""Moving one evaluation on.

A step reads where things stand under a lock, and does whatever is due. Events only say when to
look, so a repeated, late or concurrent one finds nothing left to do.
"""

from collections.abc import Collection, Sequence

from comity_aces import declarations, panels, stages, store, track_records
from comity_aces.answers import Answer
from comity_aces.metrics import FINISHED, STAGE_SECONDS
from comity_aces.progress import Post, Progress, answers_in
from comity_core.domain.aces.results import KINDS, Result
from comity_core.domain.communities import CommunitySettings
from comity_core.events.evaluations import EvaluationFinished
from comity_core.events.tasks import ConsensusReached
from comity_core.runtime.database import Transaction
from comity_core.runtime.threads import offload
from comity_core.storage import tasks
from comity_core.storage.communities import load_settings
from comity_core.storage.drawing import SECURE_RANDOM

# How soon to try again for members, or for the judge. The pause grows with the wait so far.
_SHORTEST_PAUSE_SECONDS = 2.0
_LONGEST_PAUSE_SECONDS = 300.0
_PAUSE_SHARE = 0.25


async def start(tx: Transaction, post: Post) -> None:
    settings = await load_settings(tx.sql, post.community)
    sizes = await panels.sizes_for(tx.sql, post, settings)
    await store.begin(tx.sql, post.evaluation, sizes, settings.aces.reasons)
    await advance(tx, post.evaluation)


async def advance(
    tx: Transaction, evaluation: int, approved: Collection[str] | None = None
) -> tuple[Progress, list[str]] | None:
    """Returns the declarations when stage 3 waits for the judge; call again with those approved."""
    progress = await store.lock(tx.sql, evaluation)
    if progress is None:
        return None
    if progress.closed:
        await _close(tx, progress)
        return None
    settings = await load_settings(tx.sql, progress.community)
    asked = await tasks.asked(tx.sql, KINDS[progress.stage], evaluation)
    answers = answers_in(asked)
    # Erasure can leave stage 4 with nothing to pick from.
    if len(answers) < 2 * progress.seats and progress.declarations != ():
        await _keep_filled(tx, progress, asked, settings)
        return None
    if progress.stage == 3 and approved is None:
        await store.look_again(tx.sql, evaluation, _pause(progress))
        return progress, list({answer.declaration for answer in answers if answer.declaration})
    following = await offload(_conclude, progress, answers, approved or (), settings)
    tx.after_commit(lambda: STAGE_SECONDS.labels(progress.stage).observe(progress.stage_seconds))
    if isinstance(following, Result):
        await _finish(tx, progress, following)
    else:
        await store.save(tx.sql, following)
        await _keep_filled(tx, following, [], settings)
    return None


def publish_result(tx: Transaction, post: Post, result: Result) -> None:
    tx.publish_event(
        EvaluationFinished(community=post.community, evaluation=post.evaluation, result=result)
    )
    tx.after_commit(FINISHED.labels(result.outcome).inc)


def _conclude(
    progress: Progress,
    answers: Sequence[Answer],
    approved: Collection[str],
    settings: CommunitySettings,
) -> Progress | Result:
    """What follows a stage that has all its answers."""
    if progress.stage == 1:
        tally = stages.count(answers, progress.checklists)
        outcome = stages.after_first_look(tally)
        return Result(outcome=outcome, tally=tally) if outcome else progress.entering(2)
    if progress.stage == 2:
        tally = stages.count(answers, progress.checklists)
        if stages.after_reasons(tally) == "trusted":
            return Result(outcome="trusted", tally=tally)
        return progress.entering(3, tally=tally)
    if progress.stage == 3 and (merged := declarations.merge(approved, SECURE_RANDOM)):
        hands = declarations.deal(merged, progress.panel, SECURE_RANDOM)
        return progress.entering(4, declarations=tuple(merged), hands=hands)
    assert progress.tally is not None, "stage 2 is over"
    outcome, best = stages.after_reasons(progress.tally), None
    if progress.declarations:
        bridging = settings.aces.mode == "bridging"
        best = declarations.winner(progress.declarations, answers, bridging=bridging).text
    actions = stages.actions_for(outcome, settings.aces.policy, has_media=bool(progress.media))
    return Result(outcome=outcome, tally=progress.tally, declaration=best, actions=actions)


async def _keep_filled(
    tx: Transaction, progress: Progress, asked: Sequence[tasks.Task], settings: CommunitySettings
) -> None:
    seconds_left = settings.aces.stage_seconds - progress.stage_seconds
    if seconds_left <= 0:
        cause = (
            f"stage {progress.stage} had {len(answers_in(asked))} of its {2 * progress.seats} "
            "answers when its time ran out"
        )
        return await _give_up(tx, progress, cause)
    shortage = await panels.fill(tx, progress, asked, settings)
    if shortage and shortage.lasting:
        return await _give_up(tx, progress, shortage.description)
    # Even with every seat taken: erasing a member empties theirs with no event.
    pause = _pause(progress) if shortage else settings.aces.task_seconds
    return await store.look_again(tx.sql, progress.evaluation, min(pause, seconds_left))


async def _give_up(tx: Transaction, progress: Progress, cause: str) -> None:
    await _finish(tx, progress, Result(outcome="inconclusive", cause=cause, tally=progress.tally))


async def _finish(tx: Transaction, progress: Progress, result: Result) -> None:
    await _close(tx, progress)
    publish_result(tx, progress, result)
    usable = {None, *(declaration.text for declaration in progress.declarations or ())}
    answers = [
        answer
        for kind in KINDS.values()
        for answer in answers_in(await tasks.asked(tx.sql, kind, progress.evaluation))
        if answer.declaration in usable
    ]
    consensus = stages.CONSENSUS.get(result.outcome)
    await track_records.update(tx.sql, progress.community, answers, consensus)
    if consensus is not None:
        agreed = {answer.member: answer.trust == consensus for answer in answers if answer.trust}
        tx.publish_event(
            ConsensusReached(community=progress.community, topic=progress.cluster, agreed=agreed)
        )


async def _close(tx: Transaction, progress: Progress) -> None:
    await tasks.cancel(tx, KINDS[progress.stage], progress.evaluation)
    await store.look_again(tx.sql, progress.evaluation, None)


def _pause(progress: Progress) -> float:
    growing = progress.stage_seconds * _PAUSE_SHARE
    return min(max(growing, _SHORTEST_PAUSE_SECONDS), _LONGEST_PAUSE_SECONDS)
