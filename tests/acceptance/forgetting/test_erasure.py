"""Erasing a member who did everything. The LLM is a scripted stand-in that quotes what it reads."""

import json
from uuid import uuid4

import asyncpg
import pytest
import redis

from tests.support import scripted_llm as script
from tests.support.aces import CLUSTER, Post, say
from tests.support.erasure import erase, places_with, wait_until_quiet
from tests.support.images import encoded, scenery
from tests.support.juries import decide
from tests.support.launcher import wait_for
from tests.support.members import add_members, as_member
from tests.support.receiver import Receiver
from tests.support.review import RULES, appeal, edit, queue, queued, report
from tests.support.stack import ok, problem

# It is in the member's id, in their comments' ids, and in all that they write or is said of them.
CANARY = "xylocanary"
ZED = f"native-{CANARY}"
PLOT = {"id": "plot", "text": "Do not reveal the plot."}
REWARDS = {
    "catalogue": [{"id": "gift", "name": "A gift", "price": 1}],
    "quests": [{"id": "one", "name": "Do a task", "tasks": 1, "coins": 5}],
}
HOLDERS = {
    *("accepted_quests", "achievements", "active_days", "appeals", "audit_log", "backtests"),
    *("comment_revisions", "comments", "dead_letters", "declarations", "earnings"),
    *("evaluations", "examples", "facts", "feed", "karma", "member_statistics"),
    *("member_tokens", "members", "outbox", "post_viewers", "redemptions", "reports"),
    *("search_index", "streaks", "suspensions", "tasks", "track_records", "votes"),
    *("redis answer", "redis unread"),
}


def quoting(request):
    if request.track == "explained":
        return script.explanation(summary=f"It says: {request.comment}", reason=request.comment)
    if request.track == "other" and '"facts"' in request.texts[0]:
        fact = f"{CANARY} {uuid4().hex} is a fact."
        return script.json_reply({"facts": [{"post": 1, "fact": fact}]})
    return script.allow_everything(request)


def write(community, name, words, **options):
    text = f"{CANARY} {name}: {words}"
    return community.post(text, id=f"{CANARY}-{name}", author=ZED, **options)


def write_and_be_moderated(community, own):
    edited = write(community, "edited", "a first thought.")
    edited = edit(community, edited, f"{CANARY}: a second thought.")
    write(community, "warned", "you oaf, the gate was open.")
    write(community, "held", "maybe so.")
    write(community, "picture", "look.", images=[encoded(scenery(8585, (64, 48)))])
    removed = write(community, "removed", "a turnip.")
    ok(own.put(f"/members/{ZED}/appeals/{removed['id']}", json={"reason": f"I, {CANARY}, object."}))
    for violates in (["plot"], []):
        ruling = {"violates": violates, "reason": f"{CANARY} is known for this."}
        ok(community.http.post(f"/comments/{edited['id']}/ruling", json=ruling))
    ok(community.http.delete(f"/comments/{edited['id']}/ruling"))
    copied = {"text": removed["text"], "violates": True, "reason": f"From {CANARY}."}
    ok(community.http.post("/rules/plot/examples", json=copied))
    draft = {"rules": [PLOT | {"allowed": [edited["text"]]}]}
    ok(community.http.post("/backtests", json=draft), 202)
    source = {"comments": [write(community, "news", "the shed has moved.")["id"]]}
    approved, _waiting = (
        ok(community.http.post("/facts/proposals", json=source))["items"][0] for _ in range(2)
    )
    ok(community.http.post(f"/facts/{approved['id']}/approval", json={"text": "It has moved."}))
    return edited


def evaluate_and_win(community):
    """The member is drawn for stage 3 by being the only native left who has not opted out."""

    def opt_out(**by_member):
        items = [{"id": member, "opted_out": out} for member, out in by_member.items()]
        ok(community.http.put("/members", json={"items": items}))

    def reply(asked):
        return {"declaration": f"Ask {CANARY}."} if asked.member == ZED else say(asked)

    post = Post(community)
    ok(community.http.post(f"{post.path}/views", json={"viewers": [ZED]}))
    opt_out(**{ZED: True})
    post.start().reach(2)
    last = post.asked()
    opt_out(**{ZED: False})
    post.answer_all(last)
    assert CANARY in post.finish(reply)["banner"]
    return post


def be_penalised(community):
    scouts = {"when": "review", "size": 3, "reports": 1, "penalties": {"strikes": 1}}
    ok(community.stack.admin.patch(community.path, json={"scouts": scouts}))
    discarded = write(community, "discarded", "hello there.")
    ok(community.http.put(f"/comments/{discarded['id']}/votes/ann", json={"vote": "up"}))
    ok(report(community, discarded, reason=f"{CANARY} again."))
    assert decide(community, discarded, publish=False)["status"] == "removed"
    ok(community.http.delete(f"/members/{ZED}/suspension"))


def leave_events_stranded(stack, community, comment):
    """As a service that is down, and one that gave up, would leave them."""
    (row,) = stack.sql("SELECT key FROM comments WHERE id = $1", comment["id"])
    event = {"community": community.id, "comment_key": row["key"], "subject": comment}
    payload = json.dumps(event)
    stack.sql(
        "INSERT INTO outbox (event_id, consumer_group, event_name, payload)"
        " VALUES (gen_random_uuid(), 'absent', 'unread', $1)",
        payload,
    )
    stack.sql(
        "INSERT INTO dead_letters (event_name, consumer_group, payload, cause)"
        " VALUES ('unread', 'absent', $1, 'it failed')",
        payload.encode(),
    )
    with redis.Redis.from_url(stack.urls.redis) as client:
        client.xadd("comity:unread", {"event": payload})


def seen_of(community, member, *comments):
    paths = [f"/members/{member}{part}" for part in ("", "/coins", "/reports", "/standing")]
    paths += [f"/comments/{comment['id']}/revisions" for comment in comments]
    return [ok(community.http.get(path)) for path in paths]


def test_nothing_of_an_erased_member_is_left_and_others_lose_nothing(llm_stack, stand_in):
    stand_in.respond = quoting
    stack = llm_stack
    community = stack.community(*RULES, PLOT, aces={"panel": 1, "first_panel": 1}, rewards=REWARDS)
    members = [{"id": ZED, "clusters": [CLUSTER]}, {"id": "ann", "opted_out": True}]
    ok(community.http.put("/members", json={"items": members}))
    add_members(community, 4, "native", clusters=[CLUSTER])
    add_members(community, 4, "volunteer", volunteer=True)
    own = as_member(community, ZED)
    ok(own.post(f"/members/{ZED}/quests/one/accept"))
    edited = write_and_be_moderated(community, own)
    reply = community.post("Quite so, my friend.", context={"parent": edited["text"]})
    ruled = community.post("The butler did it.")
    ok(community.http.put(f"/comments/{reply['id']}/votes/{ZED}", json={"vote": "up"}))
    for comment in (reply, ruled):
        ok(report(community, comment, ZED, reason=f"{CANARY} dislikes it."))
    community.rule_on(ruled["id"], "plot")
    post = evaluate_and_win(community)
    wait_for(lambda: ok(own.get(f"/members/{ZED}/coins"))["balance"], "the coins")
    ok(own.post(f"/members/{ZED}/redemptions", json={"item": "gift"}))
    be_penalised(community)
    wait_until_quiet(stack, community.id)
    leave_events_stranded(stack, community, edited)
    assert places_with(stack, CANARY) >= HOLDERS
    before = seen_of(community, "ann", reply, ruled), seen_of(community, "volunteer-0")
    version = community.check("Anything.")["ruleset_version"]
    (picture,) = community.comment(f"{CANARY}-picture")["images"]

    erased = ok(community.as_role("platform").post("/erasures", json={"member": ZED}))

    assert places_with(stack, CANARY) == set()
    assert (erased["members"], erased["comments"], erased["reports"]) == (1, 7, 2)
    assert (seen_of(community, "ann", reply, ruled), seen_of(community, "volunteer-0")) == before
    assert not stack.sql("SELECT 1 FROM comment_images WHERE image = $1", picture["id"])
    examples = ok(community.http.get("/rules/plot/examples"))["items"]
    assert ruled["text"] in [each["text"] for each in examples]
    assert post.evaluation["banner"].startswith("Most of the members")
    assert community.events("evaluation.changed")[-1]["data"]["banner"] == post.evaluation["banner"]
    assert reply["id"] not in queued(community)
    assert community.check("Anything.")["ruleset_version"] == version + 1
    problem(own.get(f"/members/{ZED}"), 401)
    assert not any(erase(community, ZED).values())
    (entry,) = ok(community.http.get("/audit", params={"action": "member.erased"}))["items"]
    assert entry["detail"] == {name: count for name, count in erased.items() if count}
    wait_until_quiet(stack, community.id)
    assert places_with(stack, CANARY) == set()


def test_the_judge_unlearns_an_erased_author_who_was_never_synced(stack):
    community, text = stack.community(PLOT), "In the last scene the lighthouse keeper drowns."
    community.rule_on(community.post(text, author="forum/7")["id"], "plot")
    assert community.check(text)["scores"]["plot"] > 0.9

    erased = erase(community, "forum/7")

    assert (erased["members"], erased["comments"], erased["examples"]) == (0, 1, 1)
    assert community.check(text)["scores"] == stack.community(PLOT).check(text)["scores"]


def test_erasure_stays_within_one_member_of_one_community(stack):
    community, other = stack.community(*RULES), stack.community(*RULES)
    community.post("Mine.", id="7", author="8")
    namesake = community.post("A turnip.", id="8", author="7")
    elsewhere = other.post("Mine.", id="7", author="8")
    ok(appeal(community, namesake))

    erase(community, "8")

    assert {event["subject"] for event in community.events()} == {"8"}
    assert queued(community) == ["8"]
    assert (other.comment("7"), len(other.events())) == (elsewhere, 1)
    assert community.post("Another text.", id="7")["revision"] == 1


def test_a_text_that_was_an_example_first_stays_one(stack):
    community = stack.community(PLOT | {"violating": ["He dies."]})
    community.post("He dies.")

    assert erase(community, "ann")["examples"] == 0


def test_an_author_of_many_comments_is_erased_in_rounds(stack):
    community = stack.community()
    stack.sql(
        "INSERT INTO comments (community, id, author, text, status)"
        " SELECT $1, n, 'ann', 'Hello.', 'published' FROM generate_series(1, 1001) AS n",
        community.id,
    )

    assert erase(community, "ann")["comments"] == 1001


def test_a_webhook_keeps_no_delivery_about_an_erased_member(stack):
    community = stack.community()
    with Receiver() as receiver:
        hook = ok(community.http.post("/webhooks", json={"url": receiver.url}))
        kept = [community.post("Hello.", author=author) for author in ("zed", "ann")][1]
        receiver.wait_for(2)

        erase(community, "zed")

        path = f"/webhooks/{hook['id']}"
        (left,) = ok(community.http.get(f"{path}/deliveries"))["items"]
        ok(community.http.delete(path))
    assert left["subject"] == kept["id"]


def test_other_reports_keep_a_comment_in_the_queue(stack):
    community = stack.community()
    comment = community.post("Hello.")
    for member in ("bob", "zed"):
        ok(report(community, comment, member))

    erase(community, "zed")

    assert queue(community)[0]["reasons"] == {"reported": "A member reported it."}


def test_a_member_cannot_erase_anyone(stack):
    community = stack.community()
    (member,) = add_members(community, 1)

    problem(as_member(community, member).post("/erasures", json={"member": member}), 403)


@pytest.mark.parametrize(
    "change",
    [
        "subject = NULL",
        "reason = NULL",
        "reason = 'Another.'",
        "actor = 'erased member'",
        "detail = '{}'",
        "action = action",
        "created_at = now()",
    ],
)
def test_the_audit_log_refuses_to_redact_what_is_still_there(stack, change):
    community = stack.community()
    ruling = {"violates": [], "reason": "Harmless."}
    ok(community.http.post(f"/comments/{community.post('Hello.')['id']}/ruling", json=ruling))

    query = f"UPDATE audit_log SET {change} WHERE community = $1 AND action = 'comment.ruled'"
    with pytest.raises(asyncpg.RaiseError, match="append-only"):
        stack.sql(query, community.id)
