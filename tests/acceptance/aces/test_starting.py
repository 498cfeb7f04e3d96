from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.support import scripted_llm
from tests.support.aces import CLUSTER, RUDE, Post, crowd
from tests.support.members import add_members
from tests.support.review import report
from tests.support.stack import ok, problem

RECIPE = "Whisk two eggs, add flour, and bake for an hour."


def view(post, **body):
    return ok(post.http.post(f"{post.path}/views", json=body))["evaluation"]


def test_asking_many_times_at_once_starts_one_evaluation(stack):
    post = Post(crowd(stack))
    assert "has not been evaluated" in problem(post.http.get(f"{post.path}/evaluation"), 404)
    with ThreadPoolExecutor(6) as pool:
        list(pool.map(lambda _: post.start(), range(6)))
    assert len(post.asked()) == 2
    assert len(post.community.events("evaluation.started")) == 1


def test_removed_post_cannot_be_evaluated(stack):
    post = Post(crowd(stack, RUDE | {"action": "block"}), "You nincompoop.")
    response = post.http.post(f"{post.path}/evaluation", json={"cluster": CLUSTER})
    assert problem(response, 409) == "a removed comment cannot be evaluated"


def test_author_is_never_drawn(stack):
    community = stack.community(aces={"panel": 1})
    (author,) = add_members(community, 1, "native", clusters=[CLUSTER])
    add_members(community, 1, "volunteer", volunteer=True)
    assert "too few natives" in Post(community, author=author).start().ended()["cause"]


def test_enough_reports_start_it_in_the_authors_cluster(stack):
    post = Post(crowd(stack, spare=1, start={"reports": 2}), author="native-0")
    report(post.community, {"id": post.id}, "bob")
    problem(post.http.get(f"{post.path}/evaluation"), 404)
    report(post.community, {"id": post.id}, "cat")
    assert (post.evaluation["trigger"], post.evaluation["cluster"]) == ("reports", CLUSTER)


def test_traction_is_measured_against_the_communitys_other_posts(stack):
    community = crowd(stack)
    for _ in range(10):
        assert view(Post(community), counts={CLUSTER: 500}) is None
    post = Post(community)
    for _ in range(2):
        assert view(post, counts={CLUSTER: 4_999}) is None
    started = view(post, counts={CLUSTER: 10, "games": 1})
    assert (started["trigger"], started["cluster"]) == ("traction", CLUSTER)


def test_spread_across_clusters_starts_it(stack):
    post = Post(crowd(stack))
    started = view(post, counts={"games": 300, "cars": 250, CLUSTER: 250}, cluster=CLUSTER)
    assert (started["trigger"], started["cluster"]) == ("spread", CLUSTER)


def test_cleared_post_is_evaluated_again_once_edited_and_by_other_members(stack):
    post = Post(crowd(stack)).start()
    post.finish(lambda _: {"trust": "yes"})
    assert view(post, counts={CLUSTER: 5_000})["outcome"] == "trusted"
    ok(post.http.put(post.path, params={"wait": 60}, json={"text": "It cures cancer too."}))
    assert view(post)["stage"] == 1
    assert not {asked.member for asked in post.asked()} & {a.member for a in post.answered}


def test_viewers_are_drawn_before_other_natives(stack):
    post = Post(crowd(stack, spare=200, first_panel=4))
    viewers = {"native-3", "native-50", "native-199"}
    view(post, viewers=[*viewers, "volunteer-1", "a-stranger"])
    natives = {asked.member for asked in post.start().asked() if asked.is_native}
    assert viewers < natives
    assert len(natives) == 4


@pytest.fixture
def screened(llm_stack, stand_in):
    """A recipe in a community whose stand-in LLM finds a claim in nothing."""
    stand_in.respond = lambda _: scripted_llm.digit(0)
    return Post(crowd(llm_stack), RECIPE)


def test_llm_screens_out_automatic_starts_but_not_requests(screened):
    view(screened, counts={CLUSTER: 5_000})
    assert screened.ended()["outcome"] == "no_claim"
    assert view(screened, counts={CLUSTER: 9_000})["outcome"] == "no_claim"
    assert screened.community.events("task") == []
    assert len(screened.start().asked()) == 2


@pytest.mark.parametrize("reply", [scripted_llm.digit(1), scripted_llm.refusal()])
def test_post_goes_on_when_the_llm_finds_a_claim_or_fails(screened, stand_in, reply):
    stand_in.respond = lambda _: reply
    view(screened, counts={CLUSTER: 5_000})
    assert len(screened.asked()) == 2
