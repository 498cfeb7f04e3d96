"""The overview."""

from tests.support.review import edit, undo
from tests.support.stack import ok


def overview(community, **params):
    return ok(community.http.get("/statistics", params=params))


def test_overview_counts_verdicts_rulings_and_reviews(community):
    fine, _, blocked, held, regretted = map(
        community.post, ("Hello.", "Hello.", "A turnip.", "maybe", "maybe not")
    )
    community.rule_on(fine["id"], "rude")
    community.rule_on(blocked["id"])
    community.rule_on(blocked["id"])
    community.rule_on(held["id"])
    community.rule_on(regretted["id"])
    ok(undo(community, regretted))
    totals = overview(community)["totals"]
    assert 0 < totals.pop("mean_review_seconds") < 600
    assert sum(totals.pop("reviews").values()) == 1
    assert totals == {
        "comments": 5,
        "decisions": {"allow": 2, "block": 1, "review": 2},
        "tiers": {"matcher": 4, "cache": 1},
        "violations": {"banned": 1, "doubtful": 2},
        "choices": {},
        "rulings": {"miss": 1, "false_alarm": 1, "decided": 1},
        "overturned": 2,
    }


def test_days_have_no_gaps_and_start_at_the_chosen_midnight(stack, community):
    stack.sql(
        """
        INSERT INTO new_counts SELECT $1, now() - make_interval(hours => 24 * days), 'decisions',
            'allow', days FROM unnest(ARRAY[1, 3, 3, 9]) AS days
        """,
        community.id,
    )
    result = overview(community, days=5, utc_offset=9)
    assert [bucket["comments"] for bucket in result["buckets"]] == [0, 6, 0, 1, 0]
    assert {bucket["start"][10:] for bucket in result["buckets"]} == {"T15:00:00Z"}
    assert result["totals"]["comments"] == 7


def test_overview_counts_what_warned_authors_chose(community):
    rewritten, withdrawn, sent = (community.post("What an oaf.") for _ in range(3))
    edit(community, rewritten, "What a day.")
    ok(community.http.post(f"/comments/{withdrawn['id']}/withdraw"))
    ok(community.http.post(f"/comments/{sent['id']}/send-anyway"))
    choices = overview(community)["totals"]["choices"]
    assert choices == {"rewritten": 1, "withdrawn": 1, "sent_anyway": 1}
