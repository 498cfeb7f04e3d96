import re
from collections import Counter

from tests.support.aces import CLUSTER, Post, crowd, say
from tests.support.launcher import wait_for
from tests.support.members import add_members, as_member


def demote(community, members):
    community.stack.sql(
        """
        INSERT INTO track_records (community, member, record)
        SELECT $1, unnest($2::text[]), '{"dissent": 1}'
        ON CONFLICT (community, member) DO UPDATE SET record = excluded.record
        """,
        community.id,
        members,
    )


def test_finished_evaluation_marks_only_those_who_deviated(stack):
    post = Post(crowd(stack, panel=3)).start()
    post.reach(2)
    dissenter = post.asked()[0].member
    post.finish(lambda asked: say(asked, "yes" if asked.member == dissenter else "no"))
    query = "SELECT member FROM track_records WHERE community = $1 AND record['dissent']::float > 0"
    assert stack.sql(query, post.community.id) == [{"member": dissenter}]


def test_demoted_members_are_drawn_less_but_still_drawn(stack):
    community = stack.community(aces={"first_panel": 300, "panel": 1})
    demote(community, add_members(community, 900, "demoted", clusters=[CLUSTER]))
    add_members(community, 900, "native", clusters=[CLUSTER])
    add_members(community, 300, "volunteer", volunteer=True)
    Post(community).start()
    query = "SELECT member FROM tasks WHERE community = $1"
    rows = wait_for(lambda: stack.sql(query, community.id), "the draw")
    drawn = Counter(row["member"].partition("-")[0] for row in rows)
    # About 63 are expected, against 150 with no demotion. The bounds are six deviations out.
    assert 20 < drawn["demoted"] < 106


def test_nothing_that_a_member_or_a_platform_can_read_changes_with_demotion(stack):
    post = Post(crowd(stack, panel=1)).start()
    post.finish()
    community, member = post.community, post.answered[0].member
    owed = "SELECT FROM outbox WHERE payload::jsonb ->> 'community' = $1"
    wait_for(lambda: not stack.sql(owed, community.id), "the workers to be done")
    names = {"community": community.id, "member": member, "comment_id": post.id}
    document = stack.admin.get("/openapi.json")
    paths = [
        path.format(**names)
        for path, methods in document.json()["paths"].items()
        if "get" in methods
        and path.startswith("/v1/")
        and set(re.findall(r"{(\w+)}", path)) <= set(names)
        and "text/event-stream" not in str(methods["get"]["responses"])
    ]
    clients = [as_member(community, member), community.as_role("platform")]

    def read_everything():
        responses = [client.get(stack.url + path) for client in clients for path in paths]
        return {index: r.text for index, r in enumerate(responses) if r.is_success}

    before = read_everything()
    demote(community, [member])
    assert len(before) > 15
    assert read_everything() == before
    assert not re.search(r"demot|track.record|dissent", " ".join([*before.values(), document.text]))
