"""Advancing one jury: read its votes, take the next step, save, and publish the result.

The step follows from what Postgres holds and not from the event that prompted it, so events may
come late, twice or out of order.
"""

from collections.abc import Sequence
from dataclasses import replace
from datetime import timedelta
from functools import partial

from comity_core.events.scouts import Finding, JuryClosed
from comity_core.events.tasks import ConsensusReached
from comity_core.runtime.database import Transaction
from comity_core.storage import tasks
from comity_core.storage.communities import load_settings
from comity_core.storage.drawing import NO_DAILY_LIMIT, count_eligible, draw
from comity_core.storage.rulesets import load_definition
from comity_core.storage.scout_pool import ScoutPool, eligibility, seen_within, survey
from comity_core.storage.tasks import Offer, Question, Task
from comity_scouts import store
from comity_scouts.jury import Decide, Fail, Invite, named_rule, next_step, time_to_invite
from comity_scouts.metrics import observe_closing
from comity_scouts.store import Jury

KIND = "scout"
_QUIET_RECHECK = timedelta(seconds=3)


async def advance(tx: Transaction, key: int) -> None:
    if jury := await store.lock_sitting(tx.sql, key):
        await _Sitting(tx, jury, await tasks.asked(tx.sql, KIND, key)).advance()


class _Sitting:
    def __init__(self, tx: Transaction, jury: Jury, asked: Sequence[Task]) -> None:
        self._tx = tx
        self._jury = jury
        self._settings = jury.settings
        self._asked = asked
        self._pool = jury.pool
        self._limit_reached = False
        alive = ("answered", "open") if jury.seconds_left > 0 else ("answered",)
        self._answers = [task.answer for task in asked if task.state in alive]
        self._ballots = [None if each is None else each["publish"] for each in self._answers]

    async def advance(self) -> None:
        jury = self._jury
        # Cancelled tasks tell of a withdrawal that was committed after the jury was read.
        if jury.withdrawn or any(task.state == "cancelled" for task in self._asked):
            await self._close(None)
            return
        in_time = time_to_invite(self._settings, jury.seconds_left)
        step = next_step(self._settings, self._ballots, can_invite=in_time)
        if isinstance(step, Invite):
            invited = await self._invite(step.scouts)
            if invited is None:
                until = min(jury.now + _QUIET_RECHECK, jury.deadline)
                await store.adjourn(self._tx.sql, jury.key, until, self._pool)
                return
            if not invited:
                step = next_step(self._settings, self._ballots, can_invite=False)
        match step:
            case Decide():
                await self._close(self._decision(step))
            case Fail():
                await self._close(self._failure(in_time))
            case _:
                await store.adjourn(self._tx.sql, jury.key, jury.deadline, self._pool)

    async def _invite(self, wanted: int) -> int | None:
        """Invite scouts, and count them. None if the jury should wait for more to be online."""
        sql, jury, settings = self._tx.sql, self._jury, self._settings
        tasks_per_day = (await load_settings(sql, jury.community)).tasks_per_day
        eligible = eligibility(jury.community, settings, tasks_per_day, [jury.author])
        # Without presence, the pool barely moves in the life of one jury.
        if self._pool is None or settings.online_within_seconds is not None:
            pool = await survey(sql, eligible, settings)
            self._note(pool)
            if pool.waits:
                return None
            eligible = seen_within(eligible, pool.seen_within_seconds)
        unasked = replace(eligible, excluded=[jury.author, *(task.member for task in self._asked)])
        needed = 0 if self._asked else settings.smallest_pool
        drawn = await draw(sql, unasked, max(wanted, needed))
        if len(drawn) < (fewest := max(needed, 1)):
            rested = replace(unasked, tasks_per_day=NO_DAILY_LIMIT)
            self._limit_reached = await count_eligible(sql, rested, fewest) >= fewest
            return 0
        rules = (await load_definition(sql, jury.community, jury.ruleset_version)).rules
        shown = {"rules": [{"id": rule.id, "text": rule.text} for rule in rules if not rule.shadow]}
        offers = [Offer(member, shown) for member in drawn[:wanted]]
        await tasks.offer(
            self._tx,
            Question(jury.community, KIND, jury.key, jury.comment_key, jury.revision),
            offers,
            min(jury.now + timedelta(seconds=settings.answer_seconds), jury.deadline),
        )
        return len(offers)

    def _note(self, pool: ScoutPool) -> None:
        earlier = self._pool
        if earlier is None or earlier.waits or pool.waits or pool.risk > earlier.risk:
            self._pool = pool

    def _decision(self, step: Decide) -> Finding:
        votes = [answer for answer in self._answers[: step.counted] if answer is not None]
        against = [vote["rule"] for vote in votes if not vote["publish"]]
        return Finding(
            outcome="published" if step.publish else "discarded",
            publish=len(votes) - len(against),
            discard=len(against),
            rule=None if step.publish else named_rule(against),
        )

    def _failure(self, in_time: bool) -> Finding:
        settings, votes = self._settings, self._ballots
        tally = f"{len(votes)} voted, and the quorum is {settings.votes_for_quorum}"
        if not in_time and self._pool is not None and self._pool.waits:
            reason = f"Too few members were online before the deadline: {tally}."
        elif not in_time:
            reason = f"There was no quorum by the deadline: {tally}."
        elif self._asked:
            reason = f"The pool is too small to ask anyone else, and there is no quorum: {tally}."
        else:
            reason = f"The pool is too small: a jury needs {settings.smallest_pool} members."
        if self._limit_reached:
            reason += " More could serve, but have reached their daily limit of tasks."
        return Finding(
            outcome="failed", publish=votes.count(True), discard=votes.count(False), reason=reason
        )

    async def _close(self, finding: Finding | None) -> None:
        tx, jury = self._tx, self._jury
        await tasks.cancel(tx, KIND, jury.key)
        await store.close(tx.sql, jury.key, finding, self._pool)
        if finding is not None:
            tx.publish_event(JuryClosed(community=jury.community, jury=jury.key, finding=finding))
        outcome = finding.outcome if finding else "dismissed"
        if outcome in ("published", "discarded"):
            publish = outcome == "published"
            agreed = {t.member: t.answer["publish"] == publish for t in self._asked if t.answer}
            tx.publish_event(ConsensusReached(community=jury.community, topic=None, agreed=agreed))
        tx.after_commit(partial(observe_closing, self._settings.mode, outcome, len(self._asked)))
