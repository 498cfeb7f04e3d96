import pytest

from comity_core.domain.verdicts import SHADOW_DEFERRED, ImageFinding, Unassessed
from comity_gateway.comments.changes import Change
from comity_gateway.moderation.review import triage
from tests.support.values import comment, verdict

THREAT = verdict("review", "threats")
SHADOW = Unassessed(rule="new", cause=SHADOW_DEFERRED)
FOREIGN = Unassessed(rule="rude", cause="it is in Basque")
BY_A_JURY = {"held", "sent_anyway", "reported", "jury_failed", "edited", "trusted"}


@pytest.mark.parametrize(
    ("sources", "reports", "points"),
    [
        (["held"], 0, 15),
        (["jury_failed"], 0, 20),
        (["appealed"], 0, 25),
        (["evaluation_appealed"], 0, 25),
        (["sent_anyway"], 0, 30),
        (["evaluation_escalated"], 0, 30),
        (["held", "appealed", "jury_failed"], 0, 25),
        (["reported"], 1, 30),
        (["reported"], 2, 40),
        (["reported"], 3, 46),
        (["reported"], 8, 60),
    ],
)
def test_the_highest_source_and_the_reports_set_the_priority(sources, reports, points):
    assert triage.priority(comment(), sources, reports, []) == points


@pytest.mark.parametrize(
    ("status", "judged", "added"),
    [
        ("held", verdict("review"), 0),
        ("held", verdict("review", scores={"rude": 0.25, "spam": 0.5}), 10),
        ("held", verdict("review", "rude"), 0),
        ("held", THREAT, 100),
        ("published", THREAT, 100),
        ("removed", THREAT, 0),
        ("published", verdict(by="moderator"), -20),
        ("published", verdict(by="scouts"), 0),
        ("removed", verdict("block", by="moderator"), 0),
    ],
)
def test_the_verdict_moves_the_priority(status, judged, added):
    assert triage.priority(comment(status, judged), ["reported"], 1, ["threats"]) == 30 + added


@pytest.mark.parametrize(
    ("status", "by", "cause", "ended"),
    [
        ("withdrawn", "model", None, triage.SOURCES),
        ("pending", None, None, {"held", "sent_anyway", "jury_failed", "trusted"}),
        ("published", "model", None, {"appealed"}),
        ("held", "model", None, set()),
        ("removed", "model", None, set()),
        ("published", "moderator", "ruling", triage.SOURCES),
        ("removed", "moderator", "ruling", triage.SOURCES),
        ("published", "scouts", "ruling", BY_A_JURY | {"appealed"}),
        ("removed", "scouts", "ruling", BY_A_JURY),
        ("removed", "moderator", "undo", set()),
    ],
)
def test_a_change_ends_only_the_waits_that_it_answers(status, by, cause, ended):
    after = comment(status, by and verdict(by=by))

    assert triage.answered(Change(None, comment("held"), after, cause)) == ended


@pytest.mark.parametrize(
    ("status", "outcome"),
    [
        ("published", "published"),
        ("removed", "removed"),
        ("withdrawn", "withdrawn"),
        ("pending", "edited"),
    ],
)
def test_a_closed_item_names_what_became_of_its_comment(status, outcome):
    assert triage.outcome_of(comment(status)) == outcome


@pytest.mark.parametrize(
    ("broken", "fields", "why"),
    [
        (["spam"], {"images": [ImageFinding(id="i", assessed_by=("hash",))]}, "image resembles"),
        (["rude", "spam"], {"failure": "timeout"}, "It may break: rude, spam."),
        ([], {"images": [ImageFinding(id="i", unassessed="no OCR")]}, "image could not be judged"),
        ([], {"failure": "timeout", "unassessed": [FOREIGN]}, "could not be judged: timeout."),
        ([], {"unassessed": [SHADOW, FOREIGN]}, "could not be judged: it is in Basque."),
        ([], {"unassessed": [SHADOW]}, "It waits for a person's decision."),
    ],
)
def test_a_held_comment_is_given_its_strongest_reason(broken, fields, why):
    assert why in triage.why_held(comment("held", verdict("review", *broken, **fields)))


@pytest.mark.parametrize(
    ("seconds", "label"),
    [
        (0, "1m"),
        (59.9, "1m"),
        (60, "10m"),
        (600, "1h"),
        (3_600, "6h"),
        (86_399, "1d"),
        (86_400, "longer"),
    ],
)
def test_a_wait_is_labelled_by_the_first_bound_that_it_stays_under(seconds, label):
    assert triage.wait_label(seconds) == label
