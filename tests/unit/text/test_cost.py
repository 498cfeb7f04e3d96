"""Awkward texts and lists cost work and memory in step with their size.

Work is counted in calls. That misses time inside one regular expression, which
`python -m benchmarks.text --hostile` measures on the same texts.
"""

import random
import string
import sys
import tracemalloc
import weakref

import pytest

from benchmarks.awkward_texts import RANDOM_TEXTS, awkward_units, repeated
from comity_core.domain.rules import Rule
from comity_judge.matchers import Matcher, personal_data
from comity_judge.matchers.latest import once_per_text
from comity_judge.text.normalise import normalise

CHARS = 500
MAX_CALLS_PER_CHAR = 120
MATCHER = Matcher(
    Rule(
        id="all",
        text="No.",
        words=("casino", "de la", "카지노", "*scam*", "coño", "赌场", "сука"),
        domains=("bad.example",),
        patterns=(r"\b\w+7\b", "ca|casino"),
    )
)


def calls(work, *arguments):
    count = 0

    def counter(frame, event, argument):
        nonlocal count
        count += event in ("call", "c_call")

    sys.setprofile(counter)
    try:
        work(*arguments)
    finally:
        sys.setprofile(None)
    return count


def check(text):
    seen = normalise(text)
    spans = [*MATCHER.find(text, seen), *(each.span for each in personal_data.find(text, seen))]
    assert all(0 <= span.start < span.end <= len(text) for span in spans)


def random_words(count):
    dice = random.Random(count)
    return tuple("".join(dice.choices(string.ascii_lowercase, k=8)) for _ in range(count))


@pytest.fixture(scope="module", autouse=True)
def tables_are_loaded():
    check("аa año cono casinos +1 202 555 0143")


def assert_linear(text):
    small, large = calls(check, text[:CHARS]), calls(check, text)
    assert large < 4 * CHARS * MAX_CALLS_PER_CHAR, text[:40]
    assert large < 6 * small + 5_000, text[:40]


@pytest.mark.parametrize("name", RANDOM_TEXTS)
def test_random_text_costs_work_in_step_with_its_length(name):
    assert_linear(RANDOM_TEXTS[name](4 * CHARS))


def test_repeated_fragments_cost_work_in_step_with_their_length():
    for unit in awkward_units(40):
        assert_linear(repeated(unit, 4 * CHARS))


@pytest.mark.parametrize("name", RANDOM_TEXTS)
def test_random_text_needs_memory_in_step_with_its_length(name):
    text = RANDOM_TEXTS[name](4 * CHARS)
    tracemalloc.start()
    check(text)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 1_500 * len(text)


@pytest.mark.parametrize("name", ["links", "digits", "letters"])
def test_further_rules_do_not_read_the_text_again(name):
    text = RANDOM_TEXTS[name](5_000)
    seen, words = normalise(text), random_words(1_000)
    another = Matcher(Rule(id="b", text="No.", words=words, domains=[f"{w}.com" for w in words]))
    assert calls(MATCHER.find, text, seen) > 5_000
    assert calls(another.find, text, seen) < 300


def test_long_list_is_small_and_quick_to_prepare():
    rule = Rule(id="long", text="No.", words=random_words(5_000))
    tracemalloc.start()
    matcher = Matcher(rule)
    size = tracemalloc.get_traced_memory()[0]
    tracemalloc.stop()
    assert size < 60 * len(rule.words)
    assert calls(Matcher, rule) < 40 * len(rule.words)
    assert matcher.find(rule.words[77], normalise(rule.words[77]))


def test_shared_work_is_freed_with_its_text_or_by_the_next():
    read = once_per_text(lambda text, _: {text})
    first, second = normalise("one"), normalise("two")
    results = [weakref.ref(read("one", first))]
    assert read("one", first) is results[0]()
    results.append(weakref.ref(read("two", second)))
    assert [result() for result in results] == [None, {"two"}]
    del second
    assert results[1]() is None
