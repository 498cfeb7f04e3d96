"""The kinds of task: what a valid answer to each is, and who hears of it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from comity_core.domain.fields import Input
from comity_core.events.evaluations import STAGE_EVENTS
from comity_core.events.tasks import ScoutTaskClosed, TaskClosed
from comity_gateway.moderation.evaluations import answers
from comity_gateway.moderation.juries.ballots import read_ballot


@dataclass(frozen=True, slots=True)
class TaskKind:
    # Given what was sent and what the task showed, it gives the answer or raises InvalidInputError.
    read_answer: Callable[[Mapping[str, Any], Mapping[str, Any]], Input]
    closed: type[TaskClosed]


KINDS = {
    "scout": TaskKind(read_ballot, ScoutTaskClosed),
    "trust": TaskKind(answers.read_trust, STAGE_EVENTS[1]),
    "reasons": TaskKind(answers.read_reasons, STAGE_EVENTS[2]),
    "declare": TaskKind(answers.read_declaration, STAGE_EVENTS[3]),
    "pick": TaskKind(answers.read_pick, STAGE_EVENTS[4]),
}
