"""The databases of this version and of earlier ones, under today's code."""

from datetime import timedelta

import pytest

from tests.fixtures import recording
from tests.fixtures.kept import every_fixture, migration_digests
from tests.support.aces import Asked, say
from tests.support.erasure import erase
from tests.support.juries import closed_jury, open_ballots
from tests.support.launcher import wait_for
from tests.support.members import answer, inbox
from tests.support.stack import Community, Stack, ok

each_fixture = pytest.mark.parametrize("fixture", every_fixture(), ids=lambda f: f.directory.name)


def test_a_fixture_is_kept():
    assert every_fixture(), "run `make fixture`"


@each_fixture
def test_no_migration_that_a_fixture_has_was_edited_or_slipped_in_below(fixture):
    recorded = fixture.about["migrations"]
    current = {
        name: digest for name, digest in migration_digests().items() if name <= max(recorded)
    }

    assert current == recorded, "add a higher number; before a release, run `make fixture` instead"


@each_fixture
def test_a_restored_database_is_whole_and_its_work_goes_on(fixture, installation, tmp_path):
    shifts, recorded = fixture.restore(installation.database), fixture.recorded

    with Stack(installation, tmp_path) as stack:
        lost = [
            loss
            for path, then in recorded["answers"].items()
            for loss in recording.losses(then, recording.read(stack, path), shifts, path)
        ]
        assert lost == []

        for key in recorded["keys"].values():
            checked = stack.client(key).post("/v1/communities/extras/checks", json={"text": "oaf"})
            assert ok(checked)["decision"] == "warn"
        comment, backtest = fixture.about["in_flight"]
        wait_for(lambda: ok(stack.admin.get(comment))["verdict"], "the pending comment")
        wait_for(lambda: ok(stack.admin.get(backtest))["status"] == "finished", "the backtest")
        sample = Community(stack, "sample")
        finish_a_jury(sample)
        finish_a_stage(sample)
        assert erase(sample, "cuckoo")["comments"] > 0


def finish_a_jury(community):
    jury = ok(community.http.get("/juries", params={"state": "open"}))["items"][0]
    comment = {"id": jury["comment"]}
    for ballot in open_ballots(community, comment):
        # The jury may close before the last of them.
        assert answer(community, *ballot, publish=True).status_code in (200, 204, 409)
    assert closed_jury(community, comment)["state"] == "published"


def finish_a_stage(community):
    running = next(e for e in ok(community.http.get("/evaluations"))["items"] if e["stage"])
    for member in ok(community.http.get("/members", params={"limit": 500}))["items"]:
        for task in inbox(community, member["id"]):
            if (task["comment"]["id"], task.get("stage")) == (running["comment"], running["stage"]):
                ok(answer(community, member["id"], task["id"], **say(Asked(member["id"], task))))
    path = f"/comments/{running['comment']}/evaluation"
    wait_for(lambda: ok(community.http.get(path))["stage"] != running["stage"], "the next stage")


@pytest.mark.parametrize(
    ("now", "is_whole"),
    [
        ({"items": [{"at": "2026-01-02T00:00:00Z", "new": 1}]}, True),
        ({"items": [{"at": "2026-01-03T00:00:00Z"}]}, False),
        ({"items": [{}]}, False),
        ({"items": []}, False),
        (None, False),
    ],
)
def test_an_answer_may_gain_fields_but_lose_nothing(now, is_whole):
    then = {"items": [{"at": "2026-01-01T00:00:00Z"}]}

    assert (not list(recording.losses(then, now, [timedelta(days=1)]))) == is_whole
