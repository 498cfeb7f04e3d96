"""The review queue, as moderators work it."""

from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.support.launcher import wait_for
from tests.support.review import appeal, edit, queue, queued, report
from tests.support.stack import ok, problem


def claim(community, moderator, **wanted):
    return ok(community.http.post("/queue/claim", params={"moderator": moderator}, json=wanted))


def rule(community, item, moderator, **ruling):
    path, body = f"/queue/{item['id']}/ruling", {"violates": [], **ruling}
    return community.http.post(path, params={"moderator": moderator}, json=body)


def test_queue_is_ordered_by_priority_and_pages_without_gaps(community):
    held = [community.post(f"maybe {number}") for number in range(3)]
    appealed, once, often = map(community.post, ("A turnip.", "Hello.", "Good morning."))
    community.post("Nothing to see.")
    ok(appeal(community, appealed))
    ok(report(community, once))
    for member in range(8):
        ok(report(community, often, f"member-{member}"))
    expected = [each["id"] for each in (often, appealed, *held, once)]
    seen, page = [], {"next": None}
    for _ in range(3):
        params = {"limit": 2} | ({"cursor": page["next"]} if page["next"] else {})
        page = ok(community.http.get("/queue", params=params))
        seen += [item["comment"]["id"] for item in page["items"]]
    assert (seen, page["next"]) == (expected, None)
    assert queued(community, source="appealed") == [appealed["id"]]
    summary = ok(community.http.get("/queue/summary"))
    assert (summary["open"], summary["sources"]["held"], summary["sources"]["reported"]) == (
        6,
        3,
        2,
    )


def test_threat_comes_before_older_items(stack):
    doubtful = {"id": "doubtful", "text": "No maybes.", "words": ["maybe"], "action": "review"}
    community = stack.community(
        doubtful, {"preset": "threats", "id": "menace", "action": "review", "words": ["or else"]}
    )
    older, threat = community.post("maybe"), community.post("Pay up, or else.")
    assert queued(community) == [threat["id"], older["id"]]


@pytest.mark.parametrize("word", ["maybe", "turnip"])
def test_item_has_a_summary_keywords_reason_and_spans_with_no_llm(community, word):
    text = " ".join(f"Paragraph {n} is about the garden." for n in range(40)) + f" And {word} too."
    comment = community.post(text)
    if comment["status"] == "removed":
        ok(appeal(community, comment))
    wait_for(lambda: queue(community)[0]["explanation"], "the explanation")
    (item,) = queue(community)
    assert f"And {word} too." in item["explanation"]["summary"]
    assert word in item["explanation"]["keywords"]
    assert "goes against" in item["explanation"]["reason"]
    (span,) = item["comment"]["verdict"]["violations"][0]["spans"]
    assert text[span["start"] : span["end"]] == word


def test_moderators_who_claim_at_once_never_get_the_same_item(community):
    for number in range(10):
        community.post(f"maybe {number}")
    with ThreadPoolExecutor(8) as pool:
        claimed = list(pool.map(lambda n: claim(community, f"moderator {n % 3}"), range(16)))
    ids = [item["id"] for item in claimed if item]
    assert len(ids) == len(set(ids)) == 10


def test_claimed_item_is_out_of_reach_until_it_is_released(community):
    comment = community.post("maybe")
    item = claim(community, "민지")
    assert item["claim"]["moderator"] == "민지 via admin"
    path, as_sam = f"/queue/{item['id']}/claim", {"moderator": "sam"}
    assert "민지" in problem(community.http.put(path, params=as_sam), 409)
    assert "민지" in problem(community.http.delete(path, params=as_sam), 409)
    assert "민지" in problem(rule(community, item, "sam"), 409)
    problem(community.http.post(f"/comments/{comment['id']}/ruling", json={"violates": []}), 409)
    assert queued(community, claimed=False) == []
    ok(community.http.delete(path, params=as_sam | {"force": True}))
    assert ok(rule(community, item, "sam"))["status"] == "published"
    assert [event["type"] for event in community.events() if "review" in event["type"]] == [
        "review.queued",
        "review.claimed",
        "review.released",
        "review.closed",
    ]


def test_moderator_whose_lease_ran_out_cannot_overrule_the_next_unawares(community):
    community.post("maybe")
    item = claim(community, "slow", seconds=0.01)
    assert wait_for(lambda: claim(community, "quick"), "the lease to end")["id"] == item["id"]
    ok(rule(community, item, "quick", violates=["doubtful"]))
    assert "was removed" in problem(rule(community, item, "slow"), 409)


def test_skipped_item_is_passed_over(community):
    community.post("maybe one"), community.post("maybe two")
    first, second = queue(community)
    assert claim(community, "sam", skip=[first["id"]])["id"] == second["id"]


def test_ruling_on_a_text_that_has_since_been_edited_is_refused(community):
    comment = community.post("Hello.")
    ok(report(community, comment))
    item = claim(community, "sam")
    edit(community, comment, "Something that sam has not read.")
    assert "revision 2" in problem(rule(community, item, "sam", revision=1), 409)
    assert queued(community) == [comment["id"]]


def test_queue_is_for_this_communitys_moderators_alone(stack, community):
    community.post("maybe")
    (item,) = queue(community)
    platform = community.as_role("platform")
    for path in (
        "/queue",
        f"/queue/{item['id']}",
        "/audit",
        "/comments",
        "/statistics",
        "/reports",
    ):
        problem(platform.get(path), 403)
    other = stack.community()
    problem(other.http.get(f"/queue/{item['id']}"), 404)
    problem(other.http.put(f"/queue/{item['id']}/claim"), 404)


@pytest.mark.parametrize(
    "path",
    [
        "/queue?cursor=x",
        "/queue?source=nowhere",
        "/queue/99999999999999999999",
        "/comments?q=%00",
        "/comments?q=%E2%80%8B",
        "/comments?status=x'",
        "/comments?since=0001-01-01T00:00:00%2B10:00",
        "/comments?query=typo",
        "/audit?actor=%00",
        "/statistics?days=400&step=hour",
    ],
)
def test_bad_query_is_refused(community, path):
    problem(community.http.get(path), 422)


def test_events_are_chosen_by_family_and_a_mistyped_one_is_refused(community):
    community.rule_on(community.post("Maybe so")["id"])

    kinds = [event["type"] for event in community.events("review.*")]
    assert kinds == ["review.queued", "review.closed"]
    assert "event type" in problem(community.http.get("/events?type=verdicts"), 422)
