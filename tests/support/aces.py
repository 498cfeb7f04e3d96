"""A community with natives and volunteers, and a post that they evaluate."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

from comity_core.domain.aces.planning import PanelSizes
from tests.support.launcher import wait_for
from tests.support.members import add_members, answer, inbox
from tests.support.stack import ok

CLUSTER = "health"
CLAIM = "Drinking sea water every morning cures diabetes in a week."
RUDE = {"id": "rude", "text": "No rudeness.", "words": ["nincompoop"]}


@dataclass(frozen=True)
class Asked:
    member: str
    task: dict

    @property
    def is_native(self):
        return self.member.startswith("native")


def crowd(stack, *rules, panel=2, spare=0, settings=None, **aces):
    """A community with just enough members for one evaluation, and `spare` more in each group."""
    community = stack.community(*rules, aces={"panel": panel, **aces}, **settings or {})
    size = PanelSizes.of(panel or 35, aces.get("first_panel")).total + spare
    add_members(community, size, "native", clusters=[CLUSTER])
    add_members(community, size, "volunteer", clusters=["games"], volunteer=True)
    return community


def say(asked, trust="no"):
    """A valid answer to any task. `trust` is the member's opinion of the post."""
    task = asked.task
    match task["kind"]:
        case "trust":
            return {"trust": trust}
        case "reasons":
            return {"trust": trust, "reasons": task["options"][trust][:1]}
        case "declare":
            return {"declaration": f"No study shows this, says {asked.member}."}
        case _:
            return {"pick": min(task["declarations"], key=lambda each: each["text"])["id"]}


class Post:
    def __init__(self, community, text=CLAIM, **options):
        self.community = community
        self.http = community.http
        self.id = community.post(text, **options)["id"]
        self.path = f"/comments/{self.id}"
        self.answered = []

    def start(self, **fields):
        ok(self.http.post(f"{self.path}/evaluation", json={"cluster": CLUSTER, **fields}))
        return self

    @property
    def evaluation(self):
        return ok(self.http.get(f"{self.path}/evaluation"))

    def open_tasks(self):
        """Read from the inboxes. The table only says which of them are worth opening."""
        rows = self.community.stack.sql(
            "SELECT DISTINCT member FROM tasks WHERE community = $1 AND state = 'open'",
            self.community.id,
        )
        return [
            Asked(row["member"], task)
            for row in rows
            for task in inbox(self.community, row["member"])
            if task["comment"]["id"] == self.id
        ]

    def asked(self):
        wait_for(self.open_tasks, "tasks")
        # Again: some inboxes may have been read just before the draw.
        return self.open_tasks()

    def answer(self, asked, **fields):
        return answer(self.community, asked.member, asked.task["id"], **fields)

    def answer_all(self, everyone, reply=say):
        with ThreadPoolExecutor(8) as pool:
            for response in pool.map(lambda asked: self.answer(asked, **reply(asked)), everyone):
                ok(response)
        self.answered += everyone

    def reach(self, stage, reply=say):
        """Answer every task until this stage, where None is the end. Returns the evaluation."""

        def arrived():
            evaluation = self.evaluation
            if evaluation["stage"] in (stage, None):
                return evaluation
            early = [asked for asked in self.open_tasks() if asked.task["stage"] != stage]
            return self.answer_all(early, reply)

        evaluation = wait_for(arrived, f"stage {stage}")
        assert evaluation["stage"] == stage, evaluation
        return evaluation

    def finish(self, reply=say):
        return self.reach(None, reply)

    def ended(self):
        """Wait for the end, answering nothing."""
        wait_for(lambda: self.evaluation["stage"] is None, "the end")
        return self.evaluation
