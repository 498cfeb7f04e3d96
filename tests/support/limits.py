"""Setting a community's limits, and reading a refusal."""

from tests.support.stack import ok, problem

# So low that a bucket holds one request, and does not refill within a test.
ONE_REQUEST = 0.01


def limit(community, **limits):
    ok(community.http.put("/limits", json=limits))
    return community


def limits_of(community):
    return ok(community.http.get("/limits"))


def told_to_wait(response, status):
    """The detail of a response that must be a refusal with Retry-After."""
    detail = problem(response, status)
    assert int(response.headers["Retry-After"]) >= 1
    return detail
