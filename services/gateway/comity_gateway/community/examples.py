"""A community's examples: those written into its rules, and those learned from comments."""

from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from comity_core.domain.fields import MAX_EXAMPLES_PER_RULE
from comity_core.domain.rules import ExampleOrigin
from comity_core.runtime.database import Transaction
from comity_core.runtime.postgres import Connection, Queryable
from comity_core.runtime.threads import offload
from comity_gateway.community.versions import new_version

WEIGHTS: dict[ExampleOrigin, float] = {"written": 1.0, "moderator": 1.0, "scouts": 0.5, "llm": 0.25}
# The driver encodes them on the event loop.
_LESSONS_A_STATEMENT = 5_000


class Lesson(NamedTuple):
    """A text, labelled for one rule."""

    rule: str
    text: str
    violates: bool


async def written(source: Queryable, community: str) -> dict[Lesson, int]:
    """The current examples that were written into the rules, oldest first, each with its id."""
    rows = await source.fetch(
        """
        SELECT id, rule, text, violates FROM examples
        WHERE community = $1 AND origin = 'written' AND removed_in IS NULL ORDER BY id
        """,
        community,
    )
    return await offload(lambda: {Lesson(*lesson): key for key, *lesson in rows})


async def add(
    connection: Connection,
    community: str,
    version: int,
    lessons: Sequence[Lesson],
    origin: ExampleOrigin,
    comment_key: int | None = None,
) -> None:
    if not lessons:
        return
    for start in range(0, len(lessons), _LESSONS_A_STATEMENT):
        await connection.execute(
            """
            INSERT INTO examples
                (community, added_in, origin, weight, comment_key, rule, text, violates)
            SELECT $1, $2, $3, $4, $5, * FROM unnest($6::text[], $7::text[], $8::boolean[])
            """,
            community,
            version,
            origin,
            WEIGHTS[origin],
            comment_key,
            *zip(*lessons[start : start + _LESSONS_A_STATEMENT], strict=True),
        )
    # A full rule forgets its lightest and oldest learned examples, never a written one.
    await connection.execute(
        """
        UPDATE examples SET removed_in = $2 WHERE id IN (
            SELECT surplus.id FROM unnest($3::text[]) AS rules (id), LATERAL (
                SELECT id FROM examples
                WHERE community = $1 AND rule = rules.id AND removed_in IS NULL
                ORDER BY origin = 'written' DESC, weight DESC, id DESC OFFSET $4
            ) AS surplus
        )
        """,
        community,
        version,
        list({lesson.rule for lesson in lessons}),
        MAX_EXAMPLES_PER_RULE,
    )


async def retire(connection: Connection, version: int, ids: Collection[int]) -> None:
    query = "UPDATE examples SET removed_in = $1 WHERE id = ANY($2) AND removed_in IS NULL"
    await connection.execute(query, version, list(ids))


async def teach(
    tx: Transaction,
    community: str,
    actor: str,
    lessons: Sequence[Lesson],
    origin: ExampleOrigin,
    comment_key: int | None = None,
) -> int | None:
    """Learn from a decision, in place of what was learned from the same comment before.

    Returns the new ruleset version, or None if there was nothing to change.
    """
    return await teach_many(tx, community, actor, {comment_key: lessons}, origin)


async def teach_many(
    tx: Transaction,
    community: str,
    actor: str,
    lessons: Mapping[int | None, Sequence[Lesson]],
    origin: ExampleOrigin,
) -> int | None:
    """The same for several comments, by key, in one version."""
    outdated = await tx.sql.fetch(
        "SELECT id FROM examples WHERE comment_key = ANY($1) AND removed_in IS NULL", list(lessons)
    )
    if not (any(lessons.values()) or outdated):
        return None
    version = await new_version(tx, community, actor, f"Learned from a decision ({origin})")
    await retire(tx.sql, version, [row["id"] for row in outdated])
    for comment_key, its_lessons in lessons.items():
        await add(tx.sql, community, version, its_lessons, origin, comment_key)
    return version


async def unteach(
    tx: Transaction, community: str, actor: str, comment_key: int, taught_in: int
) -> None:
    """Take back what version `taught_in` learned from a comment, and restore what it replaced."""
    await unteach_many(tx, community, actor, [comment_key], taught_in)


async def unteach_many(
    tx: Transaction, community: str, actor: str, comment_keys: Sequence[int], taught_in: int
) -> None:
    """The same for several comments, in one version."""
    version = await new_version(tx, community, actor, "A ruling was undone")
    await tx.sql.execute(
        """
        WITH retired AS (
            UPDATE examples SET removed_in = $3
            WHERE comment_key = ANY($1) AND added_in = $2 AND removed_in IS NULL
        )
        INSERT INTO examples
            (community, added_in, origin, weight, comment_key, rule, text, violates)
        SELECT community, $3, origin, weight, comment_key, rule, text, violates FROM examples
        WHERE comment_key = ANY($1) AND added_in < $2 AND removed_in = $2 ORDER BY id
        """,
        comment_keys,
        taught_in,
        version,
    )
