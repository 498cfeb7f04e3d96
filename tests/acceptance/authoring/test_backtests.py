"""Backtests on the running stack. The LLM, where there is one, is a scripted stand-in."""

import threading

from tests.support import scripted_llm as script
from tests.support.launcher import wait_for
from tests.support.stack import Stack, ok, problem, unique

APPLE = {"id": "fruit", "text": "No fruit.", "words": ["apple"]}
PEAR = APPLE | {"words": ["pear"], "action": "block"}
PLOT = {"id": "plot", "text": "Do not reveal the plot."}


def start(community, **draft):
    return f"/backtests/{ok(community.http.post('/backtests', json=draft), 202)['id']}"


def ended(community, path):
    wait_for(lambda: ok(community.http.get(path))["status"] != "running", "the backtest")
    return ok(community.http.get(path))


def results(community, path, **params):
    return ok(community.http.get(f"{path}/results", params=params))


def with_past(community, count):
    """Allowed comments, stored directly because posting them would be most of the test's time."""
    verdict = '{"decision": "allow", "scores": {}, "decided_by": "matcher", "ruleset_version": 1}'
    community.stack.sql(
        f"""
        INSERT INTO comments (community, id, author, text, status, verdict)
        SELECT $1, n, 'ann', $1 || ' pear ' || n, 'published', '{verdict}'
        FROM generate_series(1, $2) AS n
        """,
        community.id,
        count,
    )
    return community


def test_a_backtest_shows_what_would_change_and_changes_nothing(stack):
    community = stack.community(APPLE)
    ids = [community.post(text)["id"] for text in ("An apple", "A pear", "A plum", "A ripe pear")]
    community.rule_on(ids[0])
    community.rule_on(ids[1], "fruit")
    community.rule_on(ids[2], "fruit")

    path = start(community, rules=[PEAR])
    backtest = ended(community, path)

    assert (backtest["status"], backtest["done"], backtest["total"]) == ("finished", 4, 4)
    after = {"rulings": 3, "agreed": 2, "missed": 1, "false_alarms": 0}
    assert backtest["summary"] == {
        "changed": 3,
        "failures": 0,
        "shifts": [
            {"before": "allow", "after": "block", "comments": 2},
            {"before": "warn", "after": "allow", "comments": 1},
        ],
        "agreement_before": {"rulings": 3, "agreed": 0, "missed": 2, "false_alarms": 1},
        "agreement_after": after,
        "rules": {
            "fruit": {"flagged_before": 1, "flagged_after": 2, "unassessed": 0, "agreement": after}
        },
    }
    first = results(community, path, limit=2)
    (last,) = results(community, path, cursor=first["next"])["items"]
    assert [each["id"] for each in first["items"]] == [ids[3], ids[1]]
    decisions = [last[side]["decision"] for side in ("before", "after", "ruling")]
    assert (last["text"], decisions) == ("An apple", ["warn", "allow", "allow"])
    assert [each["id"] for each in results(community, path, show="disagreeing")["items"]] == [
        ids[2]
    ]
    assert community.comment(ids[3])["status"] == "published"
    assert ended(community, start(community, only_ruled=True, comments=2))["total"] == 2


def test_a_draft_gets_no_credit_for_repeating_the_ruling_it_was_taught(stack):
    community, text = stack.community(PLOT), "The butler poisons the duke in the last episode."
    community.rule_on(community.post(text)["id"], "plot")
    assert community.check(text)["decision"] == "warn"

    taught = ended(community, start(community))
    written = ended(community, start(community, rules=[PLOT | {"violating": [text]}]))

    assert taught["summary"]["agreement_after"]["missed"] == 1
    assert written["summary"]["agreement_after"]["agreed"] == 1


def test_results_keep_the_text_that_the_draft_saw(stack):
    community = stack.community(APPLE)
    comment = community.post("A pear")
    path = start(community, rules=[PEAR])
    ended(community, path)

    ok(community.http.put(f"/comments/{comment['id']}", json={"text": "A plum"}))

    assert results(community, path)["items"][0]["text"] == "A pear"


def test_comments_with_images_are_left_out(stack):
    community = with_past(stack.community(APPLE), 2)
    query = "UPDATE comments SET images = '[{}]' WHERE community = $1 AND id = '1'"
    stack.sql(query, community.id)

    assert ended(community, start(community))["total"] == 1


def test_a_backtest_belongs_to_its_community_and_only_ten_are_kept(stack):
    community, other = stack.community(APPLE), stack.community(APPLE)
    paths = [start(community) for _ in range(11)]

    assert len(ok(community.http.get("/backtests"))["items"]) == 10
    assert ended(community, paths[-1])["status"] == "finished"
    problem(community.http.get(paths[0]), 404)
    problem(other.http.get(f"{paths[-1]}/results"), 404)
    problem(other.http.post(f"{paths[-1]}/cancel"), 404)


def test_a_stalled_backtest_holds_up_nobody_and_can_be_cancelled(llm_stack, stand_in):
    slow, other = with_past(llm_stack.community(APPLE), 40), with_past(llm_stack.community(), 3)
    release = threading.Event()

    def is_slows(request):
        return (request.comment or "").startswith(f"{slow.id} ")

    stand_in.respond = lambda r: (
        script.hang(release, script.digit(1)) if is_slows(r) else script.digit(1)
    )
    try:
        path = start(slow, rules=[PLOT])
        wait_for(lambda: any(map(is_slows, stand_in.requests)), "the first question")

        assert "running" in problem(slow.http.post("/backtests", json={}), 409)
        assert llm_stack.community(PLOT).post(unique("live"))["verdict"]["decided_by"] == "llm"
        assert ended(other, start(other, rules=[PEAR]))["summary"]["changed"] == 3
        assert len({r.comment for r in stand_in.requests if is_slows(r)}) <= 4
        assert ok(slow.http.post(f"{path}/cancel"))["status"] == "cancelled"
    finally:
        release.set()
    again = ended(slow, start(slow, rules=[PLOT], comments=2))
    assert again["summary"]["rules"]["plot"]["flagged_after"] == 2
    assert ok(slow.http.get(path))["done"] == 0


def test_a_backtest_survives_both_services_being_killed(installation, tmp_path):
    services, environment = ("gateway", "judge"), {"COMITY_RECLAIM_SECONDS": "1"}
    with Stack(installation, tmp_path, services, environment) as stack:
        community = with_past(stack.community(APPLE), 600)
        path = start(community, rules=[PEAR])
        wait_for(lambda: ok(community.http.get(path))["done"], "some progress")
        for service in services:
            stack.kill(service)
        assert stack.sql("SELECT status FROM backtests")[0]["status"] == "running"
        for service in services:
            stack.start(service)
        stack.ready()

        backtest = ended(community, path)

    assert backtest["status"] == "finished"
    assert (backtest["total"], backtest["done"], backtest["summary"]["changed"]) == (600, 600, 600)
