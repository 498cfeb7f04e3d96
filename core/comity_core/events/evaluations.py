"""Events of ACES. Each stage has a stream and a consumer group of its own."""

from comity_core.domain.aces.results import Result, Stage
from comity_core.events.base import Event
from comity_core.events.tasks import TaskClosed


class EvaluationEvent(Event):
    evaluation: int


class EvaluationRequested(EvaluationEvent):
    name = "evaluation.requested"
    groups = ("aces-1",)


class EvaluationStopped(EvaluationEvent):
    """A moderator overruled it, or its post is gone."""

    name = "evaluation.stopped"
    groups = ("aces-1",)


class TrustTaskClosed(TaskClosed):
    name = "task.closed.trust"
    groups = ("aces-1",)


class ReasonsTaskClosed(TaskClosed):
    name = "task.closed.reasons"
    groups = ("aces-2",)


class DeclareTaskClosed(TaskClosed):
    name = "task.closed.declare"
    groups = ("aces-3",)


class PickTaskClosed(TaskClosed):
    name = "task.closed.pick"
    groups = ("aces-4",)


STAGE_EVENTS: dict[Stage, type[TaskClosed]] = {
    1: TrustTaskClosed,
    2: ReasonsTaskClosed,
    3: DeclareTaskClosed,
    4: PickTaskClosed,
}


class EvaluationFinished(EvaluationEvent):
    name = "evaluation.finished"
    groups = ("gateway",)

    result: Result
