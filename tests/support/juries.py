"""Communities that have juries, and their scouts' votes."""

from tests.support.launcher import wait_for
from tests.support.members import add_members, answer, inbox
from tests.support.review import queue
from tests.support.stack import ok

DOUBTFUL = {
    "id": "doubtful",
    "text": "No talk of turnips.",
    "words": ["turnip"],
    "action": "review",
}


def community_with_juries(stack, *rules, members=8, tasks_per_day=10, **scouts):
    """By default, three scouts decide on any comment that says "turnip"."""
    settings = {"when": "review", "size": 3, **scouts}
    community = stack.community(DOUBTFUL, *rules, scouts=settings, tasks_per_day=tasks_per_day)
    add_members(community, members)
    return community


def jury_of(community, comment):
    """The comment's latest jury, with its scouts; None if it never had one."""
    query = {"state": "all", "comment": comment["id"]}
    juries = ok(community.http.get("/juries", params=query))["items"]
    return ok(community.http.get(f"/juries/{juries[0]['id']}")) if juries else None


def jury_when(community, comment, condition):
    def met():
        jury = jury_of(community, comment)
        return jury if jury and condition(jury) else None

    return wait_for(met, f"the jury of {comment['id']}")


def closed_jury(community, comment):
    return jury_when(community, comment, lambda jury: jury["closed_at"])


def open_ballots(community, comment, asked=1):
    """(member, task id) in draw order, once that many have been asked."""
    jury = jury_when(community, comment, lambda jury: jury["asked"] >= asked)
    return [
        (scout["member"], task["id"])
        for scout in jury["scouts"]
        for task in inbox(community, scout["member"])
        if task["comment"]["id"] == comment["id"]
    ]


def vote(community, ballots, publish, **fields):
    for ballot in ballots:
        ok(answer(community, *ballot, publish=publish, **fields))


def decide(community, comment, publish, **fields):
    """Have two of three scouts agree. Gives the comment as it then stands."""
    vote(community, open_ballots(community, comment)[:2], publish, **fields)
    closed_jury(community, comment)
    return community.comment(comment["id"])


def waiting_for_moderators(community, comment):
    """The reasons for which the comment is in the review queue, by source."""
    items = [item for item in queue(community) if item["comment"]["id"] == comment["id"]]
    return items[0]["reasons"] if items else {}


def standing(community, member):
    return ok(community.http.get(f"/members/{member}/standing"))
