"""The retention period. Time passes by moving a community's rows into the past."""

import re
from collections import defaultdict

import pytest

from tests.support.aces import Post, crowd
from tests.support.command import run_comity
from tests.support.erasure import columns, erase, wait_until_quiet
from tests.support.juries import community_with_juries, decide, open_ballots
from tests.support.launcher import wait_for
from tests.support.receiver import Receiver
from tests.support.review import RULES, appeal, report
from tests.support.servers import query
from tests.support.stack import Stack, ok, problem

PLOT = {"id": "plot", "text": "Do not reveal the plot."}
# What is yet to happen stays where it is.
_PAST = re.compile(r"(created|updated|closed|finished|decided|ended)_at|day|last_day")


def let_days_pass(community, days=40):
    stack = community.stack
    wait_until_quiet(stack, community.id)
    names = defaultdict(list)
    for table, column, _ in columns(stack.sql):
        names[table].append(column)
    updates = [
        f"{table}_ AS (UPDATE {table} SET {', '.join(moves)} WHERE community = $1)"
        for table, own in names.items()
        if "community" in own and table != "audit_log"
        if (moves := [f"{c} = {c} - interval '{days} days'" for c in own if _PAST.fullmatch(c)])
    ]
    stack.sql(f"WITH {', '.join(updates)} SELECT", community.id)


def stored(community, table="comments", column="id"):
    rows = community.stack.sql(f"SELECT {column} FROM {table} WHERE community = $1", community.id)
    return {row[column] for row in rows}


def keep_for(community, days):
    """Returns once the sweep is over: the last thing that it deletes is planted for that."""
    stack = community.stack
    stack.sql("INSERT INTO llm_usage (community, day) VALUES ($1, '2001-01-01')", community.id)
    ok(stack.admin.patch(community.path, json={"retention_days": days}))
    wait_for(lambda: not stored(community, "llm_usage", "day"), "the sweep")


def test_only_what_is_old_and_settled_is_deleted(stack):
    community = crowd(stack, *RULES, panel=1, first_panel=1)
    community.post("Hello.", id="published")
    community.post("A turnip.", id="removed")
    community.post("Maybe.", id="held")
    community.post("You oaf.", id="warned")
    ok(appeal(community, community.post("Another turnip.", id="appealed")))
    ok(report(community, community.post("Good day.", id="reported")))
    evaluated = Post(community, id="evaluated").start()
    community.post("Good night.", id="ruled-today")
    plant = "INSERT INTO comments (community, id, author, text) VALUES ($1, 'pending', 'ann', 'Hi')"
    stack.sql(plant, community.id)
    let_days_pass(community)
    community.rule_on("ruled-today")
    community.post("Hello again.", id="new")
    everything = stored(community)

    keep_for(community, 41)
    assert stored(community) == everything
    keep_for(community, 30)

    assert everything - stored(community) == {"published", "removed"}
    assert {event["subject"] for event in community.events()} == {"ruled-today", "new"}
    assert evaluated.finish()["outcome"] == "distrusted"


def test_a_closed_jury_goes_but_penalties_and_coins_stay(stack):
    community = community_with_juries(stack, penalties={})
    discarded, sitting = community.post("A turnip."), community.post("Two, turnip and turnip.")
    scout = open_ballots(community, discarded)[0][0]
    decide(community, discarded, publish=False)
    let_days_pass(community)
    paths = ("/members/ann/standing", f"/members/{scout}/coins")
    before = [ok(community.http.get(path)) for path in paths]

    keep_for(community, 30)

    assert stored(community) == {sitting["id"]}
    assert stored(community, "tasks", "state") == {"open"}
    assert stored(community, "active_days", "day") == set()
    assert stored(community, "streaks", "days") == {0}
    assert [ok(community.http.get(path)) for path in paths] == before
    # The id is free again, and clearing its new comment pardons nobody.
    assert community.post("Hello.", id=discarded["id"], author="bob")["revision"] == 1
    community.rule_on(discarded["id"])
    assert ok(community.http.get(paths[0])) == before[0]


def test_an_example_outlives_its_comment_until_its_author_is_erased(stack):
    community = stack.community(PLOT)
    comment = community.post("The butler did it.")
    community.rule_on(comment["id"])
    community.rule_on(comment["id"], "plot")
    let_days_pass(community)

    keep_for(community, 30)

    assert stored(community) == set()
    assert stored(community, "examples", "violates") == {True}
    assert stored(community, "audit_log", "subject") == {None}
    assert erase(community, "ann")["examples"] == 1


def test_what_a_webhook_is_still_owed_is_kept(stack):
    community = stack.community()
    with Receiver() as receiver:
        community.post("Before the webhook.")
        hook = ok(community.http.post("/webhooks", json={"url": receiver.url}))
        pause = "UPDATE webhooks SET paused_until = now() + interval '1 day' WHERE community = $1"
        stack.sql(pause, community.id)
        owed = community.post("Not yet delivered.")
        let_days_pass(community)

        keep_for(community, 30)

        ok(community.http.delete(f"/webhooks/{hook['id']}"))
    assert stored(community) == stored(community, "feed", "subject") == {owed["id"]}


def test_a_community_with_no_period_loses_nothing(stack):
    unasked, asked = stack.community(), stack.community()
    comment = unasked.post("Hello.")
    let_days_pass(unasked, 4_000)
    unasked.save(name="Looked at again")

    keep_for(asked, 1)

    assert stored(unasked) == {comment["id"]}


def test_the_operators_period_binds_every_community(installation, tmp_path):
    run_comity(tmp_path, "migrate", {}, environment=installation.environment)
    query(
        installation.database,
        """
        WITH made AS (
            INSERT INTO communities (id, settings)
            VALUES ('unset', '{}'), ('longer', '{"retention_days": 90}') RETURNING id
        )
        INSERT INTO comments (community, id, author, text, status, created_at, updated_at)
        SELECT id, n, 'ann', 'Hello.', 'published', at, at FROM made, generate_series(1, 450) AS n,
            LATERAL (SELECT now() - interval '40 days' * (n < 450)::integer AS at) AS age
        ORDER BY n
        """,
    )

    with Stack(installation, tmp_path, ["gateway"], {"COMITY_RETENTION_DAYS": "30"}) as stack:
        wait_for(lambda: len(stack.sql("SELECT 1 FROM comments")) == 2, "the sweep")
        assert {row["id"] for row in stack.sql("SELECT id FROM comments")} == {"450"}


@pytest.mark.parametrize("days", [0, -1, 0.5, True, 10**9])
def test_a_period_is_a_whole_number_of_days(stack, days):
    refused = stack.admin.patch(stack.community().path, json={"retention_days": days})

    assert "retention_days" in problem(refused, 422)


def test_the_audit_log_forgets_a_member_whose_record_has_expired(stack):
    community = stack.community()
    ok(community.http.post("/members/ann/warnings", json={"reason": "Old."}))
    let_days_pass(community)
    ok(community.http.post("/members/bob/warnings", json={"reason": "New."}))

    keep_for(community, 30)

    wait_for(lambda: "ann" not in stored(community, "audit_log", "subject"), "the redaction")
    entries = """
        SELECT subject, reason FROM audit_log
        WHERE community = $1 AND action LIKE 'warning.%' ORDER BY id
    """
    left = [(row["subject"], row["reason"]) for row in stack.sql(entries, community.id)]
    assert left == [(None, None), ("bob", "New.")]
