"""Members of a test's community, and their inboxes."""

from tests.support.stack import ok


def add_members(community, count, prefix="member", **fields):
    ids = [f"{prefix}-{number}" for number in range(count)]
    for start in range(0, count, 1_000):
        items = [{"id": member, **fields} for member in ids[start : start + 1_000]]
        ok(community.http.put("/members", json={"items": items}))
    return ids


def inbox(community, member):
    return ok(community.http.get(f"/members/{member}/tasks"))["items"]


def answer(community, member, task_id, **fields):
    return community.http.post(f"/members/{member}/tasks/{task_id}/answer", json=fields)


def as_member(community, member, **request):
    """A client with the member's own token."""
    token = ok(community.http.post(f"/members/{member}/tokens", json=request))["token"]
    return community.stack.client(token, community.path)
