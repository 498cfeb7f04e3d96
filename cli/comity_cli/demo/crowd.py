"""Simulated members at their tasks. Comity draws them; the script says what they answer."""

from dataclasses import dataclass
from typing import Any

from comity_cli.demo.api import wait_for
from comity_cli.demo.forum import Forum
from comity_cli.demo.script import Claim, Line
from comity_core.domain.aces.results import KINDS, STAGES

_GOOD_REASONS = ("good_sources", "matches_knowledge", "knows_subject")
# How many members pick the best of the declarations that they are shown.
_DISCERNING_SHARE = 0.8


@dataclass(frozen=True, slots=True)
class Asked:
    member: str
    task: dict[str, Any]


class Crowd:
    def __init__(self, forum: Forum, topics: dict[str, list[str]]) -> None:
        self._forum = forum
        self._topics = topics
        self._cursor = ""

    def vote(self, comment: str, line: Line) -> None:
        """Cast the line's votes. With too few of them, the jury stays open."""
        query = f"/juries?state=open&comment={comment.rpartition('/')[2]}"
        # There is none if a moderator had to publish it first.
        if not self._forum.call("GET", query)["items"]:
            return
        scouts = self._drawn(comment, "scout")
        for asked, vote in zip(scouts, line.votes, strict=False):
            publish = vote == "+"
            self._answer(asked, {"publish": publish, "rule": None if publish else line.breaks})
        if max(map(line.votes.count, "+-")) > len(scouts) / 2:
            wait_for(lambda: not self._forum.call("GET", query)["items"], "a jury to close")

    def evaluate(self, claim: Claim) -> None:
        comment = self._forum.post(Line(text=claim.text, author=claim.author))
        self._forum.publish(comment)
        path = f"{comment}/evaluation"
        self._forum.call("POST", path, {"cluster": claim.topic})
        for stage in STAGES:
            panel = self._drawn(comment, KINDS[stage])
            # Natives first, so that a seat's number says the same on every run.
            panel.sort(key=lambda asked: asked.member not in self._topics[claim.topic])
            step = 3 if stage == claim.stops_at else 1
            for seat in range(0, len(panel), step):
                self._answer(panel[seat], self._view(claim, panel[seat].task, seat, len(panel)))
            if stage == claim.stops_at or self._stage_after(path, stage) is None:
                break
        if claim.appeal:
            self._forum.call("POST", f"{path}/appeal", {"reason": claim.appeal})

    def _stage_after(self, path: str, stage: int) -> object:
        wait_for(lambda: self._forum.call("GET", path)["stage"] != stage, f"stage {stage} to end")
        return self._forum.call("GET", path)["stage"]

    def _view(self, claim: Claim, task: dict[str, Any], seat: int, seats: int) -> dict[str, object]:
        random = self._forum.random
        if task["kind"] == "declare":
            return {"declaration": claim.declarations[seat % len(claim.declarations)]}
        if task["kind"] == "pick":
            hand = sorted(task["declarations"], key=lambda d: claim.declarations.index(d["text"]))
            choices = [hand[0], random.choice(hand)]
            return {"pick": choices[random.random() > _DISCERNING_SHARE]["id"]}
        if claim.opinion == "not_applicable":
            return {"trust": "not_applicable"}
        if task["kind"] == "trust":
            return {"trust": "no" if claim.opinion != "trusted" or seat == 0 else "yes"}
        is_native = seat < seats / 2
        trusts = claim.opinion == "trusted" or (claim.opinion == "mixed" and is_native)
        # One member of each group disagrees with the rest of it.
        trusts ^= seat % (seats // 2) == 1
        first, *others = _GOOD_REASONS if trusts else claim.reasons or ("missing_context",)
        ticked = [first, *(reason for reason in others if random.choice((True, False)))]
        return {"trust": "yes" if trusts else "no", "reasons": ticked}

    def _drawn(self, comment: str, kind: str) -> list[Asked]:
        """The members who were given tasks, read from the feed as a platform would."""

        def announced() -> list[Asked]:
            feed = self._forum.call("GET", f"/events?type=task&limit=500{self._cursor}")
            if feed["items"]:
                self._cursor = f"&cursor={feed['items'][-1]['cursor']}"
            # Those told of another task, such as a dismissed jury's, are only part of a panel.
            told = (entry["data"] for entry in feed["items"] if entry["data"]["kind"] == kind)
            return [
                Asked(member, task)
                for member in dict.fromkeys(each["member"] for each in told)
                for task in self._forum.call("GET", f"/members/{member}/tasks")["items"]
                if (task["kind"], f"/comments/{task['comment']['id']}") == (kind, comment)
            ]

        return wait_for(announced, f"members to be drawn for {kind} tasks")

    def _answer(self, asked: Asked, answer: dict[str, object]) -> None:
        path = f"/members/{asked.member}/tasks/{asked.task['id']}/answer"
        self._forum.call("POST", path, answer)
