"""Finding a wave in the queue, ruling on it at once, and taking that back."""

import pytest

from tests.support.erasure import erase, places_with, wait_until_quiet
from tests.support.juries import standing
from tests.support.review import RULES, edit, queue, queued, report
from tests.support.stack import ok, problem

LEARNED = {"id": "tone", "text": "Keep to a friendly tone."}
SPAM = "Maybe you want cheap followers? Visit our shop today and get a free trial"


def post_wave(community, size=6):
    endings = (f"{SPAM}{'!' * (n % 3)} #{n}" for n in range(size))
    return [community.post(text, author=f"bot-{n % 3}")["id"] for n, text in enumerate(endings)]


def rule(community, **body):
    return ok(community.http.post("/rulings", json=body))


def statuses(community, ids):
    return [community.comment(each)["status"] for each in ids]


def version(community):
    return ok(community.stack.admin.get(community.path))["ruleset_version"]


def taught(community):
    query = "SELECT id FROM examples WHERE community = $1 AND removed_in IS NULL"
    return len(community.stack.sql(query, community.id))


def test_the_queue_is_filtered_by_author_rule_and_channel(community):
    held = community.post("maybe", context={"channel": "news"})
    reported = community.post("Hello.", author="cy")
    ok(report(community, reported, rule="rude"))

    assert queued(community, author="cy") == queued(community, rule="rude") == [reported["id"]]
    assert queued(community, rule="doubtful") == queued(community, channel="news") == [held["id"]]
    assert queued(community, author="cy", channel="news") == []


def test_near_copies_are_grouped_and_ruled_on_as_previewed(community):
    wave = post_wave(community)
    other = community.post("Maybe the harvest comes early this year, with all the sun.")
    published = community.post(SPAM.replace("Maybe", "Do"))

    (group,) = ok(community.http.get("/queue/groups"))["items"]
    assert (group["comments"], group["authors"]) == (wave, 3)
    body = {"like": wave[0], "remove": True}
    preview = ok(community.http.post("/rulings/preview", json=body))
    assert {each["id"] for each in preview["items"]} == {*wave, published["id"]}
    late = community.post(SPAM)
    edit(community, {"id": wave[1]}, f"{SPAM} or not")

    assert rule(community, **body, as_of=preview["as_of"])["ruled"] == 6
    assert set(queued(community)) == {other["id"], late["id"], wave[1]}


def test_a_wave_is_one_entry_and_one_version_and_one_undo_puts_it_all_back(stack):
    community = stack.community(LEARNED, *RULES, strikes={"sources": ["rulings"]})
    wave = post_wave(community, 9)
    before = [item["id"] for item in queue(community)]

    ruled = rule(community, comments=wave, violates=["tone"], reason="A raid.")

    assert (ruled["ruled"], set(statuses(community, wave)), queue(community)) == (
        9,
        {"removed"},
        [],
    )
    assert (version(community), taught(community)) == (2, 3)
    newest, older, *_ = ok(community.http.get("/audit"))["items"]
    assert (newest["action"], older["action"]) == ("wave.ruled", "community.created")
    assert standing(community, "bot-0")["suspension"] is not None
    assert rule(community, comments=wave, violates=["tone"])["ruled"] == 0, "a retry"

    assert ok(community.http.delete(f"/rulings/{ruled['id']}")) == {"undone": 9, "skipped": []}

    assert [item["id"] for item in queue(community)] == before
    assert (version(community), taught(community)) == (3, 0)
    assert standing(community, "bot-0") == {"karma": 0, "strikes": 0, "suspension": None}
    assert "already" in problem(community.http.delete(f"/rulings/{ruled['id']}"), 409)
    problem(stack.community(*RULES).http.delete(f"/rulings/{ruled['id']}"), 404)


def test_an_authors_comments_are_ruled_on_except_the_withdrawn_and_the_claimed(community):
    ids = [community.post(text)["id"] for text in ("Hello.", "a turnip", "maybe", "Bye.")]
    ids.append(community.post("Hello.", author="bob")["id"])
    ok(community.http.post("/queue/claim?moderator=sam"))
    ok(community.http.delete(f"/comments/{ids[3]}"))

    ruled = rule(community, author="ann", remove=True)

    assert (ruled["ruled"], [each["id"] for each in ruled["skipped"]]) == (2, [ids[2]])
    assert statuses(community, ids) == ["removed", "removed", "held", "withdrawn", "published"]


def test_undo_leaves_what_was_deleted_or_ruled_on_since(community):
    wave = post_wave(community, 3)
    ruled = rule(community, comments=wave, violates=[])
    ok(community.http.delete(f"/comments/{wave[0]}"))
    community.rule_on(wave[1], "rude")

    undone = ok(community.http.delete(f"/rulings/{ruled['id']}"))

    assert [each["id"] for each in undone["skipped"]] == wave[:2]
    assert statuses(community, wave) == ["withdrawn", "removed", "held"]


@pytest.mark.parametrize(
    ("body", "status", "cause"),
    [
        ({"remove": True}, 422, "exactly one"),
        ({"remove": True, "author": "ann", "like": "1"}, 422, "exactly one"),
        ({"author": "ann"}, 422, "violates"),
        ({"author": "ann", "violates": ["nonesuch"]}, 422, "nonesuch"),
        ({"remove": True, "comments": ["1"] * 1_001}, 422, "1000"),
        ({"remove": True, "comments": [1, 2]}, 404, '"2"'),
    ],
)
def test_a_bad_selection_rules_on_nothing(community, body, status, cause):
    community.post("maybe", id="1")

    assert cause in problem(community.http.post("/rulings", json=body), status)
    assert queued(community) == ["1"]


def test_a_large_selection_is_taken_a_thousand_at_a_time(stack, community):
    stack.sql(
        "INSERT INTO comments (community, id, author, text, status)"
        " SELECT $1, n::text, 'bot', 'Buy', 'published' FROM generate_series(1, 1001) AS n",
        community.id,
    )

    first, second = (rule(community, author="bot", remove=True) for _ in range(2))

    assert [(each["ruled"], each["more"]) for each in (first, second)] == [
        (1_000, True),
        (1, False),
    ]


def test_a_waves_reason_goes_when_one_of_its_authors_is_erased(stack, community):
    ids = [community.post("maybe", author=author)["id"] for author in ("wavecanary", "bob")]
    ruled = rule(community, comments=ids, remove=True, reason="Led by wavecanary.")
    wait_until_quiet(stack, community.id)

    erase(community, "wavecanary")

    assert places_with(stack, "wavecanary") == set()
    assert ok(community.http.delete(f"/rulings/{ruled['id']}"))["undone"] == 1
