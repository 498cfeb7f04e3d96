import re

import pytest

from tests.support.command import run_comity
from tests.support.stack import ADMIN_KEY, Community, ok


def demo(directory, flags, key=ADMIN_KEY):
    return run_comity(directory, f"demo --key-file key {flags}", {"key": f"{key}\r\n"})


def values(community, path, field):
    return [item[field] for item in ok(community.http.get(path))["items"]]


def test_the_demo_gives_every_page_something_to_show_in_a_community_of_its_own(stack, tmp_path):
    namesake = Community(stack, "sample")
    untouched = namesake.save(name="Sample (simulated)")

    result = demo(tmp_path, f"--url {stack.url}")

    assert (result.status, result.err) == (0, "")
    assert ok(stack.admin.get(namesake.path))["revision"] == untouched["revision"]
    assert values(namesake, "/comments", "id") == []
    filled = Community(stack, "sample-2")
    assert ok(stack.admin.get(filled.path))["name"] == "Sample 2 (simulated)"
    choices = {event["data"]["outcome"] for event in filled.events("warning.closed")}
    assert choices >= {"rewritten", "withdrawn", "sent_anyway"}
    sources = {source for reasons in values(filled, "/queue", "reasons") for source in reasons}
    assert sources >= {"held", "sent_anyway", "reported", "appealed", "evaluation_appealed"}
    assert set(values(filled, "/appeals", "status")) == {"open", "granted", "denied"}
    assert set(values(filled, "/juries?state=all", "state")) >= {"open", "published", "discarded"}
    assert sorted(values(filled, "/evaluations?running=true", "stage")) == [1, 2, 3, 4]
    outcomes = set(values(filled, "/evaluations?running=false", "outcome"))
    assert outcomes == {"trusted", "mixed", "distrusted", "not_applicable"}
    for happened in ("quest.completed", "redemption", "member.suspended"):
        assert filled.events(happened), happened
    member, token = re.search(r"member=(\w+)&token=(\S+)", result.out).groups()
    assert ok(stack.client(token, filled.path).get(f"/members/{member}/tasks"))["items"]

    comments = values(filled, "/comments?limit=500", "id")
    repeated = demo(tmp_path, f"--url {stack.url}")
    assert '"sample-2" is already filled' in repeated.out
    assert "&to=/sample-2/overview" in repeated.out
    assert values(filled, "/comments?limit=500", "id") == comments


@pytest.mark.parametrize(
    ("flags", "key", "cause"),
    [
        ("--data-dir nowhere", ADMIN_KEY, "Comity is not running in"),
        ("--url no-scheme", ADMIN_KEY, "--url must look like"),
        ("--url {url}", "wrong", "got 401"),
        ("--url {url}", "열쇠", "holds no usable key"),
        ("--url {url} --key-file missing", ADMIN_KEY, "cannot read missing"),
    ],
)
def test_a_demo_that_cannot_start_says_why_in_one_line(stack, tmp_path, flags, key, cause):
    result = demo(tmp_path, flags.format(url=stack.url), key)

    assert (result.status, result.out) == (1, "")
    (line,) = result.err.splitlines()
    assert cause in line
