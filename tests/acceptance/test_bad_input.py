import json

import pytest

from tests.support.stack import ok, problem, unique

FRUIT = {"id": "fruit", "text": "No fruit.", "words": ["apple"]}


@pytest.fixture(scope="module")
def community(stack):
    return stack.community(FRUIT, "civility")


def comment(**fields):
    return json.dumps({"id": "bad", "author": "ann", "text": "Hello", **fields}).encode()


BAD_COMMENTS = {
    "cut off": (b'{"id": "bad", "text": ', 400, "not valid JSON"),
    "nested": (b"[" * 100_000, 400, "nested too deeply"),
    "nested in a field": (b'{"text":' + b'{"a":' * 400 + b"1" + b"}" * 401, 422, "text"),
    "not UTF-8": (b'{"text": "\xff\xfe\xfa"}', 400, "UTF-8"),
    "huge number": (b'{"id": ' + b"9" * 5_000 + b"}", 400, "number"),
    "no body": (b"", 422, "body"),
    "null": (b"null", 422, "body"),
    "a list": (b"[]", 422, "body"),
    "NUL": (comment(text="a\x00b"), 422, "text: must not contain the NUL"),
    "NUL in the parent": (comment(context={"parent": "\x00"}), 422, "context.parent"),
    "surrogate": (comment(text="a\ud800"), 422, "text: must not contain a lone surrogate"),
    "surrogate in the author": (comment(author="\udfff"), 422, "author"),
    "surrogate in a name": (comment(**{"\ud800": 1}), 422, ""),
    "empty": (comment(text=""), 422, "text"),
    "blank": (comment(text=" \n"), 422, "text: must not be blank"),
    "a number": (comment(text=5), 422, "text"),
    "too long": (comment(text="a" * 100_001), 422, "100000"),
    "too large": (comment(text="a" * 11_000_000), 413, "10 MB"),
    "a typo": (comment(contxt={}), 422, "contxt"),
    "a slash in the id": (comment(id="a/b"), 422, "id"),
}


@pytest.mark.parametrize(("body", "status", "cause"), BAD_COMMENTS.values(), ids=BAD_COMMENTS)
def test_a_bad_comment_is_refused_with_its_cause_and_not_stored(community, body, status, cause):
    assert cause in problem(community.http.post("/comments", content=body), status)
    assert community.http.get("/comments/bad").status_code == 404


@pytest.mark.parametrize(
    ("rules", "cause"),
    [
        ([{"preset": "niceness"}], 'rules[0].preset: unknown preset "niceness"'),
        ([FRUIT, {"id": "p", "text": "t", "patterns": ["(?<=a)b"]}], "rules[1].patterns[0]"),
        ([FRUIT, FRUIT], 'the id "fruit"'),
        ([{"id": "r"}], '"text"'),
        ([FRUIT | {"action": "ban"}], "rules[0].action"),
        ([FRUIT | {"threshold": 1.5}], "rules[0].threshold"),
        ([FRUIT | {"threshold": float("nan")}], "rules[0].threshold"),
        ([FRUIT | {"id": f"r{n}"} for n in range(101)], "at most 100"),
        ([FRUIT | {"allowed": [f"e{n}" for n in range(5_001)]}], "5000"),
    ],
)
def test_bad_rules_are_refused_and_create_nothing(stack, rules, cause):
    path = f"/v1/communities/{unique('bad')}"

    assert cause in problem(stack.admin.put(path, content=json.dumps({"rules": rules})), 422)
    assert stack.admin.get(path).status_code == 404


@pytest.mark.parametrize(
    ("path", "status"),
    [
        ("/comments/%00", 422),
        ("/comments/%ED%A0%80", 404),
        ("/comments/c?wait=nan", 422),
        ("/comments/c?wait=-1", 422),
        ("/events?cursor=99999999999999999999", 422),
        ("/events?type=%00", 422),
        ("/nowhere", 404),
    ],
)
def test_a_bad_address_gets_a_problem_document(community, path, status):
    assert problem(community.http.get(path), status)


def test_a_body_with_no_stated_length_is_limited_too(community):
    chunks = (b" " * 1_000_000 for _ in range(12))

    assert "10 MB" in problem(community.http.post("/checks", content=chunks), 413)


def test_a_batch_names_its_bad_item_and_its_limit(community):
    def batch(items):
        return problem(community.http.post("/checks/batch", json={"items": items}), 422)

    assert "items[1].text" in batch([{"text": "Hi"}, {"text": ""}])
    assert "at most 100" in batch([{"text": "Hi"}] * 101)


def test_the_longest_text_is_judged_to_its_end(community):
    text = "Fine day. " * 9_999 + "😀 an apple"

    (violation,) = community.post(text)["verdict"]["violations"]
    assert violation["spans"] == [{"start": 99_995, "end": 100_000}]


def test_hostile_text_is_stored_as_text_and_never_logged(community):
    text = "'); DROP TABLE comments; -- <script>\u202e {0} %s $1 unlogged-marker"

    assert community.post(text, id="it's?#%", author=text)["text"] == text
    assert ok(community.http.get("/comments/it's%3F%23%25"))["author"] == text
    assert "unlogged-marker" not in community.stack.log


def test_a_wrong_shape_is_named_without_a_python_class(stack):
    refusal = stack.admin.post("/v1/moderations", json={"input": [{"type": "text"}, "a"]})

    assert refusal.json()["error"]["message"] == "input[1]: must be an object"
