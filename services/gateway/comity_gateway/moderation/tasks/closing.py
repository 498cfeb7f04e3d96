"""The ways in which the gateway closes a task: answered, skipped, or left past its deadline."""

from collections.abc import Collection, Mapping, Sequence
from typing import Any, Literal
from uuid import UUID

from asyncpg import Record

from comity_core.domain.errors import ConflictError, ForbiddenError, NotFoundError
from comity_core.events.tasks import TaskAnswered
from comity_core.runtime.database import Database, Transaction
from comity_gateway.community.members import store as members
from comity_gateway.moderation.tasks.kinds import KINDS

ANY_OVERDUE = "(SELECT min(deadline) FROM tasks WHERE state = 'open') <= now()"
_SWEEP_BATCH = 500
_REFUSALS = {
    "answered": "this task is already answered, and an answer cannot be changed",
    "skipped": "this task was skipped, and has passed to someone else",
    "lapsed": "this task is past its deadline",
    "cancelled": "this task is closed: its question was settled, or withdrawn",
}


async def answer(
    tx: Transaction, community: str, member: str, task_id: UUID, sent: Mapping[str, Any]
) -> None:
    task = await _lock_open(tx, community, member, task_id)
    # A draw that ran beside the suspending may still have seated them.
    query = "SELECT true FROM current_suspensions WHERE community = $1 AND member = $2"
    if await tx.sql.fetchval(query, community, member):
        raise ForbiddenError(f'member "{member}" is suspended, and sits on no jury or panel')
    given = KINDS[task["kind"]].read_answer(sent, task["shown"]).model_dump(mode="json")
    (closed,) = await _close(tx, [task_id], "answered", given)
    tx.publish_event(TaskAnswered(**closed, answer=given))


async def skip(tx: Transaction, community: str, member: str, task_id: UUID) -> None:
    await _lock_open(tx, community, member, task_id)
    await _close(tx, [task_id], "skipped")


async def skip_all(tx: Transaction, community: str, leaving: Collection[str]) -> None:
    # One that is locked is being closed already; waiting for it could deadlock with a jury.
    rows = await tx.sql.fetch(
        """
        SELECT id FROM tasks WHERE community = $1 AND member = ANY($2) AND state = 'open'
        FOR NO KEY UPDATE SKIP LOCKED
        """,
        community,
        list(leaving),
    )
    await _close(tx, [task_id for (task_id,) in rows], "skipped")


async def lapse_overdue(database: Database) -> None:
    overdue = "SELECT id FROM tasks WHERE state = 'open' AND deadline <= now() LIMIT $1"
    while True:
        async with database.transaction() as tx:
            rows = await tx.sql.fetch(f"{overdue} FOR NO KEY UPDATE SKIP LOCKED", _SWEEP_BATCH)
            await _close(tx, [task_id for (task_id,) in rows], "lapsed")
        if len(rows) < _SWEEP_BATCH:
            return


async def _lock_open(tx: Transaction, community: str, member: str, task_id: UUID) -> Record:
    await members.mark_seen(tx.sql, community, [member])
    task = await tx.sql.fetchrow(
        """
        SELECT kind, shown,
            CASE WHEN state = 'open' AND deadline <= now() THEN 'lapsed' ELSE state END AS state
        FROM tasks WHERE id = $1 AND community = $2 AND member = $3 FOR NO KEY UPDATE
        """,
        task_id,
        community,
        member,
    )
    if task is None:
        raise NotFoundError(f'member "{member}" was not given task {task_id}')
    if task["state"] != "open":
        raise ConflictError(_REFUSALS[task["state"]])
    return task


async def _close(
    tx: Transaction,
    locked: Sequence[UUID],
    state: Literal["answered", "skipped", "lapsed"],
    given: Mapping[str, Any] | None = None,
) -> list[Record]:
    rows = await tx.sql.fetch(
        """
        UPDATE tasks SET state = $2, answer = $3, closed_at = now() WHERE id = ANY($1)
        RETURNING id AS task, community, kind, owner, member, comment_key, closed_at
        """,
        locked,
        state,
        given,
    )
    for row in rows:
        tx.publish_event(KINDS[row["kind"]].closed(**row, state=state))
    return rows
