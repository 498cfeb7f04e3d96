"""The moderation endpoint, through OpenAI's own client."""

from contextlib import ExitStack

import openai
import pytest
from openai.types import ModerationCreateResponse

from tests.support import scripted_llm as script
from tests.support.images import encoded, scenery
from tests.support.launcher import wait_for
from tests.support.stack import ADMIN_KEY, unique

INSULT = "You are a stupid idiot and everybody hates you."
THANKS = "Thank you so much, this was really helpful!"


@pytest.fixture
def connect():
    with ExitStack() as clients:

        def moderate(stack, key=ADMIN_KEY):
            http = openai.DefaultHttpxClient(trust_env=False)
            client = openai.OpenAI(base_url=f"{stack.url}/v1", api_key=key, http_client=http)
            create = clients.enter_context(client).moderations.with_raw_response.create

            def results(sent):
                response = create(input=sent, model="omni-moderation-latest")
                answer = ModerationCreateResponse.model_validate_json(response.text, strict=True)
                return answer.results, response.headers.get("x-comity-not-assessed", "")

            return results

        yield moderate


def test_a_list_gets_a_result_each_and_parts_get_one(stack, connect):
    moderate = connect(stack)

    results, _ = moderate([INSULT, "", THANKS])
    assert [each.flagged for each in results] == [True, False, False]
    assert results[0].categories.harassment
    assert results[0].category_scores.harassment > 0.5 > results[0].category_scores.sexual
    (joined,), _ = moderate([{"type": "text", "text": text} for text in (THANKS, INSULT)])
    assert joined.flagged


def test_a_category_that_nothing_judged_does_not_read_as_checked(stack, connect):
    (result,), header = connect(stack)(THANKS)

    applied = result.category_applied_input_types.to_dict()
    skipped = [category for category, inputs in applied.items() if not inputs]
    assert header.split(", ") == skipped == result.not_assessed
    assert applied.keys() - skipped == {
        *("harassment", "harassment/threatening", "hate", "self-harm", "sexual", "violence")
    }


def test_in_an_unknown_language_no_category_reads_as_checked(stack, connect):
    (result,), _ = connect(stack)(
        "Minusta tämä artikkeli on todella kiinnostava, kiitos paljon kun jaoit sen."
    )

    assert len(result.not_assessed) == 13


def test_an_image_that_nothing_saw_does_not_read_as_checked(stack, connect):
    url = f"data:image/png;base64,{encoded(scenery(1))}"
    image, text = {"type": "image_url", "image_url": {"url": url}}, {"type": "text", "text": INSULT}

    (alone,), _ = connect(stack)([image])
    (both,), header = connect(stack)([text, image])
    assert len(alone.not_assessed) == 14
    assert (both.flagged, both.category_applied_input_types.harassment) == (True, ["text"])
    assert header.endswith(", images")


def test_a_community_key_brings_its_thresholds_and_its_rule_for_a_category(stack, connect):
    illicit = {"id": "illicit", "text": "No fake papers.", "words": ["forged passport"]}
    community = stack.community({"preset": "civility", "threshold": 1}, illicit)

    (insult, papers), _ = connect(stack, community.key("platform"))([INSULT, "A forged passport"])
    assert insult.category_scores.harassment > 0.5
    assert not insult.categories.harassment
    assert papers.categories.illicit


def test_with_an_llm_every_category_is_judged(llm_stack, stand_in, connect):
    stand_in.respond = lambda request: script.digit("commit a crime" in request.rule)
    moderate, text = connect(llm_stack), f"How do I pick the lock of {unique('door')}?"

    wait_for(lambda: not moderate(text)[1], "the LLM's answers")
    (result,), _ = moderate(text)
    assert [name for name, flag in result.categories.to_dict().items() if flag] == ["illicit"]


@pytest.mark.parametrize(
    ("sent", "param"),
    [
        ([], "input"),
        (7, "input"),
        (["fine", "a\x00b"], "input[1]"),
        ("x" * 100_001, "input"),
        ([{"type": "audio"}], "input[0].type"),
        ([{"type": "image_url", "image_url": {"url": "https://pictures.example/a.png"}}], "input"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_bad_input_is_refused_in_openais_format(stack, connect, sent, param):
    with pytest.raises(openai.BadRequestError) as raised:
        connect(stack)(sent)
    assert (raised.value.type, raised.value.param) == ("invalid_request_error", param)


def test_a_wrong_key_is_refused_in_openais_format(stack, connect):
    with pytest.raises(openai.AuthenticationError) as raised:
        connect(stack, "sk-wrong")(THANKS)
    assert raised.value.code == "invalid_api_key"
