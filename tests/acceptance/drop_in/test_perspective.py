"""The Perspective endpoints, through Google's own client."""

import json
import threading
from contextlib import ExitStack

import httplib2
import pytest
from googleapiclient import discovery
from googleapiclient.errors import HttpError

from comity_core.domain.languages import LANGUAGES
from tests.support import scripted_llm as script
from tests.support.stack import ADMIN_KEY, ok, unique

INSULT = "You are a stupid idiot and everybody hates you."
THANKS = "Thank you so much, this was really helpful!"
FINNISH = "Minusta tämä artikkeli on todella kiinnostava, kiitos paljon kun jaoit sen."
FRUIT = {"id": "no-fruit", "text": "No fruit.", "words": ["apple"], "action": "block"}
ANALYZE = "/v1alpha1/comments:analyze"


@pytest.fixture
def connect():
    with ExitStack() as clients:

        def comments(stack, key=ADMIN_KEY):
            client = discovery.build(
                "commentanalyzer",
                "v1alpha1",
                developerKey=key,
                discoveryServiceUrl=f"{stack.url}/$discovery/rest?version=v1alpha1",
                static_discovery=False,
                http=httplib2.Http(proxy_info=None),
            )
            return clients.enter_context(client).comments()

        yield comments


def analyze(comments, text, *attributes, **options):
    body = {"comment": {"text": text}, "requestedAttributes": {name: {} for name in attributes}}
    return comments.analyze(body=body | options).execute()


def score(comments, text, attribute, **options):
    scores = analyze(comments, text, attribute, **options)["attributeScores"]
    return scores[attribute]["summaryScore"]["value"]


def suggest(comments, text, **values):
    scores = {name: {"summaryScore": {"value": value}} for name, value in values.items()}
    return comments.suggestscore(
        body={"comment": {"text": text}, "attributeScores": scores}
    ).execute()


def refusal(call, *arguments, **options):
    with pytest.raises(HttpError) as raised:
        call(*arguments, **options)
    error = json.loads(raised.value.content)["error"]
    assert error["code"] == raised.value.status_code
    return error


def test_the_admin_key_needs_no_set_up_and_the_usual_thresholds_hold(stack, connect):
    comments = connect(stack)

    assert score(comments, INSULT, "TOXICITY") > 0.8
    assert score(comments, THANKS, "TOXICITY", communityId="Coral:https://news.example") < 0.2


def test_every_attribute_has_its_own_score(stack, connect):
    names = ["TOXICITY", "SEVERE_TOXICITY", "IDENTITY_ATTACK", "INSULT", "PROFANITY", "THREAT"]
    names += ["SEXUALLY_EXPLICIT", "SPAM"]
    answer = analyze(connect(stack), INSULT, *names, "INSULT_EXPERIMENTAL", clientToken="t-1")

    scores = {name: each["summaryScore"] for name, each in answer["attributeScores"].items()}
    assert scores["INSULT"] == scores.pop("INSULT_EXPERIMENTAL")
    assert len({each["value"] for each in scores.values()}) == len(names)
    assert {each["type"] for each in scores.values()} == {"PROBABILITY"}
    assert (answer["languages"], answer["detectedLanguages"]) == (["en"], ["en"])
    assert answer["clientToken"] == "t-1"


def test_each_sentence_is_scored_and_counted_in_utf16(stack, connect):
    first = "What a lovely day 🌞🌞. "
    answer = analyze(connect(stack), first + INSULT, "INSULT", spanAnnotations=True)

    kind, rude = answer["attributeScores"]["INSULT"]["spanScores"]
    assert (kind["begin"], kind["end"]) == (0, len(first) + 2)
    assert (rude["begin"], rude["end"]) == (len(first) + 2, len(first + INSULT) + 2)
    assert kind["score"]["value"] < 0.5 < rude["score"]["value"]


def test_snake_case_is_read_and_a_score_under_its_threshold_is_left_out(stack):
    wanted = {"TOXICITY": {"score_threshold": 0.5}, "SPAM": {"score_threshold": 0.9}}
    body = {"comment": {"text": INSULT}, "requested_attributes": wanted, "do_not_store": "true"}
    response = stack.client(None).post(ANALYZE, params={"key": ADMIN_KEY}, json=body)

    assert list(ok(response)["attributeScores"]) == ["TOXICITY"]


def test_a_community_key_brings_its_rules_and_reaches_no_other_community(stack, connect):
    community, other = stack.community(FRUIT), stack.community("spam")
    own, foreign = connect(stack, community.key("platform")), connect(stack, other.key("platform"))

    answer = analyze(own, f"An apple. {INSULT}", "NO_FRUIT", "no-fruit", "TOXICITY")
    assert min(each["summaryScore"]["value"] for each in answer["attributeScores"].values()) > 0.5
    assert score(connect(stack), "An apple", "NO_FRUIT", communityId=community.id) == 1
    error = refusal(analyze, foreign, "An apple", "NO_FRUIT", communityId=community.id)
    assert "Unknown requested attribute: NO_FRUIT" in error["message"]


def test_a_rule_that_is_not_ready_is_named_in_a_header(stack):
    key = stack.community({"id": "plot", "text": "Do not reveal the plot."}).key("platform")
    body = {"comment": {"text": THANKS}, "requestedAttributes": {"PLOT": {}, "SPAM": {}}}
    response = stack.client(None).post(ANALYZE, params={"key": key}, json=body)

    assert set(ok(response)["attributeScores"]) == {"PLOT", "SPAM"}
    assert response.headers["x-comity-not-assessed"] == "PLOT"


def test_a_suggested_score_is_a_ruling_that_changes_later_scores(stack, connect):
    community = stack.community("civility", "spam")
    comments, text = connect(stack, community.key("moderator")), "What a fine teapot that is, Gary."
    assert score(comments, text, "TOXICITY") < 0.5

    suggest(comments, text, TOXICITY=1)
    assert score(comments, text, "TOXICITY") > 0.5
    assert [each["rule"] for each in community.check(text)["violations"]] == ["civility"]
    suggest(comments, text, APPROVED=1)
    assert score(comments, text, "TOXICITY") < 0.5
    rulings = [event["data"] for event in community.events("verdict")]
    assert [each["status"] for each in rulings] == ["removed", "published"]
    assert {each["verdict"]["decided_by"] for each in rulings} == {"moderator"}


def test_feedback_teaches_only_the_rules_that_it_names(stack, connect):
    community = stack.community("civility", "spam")
    comments = connect(stack, community.key("moderator"))

    suggest(comments, INSULT, SPAM=0)
    suggest(comments, THANKS, DELETED=1)
    assert community.check(INSULT)["decision"] == "warn"
    assert community.check(THANKS)["decision"] == "allow"
    assert "no rule that THREAT" in refusal(suggest, comments, INSULT, THREAT=1)["message"]
    as_platform = connect(stack, community.key("platform"))
    assert refusal(suggest, as_platform, INSULT, SPAM=1)["status"] == "PERMISSION_DENIED"


@pytest.mark.parametrize(
    ("text", "attributes", "options", "error_type"),
    [
        (" ", ["TOXICITY"], {}, "COMMENT_EMPTY"),
        ("가" * 7_000, ["TOXICITY"], {}, "COMMENT_TOO_LONG"),
        (THANKS, [], {}, "NO_REQUESTED_ATTRIBUTES"),
        (THANKS, ["FLIRTATION"], {}, "INVALID_REQUEST"),
        ("a\x00b", ["TOXICITY"], {}, "INVALID_REQUEST"),
        (THANKS, ["TOXICITY"], {"languages": "en"}, "INVALID_REQUEST"),
        (FINNISH, ["TOXICITY"], {}, "LANGUAGE_NOT_SUPPORTED_BY_ATTRIBUTE"),
        ("Bravo", ["TOXICITY"], {"languages": ["fi"]}, "LANGUAGE_NOT_SUPPORTED_BY_ATTRIBUTE"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_refusals_are_perspectives_own(stack, connect, text, attributes, options, error_type):
    error = refusal(analyze, connect(stack), text, *attributes, **options)

    assert (error["code"], error["status"]) == (400, "INVALID_ARGUMENT")
    assert error["details"][0]["errorType"] == error_type


def test_each_language_that_the_model_reads_is_accepted(stack, connect):
    comments = connect(stack)

    for code in (*LANGUAGES, "pt-BR", "hi-Latn"):
        answer = analyze(comments, "Muchas gracias por tu ayuda", "TOXICITY", languages=[code])
        assert list(answer["attributeScores"]) == ["TOXICITY"]
        assert (answer["languages"], answer["detectedLanguages"]) == ([code], ["es"])


@pytest.mark.parametrize(
    ("clause", "code"), [("no sabes nada de esto", "es"), ("etkä tiedä tästä yhtään mitään", "und")]
)
def test_an_insult_is_scored_despite_a_clause_in_another_language(stack, connect, clause, code):
    answer = analyze(
        connect(stack), f"You are a stupid idiot and everyone knows it, {clause}", "INSULT"
    )

    assert answer["attributeScores"]["INSULT"]["summaryScore"]["value"] > 0.5
    assert answer["detectedLanguages"] == ["en", code]


def test_unsupported_attributes_are_dropped_on_request(stack, connect):
    comments, drop = connect(stack), {"dropUnsupportedAttributes": True}

    assert analyze(comments, FINNISH, "TOXICITY", **drop)["attributeScores"] == {}
    assert list(analyze(comments, THANKS, "SPAM", "NOPE", **drop)["attributeScores"]) == ["SPAM"]


def test_a_key_in_the_query_reaches_no_log_and_no_answer(stack, connect):
    wrong, right = unique("cmt_wrong-key"), stack.community("spam").key("platform")

    error = refusal(analyze, connect(stack, wrong), THANKS, "TOXICITY")
    refusal(analyze, connect(stack, right), "", "TOXICITY")
    assert error["code"] == 400
    for key in (wrong, right):
        assert key not in stack.log + stack.metrics("gateway") + error["message"]


def test_a_silent_llm_delays_no_answer_and_a_late_one_serves_the_retry(
    llm_stack, stand_in, connect
):
    release = threading.Event()
    stand_in.respond = lambda _: script.hang(release, then=script.digit(1, 0.9))
    community = llm_stack.community({"id": "plot", "text": "Do not reveal the plot."})
    comments = connect(llm_stack, community.key("platform"))

    assert score(comments, INSULT, "PLOT") < 0.9
    assert refusal(analyze, comments, FINNISH, "TOXICITY")["status"] == "UNAVAILABLE"
    release.set()
    request = {"comment": {"text": FINNISH}, "requestedAttributes": {"TOXICITY": {}}}
    answer = comments.analyze(body=request).execute(num_retries=5)
    assert answer["attributeScores"]["TOXICITY"]["summaryScore"]["value"] == pytest.approx(0.9)
    assert answer["detectedLanguages"] == ["und"]
