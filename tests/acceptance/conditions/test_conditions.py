"""Rules that know who posts, and where."""

from datetime import UTC, datetime, timedelta

import grpc
import pytest

from comity_gateway.rpc import moderation_pb2 as pb
from comity_gateway.rpc.moderation_pb2_grpc import ModerationStub
from tests.support import scripted_llm as script
from tests.support.erasure import erase, places_with, wait_until_quiet
from tests.support.launcher import wait_for
from tests.support.review import edit
from tests.support.stack import ADMIN_KEY, ok, problem, unique

FRUIT = {"id": "fruit", "text": "No fruit.", "words": ["apple"], "action": "block"}
NOT_MODS = {"unless": {"roles": ["mod"]}}
MOD = {"roles": ["mod"]}


def days_ago(days):
    return (datetime.now(UTC) - timedelta(days=days)).isoformat()


def sync(community, *members):
    ok(community.http.put("/members", json={"items": members}))


def test_a_rule_applies_where_when_holds_and_unless_does_not(stack):
    community = stack.community(FRUIT | NOT_MODS | {"when": {"channels": ["veg", 42]}})
    sync(community, {"id": "max", "roles": ["old", "mod"]})

    def score(author, channel):
        return community.check("apple", author=author, context={"channel": channel})["scores"]

    assert score("ann", "veg") == score(None, 42) == {"fruit": 1}
    assert score("ann", "fruit") == score("ann", None) == score("max", "veg") == {"fruit": 0}


def test_authors_share_the_cache_only_when_the_rules_treat_them_alike(stack):
    community = stack.community(FRUIT | NOT_MODS)

    first = community.post("apple", author="ann")["verdict"]
    by_mod = community.post("apple", author="max", member=MOD)["verdict"]
    alike = community.check("apple", author="bob", context={"channel": "c", "title": "T"})
    sync(community, {"id": "max", "roles": []})
    demoted = community.post("apple", author="max")["verdict"]

    assert [(each["decision"], each["decided_by"]) for each in (first, by_mod, alike, demoted)] == [
        ("block", "matcher"),
        ("allow", "matcher"),
        ("block", "cache"),
        ("block", "cache"),
    ]


def test_an_unknown_age_counts_from_when_the_author_was_first_seen(stack):
    community = stack.community(FRUIT | {"when": {"account_days_under": 7}})
    sync(
        community, {"id": "old", "joined_at": days_ago(8)}, {"id": "new", "joined_at": days_ago(6)}
    )
    community.post("hello", author="regular")
    stack.sql("UPDATE comments SET created_at = '2020-01-01' WHERE community = $1", community.id)
    sync(community, {"id": "regular"})

    authors = ("old", "new", "stranger", "regular", None)
    blocked = [a for a in authors if community.check("apple", author=a)["decision"] == "block"]

    assert blocked == ["new", "stranger"]


def test_only_published_comments_count_towards_published_under(stack):
    community = stack.community(FRUIT | {"when": {"published_under": 2}})

    statuses = [community.post(text)["status"] for text in ("a", "apple", "apple", "b", "apple")]

    assert statuses == ["published", "removed", "removed", "published", "published"]


def test_details_with_a_comment_are_kept_and_those_with_a_check_are_not(stack):
    community = stack.community(FRUIT | NOT_MODS)
    place = {"channel": "veg", "title": "Soup", "url": "https://forum.example/t/1"}

    checked = community.check("apple", author="bob", member=MOD)
    comment = community.post("hi", member=MOD | {"name": "Ann A."}, context=place)
    moved = edit(community, comment, "hi", context={"channel": "soup"})

    assert checked["decision"] == "allow"
    (member,) = ok(community.http.get("/members"))["items"]
    assert (member["id"], member["name"], member["roles"]) == ("ann", "Ann A.", ["mod"])
    assert place.items() <= comment.items()
    assert (place | {"channel": "soup", "revision": 2}).items() <= moved.items()


def test_titles_and_names_are_judged_by_rules_that_read_them(stack):
    community = stack.community(FRUIT | {"reads": ["title", "name"], "action": "warn"})

    titled = community.check("hi", context={"title": "An apple"}, suggest=True)
    named = community.post("hi", member={"name": "apple fan"})["verdict"]

    assert [(v["reason"].split("” ")[1], v["spans"]) for v in titled["violations"]] == [
        ("It is in the title.", [])
    ]
    assert "title" in titled["advice"]
    assert named["violations"][0]["reason"].endswith("display name.")
    assert community.check("apple")["decision"] == "allow"
    reply = {"title": "An apple", "parent": "What do you think?"}
    assert community.check("hi", context=reply)["decision"] == "allow"


def test_an_approval_holds_only_under_the_title_that_was_approved(stack):
    community = stack.community(FRUIT | {"reads": ["text", "title"]})
    comment = community.post("hi", context={"title": "Apple Records"})
    community.rule_on(comment["id"])

    retitled = edit(community, comment, "hi", context={"title": "Eat an apple"})
    attached = edit(community, comment, "hi", attachments=["a.pdf"])
    edit(community, comment, "ho")
    reverted = edit(community, comment, "hi")
    restored = edit(community, comment, "hi", context={"title": "Apple Records"})

    assert [each["status"] for each in (retitled, attached, reverted)] == ["removed"] * 3
    assert restored["status"] == "published"


def test_a_new_permalink_alone_is_not_judged_again(stack):
    community, place = stack.community(FRUIT), {"url": "https://forum.example/t/2"}
    comment = community.post("apple", context={"url": "https://forum.example/t/1"})

    moved = edit(community, comment, "apple", context=place)

    assert moved == community.comment(comment["id"]) == comment | place
    assert len(community.events("verdict")) == 1


def test_exceptions_hold_for_lists_and_for_the_model(stack):
    sites = {"id": "sites", "text": "No.", "domains": ["a.com"], "allowed_domains": ["docs.a.com"]}
    community = stack.community(sites, {"preset": "profanity", "allowed_words": ["shit"]})

    def marked(text):
        violations = community.check(text)["violations"]
        return {v["rule"]: [text[s["start"] : s["end"]] for s in v["spans"]] for v in violations}

    assert marked("https://docs.a.com/x, or shop.a.com") == {"sites": ["shop.a.com"]}
    assert marked("Oh shit, I missed the bus") == {}
    assert list(marked("Oh shit, I missed the fucking bus")) == ["profanity"]


def test_a_ruling_teaches_no_rule_that_did_not_apply_or_that_the_title_broke(stack):
    community = stack.community({"preset": "civility", "reads": ["text", "title"]} | NOT_MODS)
    exempt = community.post("You are an idiot.", author="max", member=MOD)
    titled = community.post("See above.", context={"title": "You are all stupid idiots"})

    community.rule_on(exempt["id"])
    community.rule_on(titled["id"], "civility")

    assert (exempt["status"], titled["status"]) == ("published", "warned")
    assert ok(community.http.get("/rules/civility/examples"))["items"] == []


def test_the_playground_and_backtests_go_by_the_drafts_conditions(stack):
    community = stack.community()
    for _ in range(2):
        community.post("apple", context={"channel": "veg"})
    community.post("apple", author="bob")
    rules = [FRUIT | {"when": {"channels": ["veg"], "published_under": 1}}]

    def tried(author):
        sent = {"rules": rules, "text": "apple", "author": author, "context": {"channel": "veg"}}
        return ok(community.http.post("/playground", json=sent))["verdict"]["decision"]

    path = f"/backtests/{ok(community.http.post('/backtests', json={'rules': rules}))['id']}"
    wait_for(lambda: ok(community.http.get(path))["status"] == "finished", "the backtest")

    assert (tried("ann"), tried("cat")) == ("allow", "block")
    query = """
        SELECT changed FROM backtest_comments JOIN comments ON key = comment_key
        WHERE community = $1 ORDER BY key
    """
    assert [row["changed"] for row in stack.sql(query, community.id)] == [True, False, False]


def test_akismets_user_role_is_a_role(stack):
    community = stack.community({"preset": "spam", "words": ["apple"]} | NOT_MODS)
    form = {"api_key": community.key("platform"), "blog": "b", "user_ip": "192.0.2.1"}

    def is_spam(role):
        sent = form | {"comment_content": "apple", "user_role": role}
        return stack.client(None).post("/1.1/comment-check", data=sent).text

    assert (is_spam("mod"), is_spam("guest"), is_spam("")) == ("false", "true", "true")


def test_grpc_carries_the_author_and_the_place(stack):
    community = stack.community(FRUIT | NOT_MODS | {"when": {"channels": ["veg"]}})
    key = {"metadata": [("authorization", f"Bearer {ADMIN_KEY}")], "timeout": 60}
    sent = {"community": community.id, "author": "max", "text": "apple"}
    sent["context"] = pb.Context(channel="veg")
    with grpc.insecure_channel(stack.grpc_target, [("grpc.enable_http_proxy", 0)]) as channel:
        stub = ModerationStub(channel)
        mod = pb.MemberDetails(roles=pb.Roles(names=["mod"]))
        comment = stub.Submit(pb.SubmitRequest(**sent, id="c", member=mod, wait=30), **key)
        as_mod = stub.Check(pb.CheckRequest(**sent), **key)
        no_roles = pb.MemberDetails(roles=pb.Roles())
        demoted = stub.Check(pb.CheckRequest(**sent, member=no_roles), **key)

    assert (comment.status, comment.channel) == ("published", "veg")
    assert (as_mod.decision, demoted.decision) == ("allow", "block")


def test_a_rule_about_new_accounts_is_not_ready_until_it_has_its_condition(stack):
    rule = {"id": "r", "text": "New accounts can't post links."}
    rule["violating"] = [f"Look at https://site{n}.example/page" for n in range(8)]
    rule["allowed"] = [f"I liked episode {n} a lot" for n in range(8)]
    community = stack.community(rule)

    def readiness():
        path = community.path
        return wait_for(lambda: ok(stack.admin.get(path))["readiness"], "the learning")["r"]

    before = readiness()
    community.save(rule | {"when": {"account_days_under": 7}})

    assert not before["ready"]
    assert "account_days_under" in before["advice"]
    assert "account_days_under" not in readiness()["advice"]


def test_conditions_survive_a_round_trip_through_get_and_yaml(stack):
    community = stack.community(FRUIT | NOT_MODS | {"when": {"account_days_under": 0.5}})
    saved = ok(stack.admin.get(community.path))

    ok(stack.admin.put(community.path, json=saved))
    ok(community.http.put("/rules.yaml", content=community.http.get("/rules.yaml").content))

    assert ok(stack.admin.get(community.path))["rules"] == saved["rules"]


@pytest.mark.parametrize(
    ("fields", "named"),
    [
        ({"when": {}}, "when"),
        ({"when": "new"}, "when"),
        ({"when": {"channel": ["a"]}}, "when.channel"),
        ({"when": {"channels": []}}, "when.channels"),
        ({"unless": {"roles": "mod"}}, "unless.roles"),
        ({"when": {"account_days_under": -1}}, "when.account_days_under"),
        ({"when": {"published_under": True}}, "when.published_under"),
        ({"allowed_domains": ["https://a.com"]}, "allowed_domains[0]"),
        ({"reads": ["bio"]}, "reads[0]"),
    ],
)
def test_a_bad_condition_is_refused_by_name(stack, fields, named):
    response = stack.admin.put("/v1/communities/never", json={"rules": [FRUIT | fields]})

    assert problem(response, 422).startswith(f"rules[0].{named}: ")


@pytest.mark.parametrize(
    ("fields", "named"),
    [
        ({"context": {"url": "javascript:alert(1)"}}, "context.url"),
        ({"author": "a/b", "member": {}}, "author"),
    ],
)
def test_a_bad_place_or_member_is_refused_by_name(stack, fields, named):
    sent = {"id": "c", "author": "ann", "text": "hi"} | fields

    assert problem(stack.community().http.post("/comments", json=sent), 422).startswith(named)


def test_a_members_name_and_roles_are_erased_with_them(stack):
    community, word = stack.community(FRUIT | {"reads": ["name", "title"]}), unique("quokka")
    community.post("hi", member={"name": word, "roles": [word]}, context={"title": word})
    wait_until_quiet(stack, community.id)
    assert {"members", "comments"} <= places_with(stack, word)

    erase(community, "ann")

    assert places_with(stack, word) == set()


def test_the_llm_sees_neither_exempt_authors_nor_allowed_words(llm_stack, stand_in):
    stand_in.respond = lambda request: script.digit(1)
    rule = {"id": "plot", "text": "Do not reveal the plot.", "allowed_words": ["Rosebud"]}
    community, word = llm_stack.community(rule | NOT_MODS), unique("sled")

    exempt = community.post(f"The {word} burns.", author="max", member=MOD)
    community.post(f"Rosebud is the {word}.")

    asked = [r.comment for r in stand_in.requests if r.track == "fast" and word in r.comment]
    assert exempt["status"] == "published"
    assert [text.strip() for text in asked] == [f"is the {word}."]
