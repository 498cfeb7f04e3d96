"""What must be true after any fault, asked of Postgres while the load goes on."""

import json

from tests.faults.load import MEMBERS, PAY, PRICE, TOWN
from tests.support.launcher import wait_for

# Each query gives the rows that break its promise, at any instant.
_ALWAYS = {
    "a comment has a verdict exactly when it is not pending": """
        SELECT id FROM comments WHERE (status = 'pending') <> (verdict IS NULL)
    """,
    "the platform is told of a machine's verdict once": """
        SELECT id FROM comments LEFT JOIN feed
            ON type = 'verdict' AND subject = id AND data #>> '{verdict,decided_by}' <> 'scouts'
        WHERE status <> 'pending' GROUP BY id HAVING count(cursor) <> 1
    """,
    "the verdict that the platform heard last is the current one": """
        SELECT id FROM comments JOIN (
            SELECT DISTINCT ON (subject) subject, data FROM feed WHERE type = 'verdict'
            ORDER BY subject, cursor DESC
        ) AS told ON subject = id WHERE data ->> 'status' <> status
    """,
    "a comment has one jury": """
        SELECT comment_key FROM referrals GROUP BY 1 HAVING count(*) > 1
    """,
    "a jury decides once": """
        SELECT subject FROM feed WHERE type = 'jury.closed' GROUP BY 1 HAVING count(*) > 1
    """,
    "a jury's decision is that of its scouts": """
        SELECT referrals.key FROM referrals LEFT JOIN tasks ON owner = referrals.key
            AND (answer -> 'publish')::boolean = (outcome = 'published')
        WHERE outcome IS NOT NULL GROUP BY 1 HAVING count(tasks.id) < 2
    """,
    "a discarded comment costs one penalty, and no other costs any": """
        SELECT comments.id FROM comments LEFT JOIN karma ON comment = comments.id
        GROUP BY comments.key HAVING count(karma.id) <> (status = 'removed')::integer
    """,
    "coins are paid only for an answered task, and at its rate": f"""
        SELECT entry FROM earnings LEFT JOIN tasks ON id = paid_for AND state = 'answered'
        WHERE id IS NULL OR coins <> {PAY}
    """,
    "statistics count each paid task once": """
        SELECT member FROM member_statistics AS counted WHERE topic = ''
            AND tasks <> (SELECT count(*) FROM earnings WHERE member = counted.member)
    """,
    "nobody spends more than they earned": """
        SELECT member FROM redemptions AS own GROUP BY member
        HAVING sum(price) > (SELECT coalesce(sum(coins), 0) FROM earnings WHERE member = own.member)
    """,
    "the platform is told of each redemption once": """
        SELECT id FROM redemptions LEFT JOIN feed ON type = 'redemption' AND data ->> 'id' = id
        GROUP BY id HAVING count(cursor) <> 1
    """,
    "no real event is given up on": """
        SELECT event_name, cause FROM dead_letters WHERE position('poison' IN payload) = 0
    """,
    "what the LLM did not answer is held, never let through": """
        SELECT id FROM comments WHERE verdict ->> 'failure' IS NOT NULL AND status <> 'held'
    """,
}


def assert_recovers(load, sql):
    for gateway in load.gateways:
        load.send("GET", "/readyz", to=gateway)
    load.wait_for_progress()
    assert_kept(load, sql)


def assert_kept(load, sql):
    """All that was acknowledged so far takes effect, and nothing takes effect twice."""
    comments, votes, orders = list(load.comments), dict(load.votes), list(load.redemptions)

    def missing(ids, query):
        return sql(f"SELECT unnest($1::text[]) EXCEPT {query}", list(ids))

    assert missing(comments, "SELECT id FROM comments") == []
    assert missing(orders, "SELECT id FROM redemptions") == []
    cast = sql("SELECT id::text, answer FROM tasks WHERE state = 'answered'")
    assert votes.items() <= {(row["id"], json.loads(row["answer"])["publish"]) for row in cast}

    judged = "SELECT id FROM comments WHERE status <> 'pending'"
    wait_for(lambda: not missing(comments, judged), "each comment's verdict")
    wait_for(lambda: not missing(votes, "SELECT paid_for::text FROM earnings"), "each vote's pay")
    broken = {promise: rows for promise, query in _ALWAYS.items() if (rows := sql(query))}
    assert broken == {}

    feed = sql("SELECT cursor, type FROM feed WHERE community = 'town' ORDER BY cursor")
    for follower in load.followers:
        wait_for(lambda f=follower: len(f.heard) >= len(feed), "the event stream to catch up")
        assert follower.heard[: len(feed)] == [(row["cursor"], row["type"]) for row in feed]


def assert_books_balance(load, sql, redis):
    """Stops the load."""
    load.stop()
    wait_for(lambda: not sql("SELECT FROM outbox LIMIT 1"), "the outbox to empty")
    streams = list(redis.scan_iter(_type="stream"))
    wait_for(lambda: not any(map(redis.xlen, streams)), "the streams to empty")
    assert_kept(load, sql)

    assert sorted(row["id"] for row in sql("SELECT id FROM comments")) == sorted(load.comments)
    # A vote whose acknowledgement was lost still counts, so the table may have a few more.
    votes = len(sql("SELECT FROM tasks WHERE state = 'answered'"))
    ledgers = [load.send("GET", f"{TOWN}/members/{member}/coins").json() for member in MEMBERS]
    assert sum(each["balance"] for each in ledgers) == votes * PAY - len(load.redemptions) * PRICE
