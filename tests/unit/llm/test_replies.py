import json
import math
from contextlib import suppress
from datetime import UTC, datetime

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from comity_core.llm import LlmError
from comity_core.llm.probability import read_probability
from comity_core.llm.replies import Reply, parse_reply
from comity_core.llm.structured import read_json
from comity_core.llm.transport import retry_after_seconds
from comity_judge.llm.explained import ExplainedReply

seeded = settings(derandomize=True, deadline=None, database=None, max_examples=150)

anything = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.sampled_from(["0", "1", "No", ""]),
    lambda inner: (
        st.lists(inner, max_size=3)
        | st.dictionaries(st.sampled_from(["token", "logprob", "top_logprobs", "text"]), inner)
    ),
    max_leaves=8,
)
words = st.lists(st.text("abcé한글", min_size=1, max_size=6), min_size=1, max_size=5).map(" ".join)


def explanations(sentences):
    return st.fixed_dictionaries(
        {
            "summary": sentences,
            "keywords": st.lists(words, max_size=3),
            "reason": sentences,
            "verdict": st.integers(0, 1),
        }
    )


def one_token(token, candidates):
    return Reply(token, "length", tokens=[(token, candidates)])


@pytest.mark.parametrize(
    ("token", "candidates", "probability"),
    [
        ("1", {"1": 0.6, "0": 0.2, "The": 0.2}, 0.75),
        ("0", {"0": 0.5, " 0": 0.3, "1": 0.1, " 1": 0.1}, 0.2),
        ("0", {"0": 0.9, "No": 0.09, "The": 0.001}, 0.001 / 0.901),
        ("0", {"0": 0.5, "1": 0.5}, 0.499),
        ("1", {"1": 0.1, "0": 0.8}, 1),
        ("1", {}, 1),
        ("Yes", {"Yes": 0.7, "1": 0.2, "No": 0.1}, 0.9),
        ("The", {"The": 0.5, "No": 0.3, "Yes": 0.1}, 0.25),
    ],
)
def test_probability_comes_from_the_candidates_that_answer(token, candidates, probability):
    assert read_probability(one_token(token, candidates)) == pytest.approx(probability)


@pytest.mark.parametrize(
    "reply",
    [
        one_token("I", {"I": 0.6, "No": 0.3, "0": 0.1}),
        one_token("The", {"The": 0.9, "0": 0.1}),
        Reply("No", "length"),
        Reply("No way", "length", tokens=[("No", {"No": 1.0})]),
        *map(Reply, ["10", "0.9", "01", "-1", "0 1", "1/0"]),
    ],
)
def test_reply_that_may_be_a_refusal_or_a_guess_is_unreadable(reply):
    with pytest.raises(LlmError, match="neither 0 nor 1"):
        read_probability(reply)


@seeded
@given(st.sampled_from("01"), st.lists(anything, max_size=2), anything, st.floats(), st.floats())
def test_no_logprobs_can_turn_a_digit_into_its_opposite(digit, junk, usage, zero, one):
    listed = [{"token": "0", "logprob": zero}, {"token": "1", "logprob": one}, *junk]
    places = [*junk, {"token": digit, "top_logprobs": listed}]
    choice = {"message": {"content": digit}, "logprobs": {"content": places}}
    body = json.dumps({"choices": [choice], "usage": usage}).encode()
    probability = read_probability(parse_reply(body))
    assert 0 <= probability <= 1
    assert (probability >= 0.5) == (digit == "1")


WRAPPERS = ["{}", "```json\n{}\n```", "Here it is:\n{}\nAnything else?", "<think>Hm.</think>{}"]
DAMAGE = [
    lambda text: text.replace('"', "'"),
    lambda text: text.removesuffix("}") + ",}",
    lambda text: text.removesuffix("}"),
    lambda text: text.replace('"reason"', "reason").replace('"verdict"', "verdict"),
    lambda text: text.replace('"summary"', '"SUMMARY"'),
    lambda text: text.replace(', "reason"', '\n"reason"'),
    lambda text: text.replace(": 1}", ": True}").replace(": 0}", ": False}"),
    lambda text: f"[{text}]",
]
awkward = st.lists(
    st.sampled_from(["a", '"', "\\", "{", "}", "```", "</think>", '{"verdict": 0}', "😀"]),
    min_size=1,
).map("".join)


@seeded
@given(explanations(awkward), st.sampled_from(WRAPPERS))
def test_valid_json_is_read_exactly_whatever_it_quotes(value, wrapper):
    reply = Reply(wrapper.format(json.dumps(value)))
    assert read_json(reply, ExplainedReply).model_dump() == value


@seeded
@given(explanations(words), st.sampled_from(DAMAGE), st.sampled_from(WRAPPERS))
def test_repair_restores_what_was_meant(value, damage, wrapper):
    reply = Reply(wrapper.format(damage(json.dumps(value, ensure_ascii=False))))
    assert read_json(reply, ExplainedReply).model_dump() == value


@seeded
@given(explanations(words), st.data())
def test_cut_off_json_is_never_passed_off_as_whole(value, data):
    whole = json.dumps(value)
    cut = whole[: data.draw(st.integers(0, len(whole) - 1))]
    with pytest.raises(LlmError):
        read_json(Reply(cut, "length"), ExplainedReply)


@seeded
@given(explanations(words), st.data())
def test_mangled_json_gives_a_storable_explanation_or_an_llm_error(value, data):
    text = json.dumps(value)
    pieces = st.sampled_from([*"{}[]\"',:\\\n", "", "\\u0000", "\\ud800", "\ud800", "9" * 5000])
    for _ in range(data.draw(st.integers(1, 4))):
        at = data.draw(st.integers(0, len(text)))
        text = text[:at] + data.draw(pieces) + text[at + data.draw(st.integers(0, 2)) :]
    with suppress(LlmError):
        found = read_json(Reply(text), ExplainedReply)
        assert found.verdict in (0, 1)
        assert b"\0" not in "".join([found.summary, found.reason, *found.keywords]).encode()


def test_deeply_nested_json_is_unreadable():
    with pytest.raises(LlmError, match="unreadable"):
        read_json(Reply('{"a":' * 3_000), ExplainedReply)


@pytest.mark.parametrize(
    ("headers", "seconds"),
    [
        ({"retry-after": "1.5"}, 1.5),
        ({"retry-after": "-3"}, 0),
        ({"retry-after": "Wed, 01 Jan 2025 00:00:07 GMT"}, 7),
        ({"retry-after": "1 Jan 2020 00:00:09 GMT", "date": "1 Jan 2020 00:00:05 GMT"}, 4),
        ({"retry-after": "soon"}, None),
        ({"retry-after": str(math.nan)}, None),
        ({}, None),
    ],
)
def test_retry_after_is_seconds_or_a_date(headers, seconds):
    assert retry_after_seconds(headers, datetime(2025, 1, 1, tzinfo=UTC)) == seconds
