"""Finding past comments."""

import pytest

from comity_gateway.comments.search.grams import ERA_KEYS
from tests.support.review import RULES, edit
from tests.support.stack import ok

TEXTS = {
    "english": "The Unbelievable turnip costs 100% more",
    "korean": "너는진짜바보같은 소리를 하는구나",
    "wide": "ＳＴＲＡＳＳＥ un\u200bbelievable 🙂",
    "plain": "a plain  line\nof text",
    "long": "filler " * 14_000 + "needle",
}


@pytest.fixture(scope="module")
def archive(stack):
    community = stack.community(*RULES)
    for name, text in TEXTS.items():
        community.post(text, id=name, author=f"by-{name}")
    stack.community(*RULES).post(TEXTS["english"])
    return community


def found(community, **params):
    return [each["id"] for each in ok(community.http.get("/comments", params=params))["items"]]


@pytest.mark.parametrize(
    ("params", "expected"),
    [
        ({"q": "believ"}, ["wide", "english"]),
        ({"q": "TURNIP believ"}, ["english"]),
        ({"q": "바보"}, ["korean"]),
        ({"q": "짜"}, ["korean"]),
        ({"q": "straße"}, ["wide"]),
        ({"q": "🙂"}, ["wide"]),
        ({"q": "%"}, ["english"]),
        ({"q": '"line of"'}, ["plain"]),
        ({"q": '"of line"'}, []),
        ({"q": "needle"}, ["long"]),
        ({"q": "believ", "status": "published"}, ["wide"]),
        ({"status": "removed"}, ["english"]),
        ({"rule": "banned"}, ["english"]),
        ({"author": "by-korean"}, ["korean"]),
        ({"id": "plain"}, ["plain"]),
        ({"until": "2020-01-01"}, []),
    ],
)
def test_search_finds_exactly_what_matches(archive, params, expected):
    assert found(archive, **params) == expected


def test_search_follows_an_edit_at_once(community):
    comment = community.post("Carrots.")
    assert found(community, q="carrot") == [comment["id"]]
    edit(community, comment, "Parsnips.")
    assert (found(community, q="carrot"), found(community, q="snip")) == ([], [comment["id"]])


def test_pages_cross_eras_without_gaps_or_repeats(stack, community):
    ids = []
    for _ in range(3):
        stack.sql("SELECT max(nextval('comments_key_seq')) FROM generate_series(1, $1)", ERA_KEYS)
        ids += [community.post(f"A radish, number {n}.")["id"] for n in range(3)]
        community.post("A leek.")
    seen, params = [], {"q": "radish", "limit": 2}
    while True:
        page = ok(community.http.get("/comments", params=params))
        seen += [each["id"] for each in page["items"]]
        if page["next"] is None:
            break
        params["cursor"] = page["next"]
    assert seen == ids[::-1]
