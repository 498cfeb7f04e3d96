"""Seeded fuzzing of what reads files, rules, requests and an LLM's replies.

Each input is a random start, a random piece repeated, and a random end. It may be refused, but only
with the reader's own error. With four times the repeats, it may take about four times the calls and
the memory. Work inside one call into C, such as a regular expression's, is not seen.
"""

import io
import json
import os
import sys
import tracemalloc
from contextlib import suppress
from pathlib import Path
from random import Random

import pytest

from comity_cli.files.comments import CommentFile, Source
from comity_cli.files.labels import Labels
from comity_core.domain.errors import ComityError
from comity_core.domain.fields import parse
from comity_core.domain.rules_file import load_rules
from comity_core.llm import LlmError
from comity_core.llm.probability import read_probability
from comity_core.llm.replies import Reply, parse_reply
from comity_core.llm.structured import read_json
from comity_gateway.api.http.bodies import parse_json
from comity_gateway.community.models import CommunityInput
from comity_judge.llm.explained import ExplainedReply

SEEDS = range(int(os.environ.get("FUZZ_SEEDS", "15")))
REPEATS = 50
MOST_GROWTH = 7
SPARE_CALLS, SPARE_BYTES = 3_000, 300_000

JSON = [
    "{",
    "}",
    "[",
    "]",
    '"',
    '\\"',
    "\\",
    ":",
    ",",
    " ",
    "\n",
    "1",
    "a",
    "null",
    '"a":',
    "\\ud800",
]
TABLE = ['"', '""', ",", '","', "\t", ";", "|", "\n", "\r", "\r\n", " ", "a", "1", "é", "한", "\0"]
YAML = [
    *("- ", ": ", "\n", "\n  ", "[", "]", "{", "}", ",", '"', "'", "a", "&a ", "*a", "<<: ", "? "),
    *("!!", "|", "#", "\t", "---", "words: ", "patterns: ", "id: ", "- preset: spam\n", "\x85"),
]
PROSE = [*JSON, "'", "`", "```json", "<think>", "</think>", "//", "/*", "#", "(", "“", '"summary":']


def reading_a_file(name):
    def read(text):
        file = CommentFile(Source(Path(name)), io.BytesIO(text.encode()), lambda _: None)
        labels = None
        with suppress(ComityError):
            labels = Labels(file.sheet, file.text_column, ["spam"], [], [])
        for comment in file:
            with suppress(ValueError):
                labels and labels.read(comment.cells)

    return read


def read_rules_request(text):
    parse(CommunityInput, parse_json(text.encode()))


def read_completion(text):
    read_probability(parse_reply(text.encode()))


def read_explanation(text):
    read_json(Reply(text), ExplainedReply)


COMPLETION = json.dumps({"choices": [{"message": {"content": "1"}, "logprobs": {"content": [0]}}]})
# The reader, what its inputs are made of, and starts and ends that get them past its first checks.
READERS = {
    "csv": (reading_a_file("a.csv"), TABLE, [("id,text,label\n", ""), ('text,label\n"', '",1\n')]),
    "tsv": (reading_a_file("a.tsv"), TABLE, [("id\ttext\tlabel\n", ""), ("text\t", "\na\t1\n")]),
    "txt": (reading_a_file("a.txt"), TABLE + JSON, [("", "")]),
    "jsonl": (reading_a_file("a.jsonl"), JSON, [('{"text":"', '"}\n'), ('{"text":"a"}\n', "")]),
    "rules": (load_rules, YAML, [("rules:\n", ""), ("- id: a\n  text: b\n  words: [", "]")]),
    "request": (read_rules_request, JSON, [('{"rules":[', "]}"), ('{"rules":[],"name":"', '"}')]),
    "completion": (read_completion, JSON, [COMPLETION.split("0"), COMPLETION.split("1")]),
    "explanation": (read_explanation, PROSE, [("", ""), ('{"summary":"', '"}'), ('{"a":[', "")]),
}


@pytest.fixture(autouse=True)
def _files_exist(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for suffix in ("csv", "tsv", "txt", "jsonl"):
        Path(f"a.{suffix}").touch()


def cost(read, text):
    """The calls made, in Python and into C, and the peak of memory."""
    calls = 0

    def count(_frame, event, _argument):
        nonlocal calls
        calls += event in ("call", "c_call")

    tracemalloc.start()
    sys.setprofile(count)
    try:
        with suppress(ComityError, LlmError):
            read(text)
    finally:
        sys.setprofile(None)
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
    return calls, peak


def assert_linear(read, start, piece, end, repeats=REPEATS):
    with suppress(ComityError, LlmError):
        read(start + piece + end)  # Imports and caches are no part of the cost.
    calls, peak = cost(read, start + piece * repeats + end)
    more_calls, higher_peak = cost(read, start + piece * 4 * repeats + end)
    assert more_calls <= MOST_GROWTH * calls + SPARE_CALLS, (start, piece, end)
    assert higher_peak <= MOST_GROWTH * peak + SPARE_BYTES, (start, piece, end)


@pytest.mark.parametrize(("read", "tokens", "frames"), READERS.values(), ids=READERS)
def test_a_reader_refuses_clearly_and_its_work_grows_with_its_input(read, tokens, frames):
    for seed in SEEDS:
        random = Random(seed)
        before, piece, after = (
            "".join(random.choices(tokens, k=random.randint(least, 5))) for least in (0, 1, 0)
        )
        start, end = random.choice(frames)
        assert_linear(read, start + before, piece, after + end)


def test_a_table_in_which_every_line_reopens_a_quoted_cell_is_read_in_linear_time():
    assert_linear(reading_a_file("a.csv"), "id,text\n", 'a","b\n', "", repeats=300)


def test_the_count_sees_quadratic_work():
    with pytest.raises(AssertionError):
        assert_linear(lambda text: [len(text) for _ in text for _ in text], "", "a", "")
