"""The achievements, and what earns each. No I/O."""

from collections.abc import Mapping
from typing import Literal

from comity_core.domain.aces.results import KINDS
from comity_core.domain.fields import Frozen

Measure = Literal["tasks", "juries", "declarations", "stages", "quests", "streak"]


class Achievement(Frozen):
    id: str
    name: str
    badge: str
    description: str
    measure: Measure
    goal: int


ACHIEVEMENTS = tuple(
    Achievement.model_validate(dict(zip(Achievement.model_fields, row, strict=True)))
    for row in (
        ("first-task", "First step", "🌱", "Do a task.", "tasks", 1),
        ("regular", "Regular", "🌿", "Do 25 tasks.", "tasks", 25),
        ("pillar", "Pillar", "🌳", "Do 250 tasks.", "tasks", 250),
        ("scout", "Scout", "🐝", "Serve on 10 juries.", "juries", 10),
        ("writer", "Writer", "🖋️", "Write 5 declarations.", "declarations", 5),
        ("all-rounder", "All-rounder", "🧭", "Take part in all four stages.", "stages", 4),
        ("adventurer", "Adventurer", "🗺️", "Complete a quest.", "quests", 1),
        ("week", "Steady", "🔥", "Reach a streak of 7 days.", "streak", 7),
        ("month", "Unwavering", "🏔️", "Reach a streak of 30 days.", "streak", 30),
    )
)


def reached(tasks_by_kind: Mapping[str, int], quests: int, streak: int) -> list[Achievement]:
    measures: dict[Measure, int] = {
        "tasks": sum(tasks_by_kind.values()),
        "juries": tasks_by_kind.get("scout", 0),
        "declarations": tasks_by_kind.get("declare", 0),
        "stages": sum(kind in tasks_by_kind for kind in KINDS.values()),
        "quests": quests,
        "streak": streak,
    }
    return [each for each in ACHIEVEMENTS if measures[each.measure] >= each.goal]
