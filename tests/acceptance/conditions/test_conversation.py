"""Replies, and the comments before them. The LLM is a scripted stand-in."""

from comity_gateway.tools.erasure.traces import Traces
from tests.support import scripted_llm as script
from tests.support.erasure import erase, places_with, wait_until_quiet
from tests.support.review import edit
from tests.support.stack import ok, unique


def thread(community, *texts):
    """Comments c0, c1 and so on, by a0, a1 and so on. Each answers the one before."""
    for n, text in enumerate(texts):
        context = {"reply_to": f"c{n - 1}"} if n else None
        community.post(text, id=f"c{n}", author=f"a{n}", context=context)


def before(community, comment_id):
    return [
        c["id"] for c in ok(community.http.get(f"/comments/{comment_id}/conversation"))["items"]
    ]


def test_moderators_see_the_four_comments_before_a_reply(stack):
    community = stack.community()

    thread(community, *"abcdef")

    assert before(community, "c5") == ["c1", "c2", "c3", "c4"]
    assert before(community, "c0") == []
    (shown,) = ok(community.http.get("/comments/c1/conversation"))["items"]
    assert shown == community.comment("c0")
    assert community.comment("c5")["reply_to"] == "c4"


def test_a_conversation_stops_at_a_deleted_comment(stack):
    community = stack.community()
    thread(community, *"abcd")

    ok(community.http.delete("/comments/c1"))

    assert before(community, "c3") == ["c2"]


def test_a_reply_may_come_first_or_form_a_ring(stack):
    community = stack.community()

    community.post("hi", id="1", context={"reply_to": 2})
    assert before(community, "1") == []
    community.post("hi", id="2", context={"reply_to": 1})

    assert (before(community, "1"), before(community, "2")) == (["2"], ["1"])


def test_an_edit_that_repeats_the_context_changes_nothing(stack):
    community = stack.community()
    thread(community, "a", "b")

    assert edit(community, {"id": "c1"}, "b", context={"reply_to": "c0"})["revision"] == 1


def test_an_erased_comments_id_leaves_the_history_of_its_replies(stack):
    community, word = stack.community(), unique("quokka")
    community.post("a", id=word)
    edit(community, community.post("b", author="bob", context={"reply_to": word}), "c")
    wait_until_quiet(stack, community.id)
    assert "comment_revisions" in places_with(stack, word)

    erase(community, "ann")

    assert "comment_revisions" not in places_with(stack, word)


def test_an_erased_members_titles_leave_the_replies(stack):
    community, word = stack.community(), unique("quokka")
    first, second = {"title": f"A {word}"}, {"title": f"The {word}"}
    start = community.post("a", id="start", context=first)
    reply = community.post("b", author="bob", context=first | {"reply_to": "start"})
    edit(community, start, "a", context=second)
    edit(community, reply, "b", context=second)
    elsewhere = {"title": "Bob's soup", "parent": "Soup!"}
    community.post("c", context=elsewhere)
    kept = community.post("d", author="cy", context=elsewhere)
    wait_until_quiet(stack, community.id)
    assert {"comments", "comment_revisions"} <= places_with(stack, word)

    erase(community, "ann")

    assert places_with(stack, word) == set()
    assert community.comment(kept["id"])["title"] == "Bob's soup"


def test_replies_count_towards_hounding(stack):
    community = stack.community({"preset": "hounding", "messages": 1})
    thread(community, "My first cake!")
    reply = {"context": {"reply_to": "c0"}}

    statuses = [community.post("You are such a loser", **reply)["status"] for _ in range(2)]

    assert statuses == ["published", "held"]


def test_erasure_takes_a_member_out_of_others_conversations(stack):
    community, word = stack.community(), unique("wombat")
    community.post(f"I am {word}", id=word)
    community.post("Hello", id="reply", author="bob", context={"reply_to": word})
    wait_until_quiet(stack, community.id)

    erase(community, "ann")

    assert places_with(stack, word) == set()
    event = {"community": "c", "subject": {"text": "x", "earlier": ["I am"]}}
    assert Traces("c", set(), texts={"I am Ann"}).cleaned(event)["subject"]["earlier"] == []


def test_the_llm_reads_the_conversation_and_its_verdict_is_not_lent_to_another(llm_stack, stand_in):
    word = unique("ending")
    stand_in.respond = lambda request: script.digit(
        int(request.track == "fast" and request.comment == "He does." and word in request.prompt)
    )
    community = llm_stack.community({"id": "plot", "text": "Do not reveal the plot."})

    thread(community, f"About the {word}", "Does he die?", "He does.")

    assert community.comment("c2")["status"] == "warned"
    assert (
        community.check("He does.", context={"reply_to": "c1"}, deadline=30)["decision"] == "warn"
    )
    alone = community.check("He does.", context={"parent": "Does he die?"}, deadline=30)
    assert alone["decision"] == "allow"
