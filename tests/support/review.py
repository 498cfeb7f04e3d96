"""Rules whose verdicts are certain, and the calls that members and moderators make."""

from tests.support.stack import ok

RULES = (
    {"id": "doubtful", "text": "No maybes.", "words": ["maybe"], "action": "review"},
    {"id": "banned", "text": "No turnips.", "words": ["turnip"], "action": "block"},
    {"id": "rude", "text": "No oafs.", "words": ["oaf"]},
)


def report(community, comment, member="bob", **fields):
    body = {"member": member, **fields}
    return community.http.post(f"/comments/{comment['id']}/reports", json=body)


def appeal(community, comment, **fields):
    return community.http.post(f"/comments/{comment['id']}/appeal", json=fields)


def notices(community, kind):
    return [event["data"] for event in community.events(kind)]


def queue(community, **params):
    return ok(community.http.get("/queue", params=params))["items"]


def queued(community, **params):
    return [item["comment"]["id"] for item in queue(community, **params)]


def edit(community, comment, text, **fields):
    body = {"text": text, **fields}
    return ok(community.http.put(f"/comments/{comment['id']}", params={"wait": 60}, json=body))


def undo(community, comment):
    return community.http.delete(f"/comments/{comment['id']}/ruling")
