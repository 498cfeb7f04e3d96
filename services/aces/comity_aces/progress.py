"""An evaluation under way, and what its current stage asks. No I/O."""

from collections.abc import Iterable
from datetime import datetime

from comity_aces.answers import Answer
from comity_aces.declarations import Hands
from comity_core.domain.aces.planning import PanelSizes
from comity_core.domain.aces.results import (
    KINDS,
    MAX_DECLARATION_CHARS,
    Declaration,
    Group,
    Stage,
    Tally,
)
from comity_core.domain.aces.settings import Checklists
from comity_core.domain.fields import Frozen
from comity_core.storage.tasks import Question, Task


class Post(Frozen):
    """What is being evaluated."""

    evaluation: int
    community: str
    comment_key: int
    revision: int
    author: str
    cluster: str
    media: tuple[str, ...]
    trigger: str
    # The gateway has closed the evaluation.
    closed: bool


class Progress(Post):
    stage: Stage
    first_panel: int
    panel: int
    checklists: Checklists
    tally: Tally | None
    declarations: tuple[Declaration, ...] | None
    hands: Hands | None
    stage_started_at: datetime
    # By the database's clock, when it was read.
    now: datetime

    @property
    def seats(self) -> int:
        """How many answers the current stage needs from each group."""
        return PanelSizes(self.first_panel, self.panel).at(self.stage)

    @property
    def stage_seconds(self) -> float:
        return (self.now - self.stage_started_at).total_seconds()

    @property
    def question(self) -> Question:
        kind = KINDS[self.stage]
        return Question(self.community, kind, self.evaluation, self.comment_key, self.revision)

    def entering(self, stage: Stage, **learned: object) -> "Progress":
        return self.model_copy(update={"stage": stage, "stage_started_at": self.now, **learned})

    def empty_seats(self, group: Group, tasks: Iterable[Task]) -> list[int]:
        taken = {t.seat for t in tasks if t.panel == group and t.state in ("open", "answered")}
        return [seat for seat in range(self.seats) if seat not in taken]

    def shown_to(self, group: Group, seat: int) -> dict[str, object]:
        """What a task shows beside the post."""
        shown: dict[str, object] = {"stage": self.stage}
        if self.stage == 2:
            labels = self.checklists.labels
            shown |= {"options": {trust: list(labels[trust]) for trust in labels}, "labels": labels}
        elif self.stage == 3:
            shown |= {"tally": self.tally, "max_length": MAX_DECLARATION_CHARS}
        elif self.hands and self.declarations:
            by_id = {declaration.id: declaration for declaration in self.declarations}
            # A hand may name a declaration that has since been erased.
            hand = [by_id[each] for each in self.hands[group][seat] if each in by_id]
            shown |= {"declarations": hand}
        return shown


def answers_in(tasks: Iterable[Task]) -> list[Answer]:
    return [
        Answer(
            member=task.member,
            group="natives" if task.panel == "natives" else "volunteers",
            trust=task.answer.get("trust"),
            reasons=tuple(task.answer.get("reasons", ())),
            declaration=task.answer.get("declaration"),
            shown=tuple(each["id"] for each in task.shown.get("declarations", ())),
            pick=task.answer.get("pick"),
        )
        for task in tasks
        if task.answer is not None
    ]
