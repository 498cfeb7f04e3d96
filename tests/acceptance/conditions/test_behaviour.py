"""Rules that know how often, and the switch that holds new accounts."""

import asyncio
from concurrent.futures import ThreadPoolExecutor

import pytest
import redis

from comity_core.domain.conditions import Circumstances
from comity_core.presets import load_presets
from comity_core.runtime.bus.connection import connect_redis
from comity_gateway.comments.situations import recent
from comity_gateway.comments.situations.counter import count
from comity_gateway.comments.situations.posts import Post
from tests.support.erasure import erase, wait_until_quiet
from tests.support.launcher import wait_for
from tests.support.stack import ok, problem, unique

FLOODING = {"preset": "flooding", "messages": 2, "seconds": 600}
RAID = {"preset": "raid", "authors": 3, "seconds": 600}
PITCH = "Join our new server for free nitro and daily giveaways"


def broken(verdict):
    return [each["rule"] for each in verdict["violations"]]


def decisions(community, *posts, **options):
    """Of (author, text) pairs, checked in order."""
    items = [{"author": author, "text": text, **options} for author, text in posts]
    results = ok(community.http.post("/checks/batch", json={"items": items}))["results"]
    return [each["decision"] for each in results]


def queued(community):
    items = ok(community.http.get("/queue"))["items"]
    return {item["comment"]["id"]: set(item["reasons"]) for item in items}


def test_checks_and_comments_count_together_and_a_retry_counts_once(stack):
    community = stack.community(FLOODING)

    checks = [community.check("one", author="ann", id="m1") for _ in range(3)]
    comments = [community.post("one", id="m1") for _ in range(2)]
    edited = ok(community.http.put("/comments/m1", params={"wait": 30}, json={"text": "uno"}))

    assert [each["decision"] for each in checks] == ["allow"] * 3
    assert [each["status"] for each in (*comments, edited)] == ["published"] * 3
    assert decisions(community, ("ann", "two"), ("bob", "two"), (None, "two")) == ["allow"] * 3
    assert broken(community.post("two")["verdict"]) == ["flooding"]
    assert community.check("two", author="cat")["decision"] == "allow"


def test_simultaneous_comments_pass_exactly_up_to_the_limit(stack):
    community = stack.community(FLOODING | {"messages": 5})

    with ThreadPoolExecutor(12) as pool:
        comments = list(pool.map(lambda n: community.post(f"text {n}", id=f"c{n}"), range(12)))

    assert sorted(each["status"] for each in comments) == ["published"] * 5 + ["removed"] * 7


async def test_gateways_share_one_exact_count(stack):
    community, rules = (
        unique("community"),
        [load_presets()["flooding"].model_copy(update={"seconds": 600})],
    )

    async def gateway():
        async with connect_redis(stack.urls.redis) as client:
            post = [(Post("hi", "ann"), Circumstances())]
            return [(await count(client, community, rules, post))[0] for _ in range(10)]

    counts = await asyncio.gather(*(gateway() for _ in range(4)))

    assert sum(not each.exceeded for own in counts for each in own) == 5


async def test_without_redis_a_post_passes_uncounted(tmp_path):
    async with connect_redis(f"unix://{tmp_path}/absent.sock") as client:
        post = [(Post("hi", "ann"), Circumstances())]

        assert await count(client, "c", [load_presets()["flooding"]], post) == {}


async def test_a_communitys_memory_of_posts_is_bounded(stack):
    community, rules = unique("community"), [load_presets()["hounding"]]
    async with connect_redis(stack.urls.redis) as client:
        for start in range(0, recent.MAX_POSTS + 1, 500):
            posts = [(Post("@bob", f"a{start + n}"), Circumstances()) for n in range(500)]
            await count(client, community, rules, posts)
        times, posts, index = recent.keys_of(community)
        sizes = await client.zcard(times), await client.hlen(posts), await client.zcard(index)
        await client.delete(times, posts, index)

    assert sizes == (recent.MAX_POSTS, recent.MAX_POSTS, 2 * recent.MAX_POSTS)


def test_counts_expire(stack):
    community = stack.community(FLOODING | {"seconds": 1})
    assert decisions(community, *[("ann", "hi")] * 3) == ["allow", "allow", "block"]

    with redis.Redis.from_url(stack.urls.redis) as client:
        wait_for(lambda: not client.exists(*recent.keys_of(community.id)), "the counts to expire")

    assert decisions(community, ("ann", "hi")) == ["allow"]


def test_a_members_counts_are_erased_even_if_they_only_checked(stack):
    community = stack.community(FLOODING, RAID)
    decisions(community, ("ann", PITCH), ("ann", PITCH), ("bob", "one"), ("bob", "two"))

    erase(community, "ann")

    assert decisions(community, ("ann", "hi"), ("bob", "hi")) == ["allow", "block"]
    erase(community, "ann")
    erase(community, "bob")
    with redis.Redis.from_url(stack.urls.redis) as client:
        assert not client.exists(*recent.keys_of(community.id))


def test_a_counted_rule_counts_only_where_it_applies(stack):
    community = stack.community(FLOODING | {"unless": {"channels": ["games"]}}, "repeats")
    posts = [("ann", text) for text in ("north", "south", "east")]

    assert decisions(community, *posts, context={"channel": "games"}) == ["allow"] * 3
    assert decisions(community, *posts) == ["allow", "allow", "block"]


def test_repeats_are_one_authors_near_copies(stack):
    community = stack.community({"preset": "repeats", "seconds": 600})
    texts = PITCH, "Something else entirely", f"{PITCH}!!", f"{PITCH.upper()} 42"

    found = decisions(community, ("bob", PITCH), *(("ann", text) for text in texts))

    assert found == ["allow"] * 4 + ["block"]


def test_a_raid_brings_its_earlier_comments_to_the_queue(stack):
    community = stack.community(RAID)
    for n in range(3):
        assert community.post(f"{PITCH} {n}", id=f"c{n}", author=f"a{n}")["status"] == "published"
    community.post("What did I miss?", id="other", author="bob")
    community.rule_on("c0")

    fourth = community.post(f"@bob {PITCH}!", id="c3", author="a3")
    wait_until_quiet(stack, community.id)

    assert (fourth["status"], broken(fourth["verdict"])) == ("held", ["raid"])
    assert queued(community) == {"c1": {"raid"}, "c2": {"raid"}, "c3": {"held"}}
    community.rule_on("c1", "raid")
    assert "c1" not in queued(community)


def test_a_raid_is_ruled_on_at_once_and_leaves_a_deleted_comment_alone(stack):
    community = stack.community(RAID)
    for n in range(3):
        community.post(f"{PITCH} {n}", id=f"c{n}", author=f"a{n}")
    ok(community.http.delete("/comments/c0"))
    community.post(f"{PITCH}!", id="c3", author="a3")
    wait_until_quiet(stack, community.id)

    (group,) = ok(community.http.get("/queue/groups"))["items"]
    ruled = ok(community.http.post("/rulings", json={"like": "c3", "violates": ["raid"]}))

    assert sorted(group["comments"]) == ["c1", "c2", "c3"]
    assert (ruled["ruled"], queued(community)) == (3, {})
    assert community.comment("c0")["status"] == "withdrawn"


def test_a_suspended_authors_comments_make_no_raid(stack):
    community = stack.community(RAID)
    for n in range(3):
        terms = {"seconds": 600, "reason": "Spam."}
        ok(community.http.put(f"/members/a{n}/suspension", json=terms))
        sent = {"id": f"c{n}", "author": f"a{n}", "text": PITCH}
        assert community.http.post("/comments", json=sent).status_code == 403

    assert community.post(PITCH, author="a3")["status"] == "published"


def test_neither_a_chorus_nor_one_author_is_a_raid(stack):
    community = stack.community(RAID)
    chorus = [(f"a{n}", text) for text in ("gg", "lol", ":pog:") for n in range(6)]

    assert set(decisions(community, *chorus, *[("ann", PITCH)] * 6)) == {"allow"}


def test_a_word_spelled_over_several_messages_is_caught(stack):
    community = stack.community("split-words", {"id": "fruit", "text": "No.", "words": ["pear"]})

    spelled = decisions(community, *(("ann", text) for text in ("ok", "p", "E.", "ar")))
    harmless = decisions(community, *(("bob", text) for text in "peas"), ("cat", "r"))

    assert spelled == ["allow", "allow", "allow", "review"]
    assert set(harmless) == {"allow"}


def test_returning_to_a_member_is_hounding_only_when_it_is_unwelcome(stack):
    community = stack.community({"preset": "hounding", "messages": 2})
    kind, unkind = "@bob thanks for the recipe", "@bob you are such a loser"

    def last(*posts):
        return decisions(community, *posts)[-1]

    assert last(*[("a", kind)] * 3) == "allow"
    assert last(*[("b", unkind)] * 2) == "allow"
    assert last(("b", unkind)) == "review"
    assert last(("bob", "@b haha, you too"), ("b", unkind)) == "allow"
    assert last(("bob", "@a please leave me alone"), ("a", kind)) == "review"


def test_rulings_on_behaviour_teach_nothing(stack):
    community = stack.community("civility", FLOODING | {"messages": 1, "action": "review"})
    _, second, third = (community.post(f"A kind word, number {n}") for n in range(3))

    community.rule_on(second["id"], "flooding")
    community.rule_on(third["id"])

    assert stack.sql("SELECT text FROM examples WHERE community = $1", community.id) == []


def test_new_accounts_may_post_only_allowed_links(stack):
    rule = {"preset": "links", "allowed_domains": ["good.com"], "when": {"account_days_under": 7}}
    community = stack.community(rule)
    posts = ("ann", "see docs.good.com/a"), ("ann", "see good.com and bad.com")

    assert decisions(community, *posts) == ["allow", "warn"]
    assert decisions(community, *posts, member={"joined_at": "2020-01-01"}) == ["allow", "allow"]


def test_a_lockdown_holds_new_accounts_until_it_ends(stack):
    community = stack.community({"id": "f", "text": "No.", "words": ["apple"], "action": "block"})
    assert community.post("hi")["status"] == "published"

    ok(community.http.put("/lockdown", json={"seconds": 600}))
    held = community.post("hi")
    assert (held["status"], held["verdict"]["lockdown"]) == ("held", True)
    assert held["id"] in queued(community)
    assert (
        community.post("hi", author="old", member={"joined_at": "2020-01-01"})["status"]
        == "published"
    )
    posts = ("new", "hi"), ("new", "apple"), (None, "hi")
    assert decisions(community, *posts) == ["review", "block", "allow"]

    ok(community.http.delete("/lockdown"))
    assert community.post("hi")["status"] == "published"
    ok(community.http.put("/lockdown", json={"seconds": 0.001}))
    wait_for(lambda: ok(community.http.get("/lockdown"))["lockdown"] is None, "its end")
    assert community.post("hi")["status"] == "published"


@pytest.mark.parametrize(
    ("rule", "named"),
    [
        ({"preset": "flooding", "messages": 0}, "messages"),
        ({"preset": "flooding", "seconds": 10**6}, "seconds"),
        ({"preset": "flooding", "authors": 3}, "authors"),
        ({"id": "r", "text": "R", "most": 3}, "most"),
        ({"preset": "language", "languages": ["jp"]}, "languages[0]"),
        ({"preset": "raid", "violating": ["x"]}, "violating"),
        ({"preset": "raid", "reads": ["name"]}, "reads"),
    ],
)
def test_a_bad_limit_is_refused_by_name(stack, rule, named):
    response = stack.admin.put("/v1/communities/never", json={"rules": [rule]})

    assert problem(response, 422).startswith(f"rules[0].{named}: ")
