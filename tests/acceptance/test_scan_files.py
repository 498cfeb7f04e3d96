"""`comity scan` reads files as people save them, and names the line of what it cannot read."""

import csv
import io
import json

import pytest

from tests.support.command import CASINO_RULE, run_comity

WESTERN = ["Best casino in town", "Lovely café; naïve décor, too", 'She said "no"\nand left']
KOREAN = ["우리 카지노에 놀러 오세요", "오늘 경기 재미있었어요"]


def table(texts, header=("id", "text"), **dialect):
    file = io.StringIO()
    csv.writer(file, **dialect).writerows([header, *enumerate(texts, start=1)])
    return file.getvalue()


def json_lines(*objects):
    return "".join(json.dumps(each) + "\n" for each in objects)


@pytest.fixture
def scan(tmp_path):
    def scan(name, content, options=""):
        line = f"scan {name} --rules rules.yaml --format jsonl {options}"
        return run_comity(tmp_path, line, {name: content, "rules.yaml": CASINO_RULE})

    return scan


@pytest.mark.parametrize(
    ("encoding", "texts"),
    [
        *((name, WESTERN + KOREAN) for name in ("utf-8", "utf-8-sig", "utf-16", "utf-32")),
        *((name, WESTERN) for name in ("utf-16-le", "utf-16-be", "cp1252")),
        ("cp949", KOREAN),
    ],
)
def test_encoding_is_detected(scan, encoding, texts):
    result = scan("c.csv", table(texts).encode(encoding))
    assert (result.status, result.texts) == (0, texts)


def test_legacy_encoding_is_detected_long_after_an_ascii_start(scan):
    texts = ["plain words " * 3_000] * 3 + KOREAN
    assert scan("c.csv", table(texts).encode("cp949")).texts == texts


def test_other_code_page_is_asked_for_and_not_guessed(scan):
    texts = ["Спасибо за помощь, всё работает"]
    refused = scan("c.csv", table(texts).encode("cp1251"))
    assert (refused.status, refused.out) == (1, "")
    assert "--encoding" in refused.err
    assert scan("c.csv", table(texts).encode("cp1251"), "--encoding cp1251").texts == texts


LAYOUTS = {
    "semicolons": ("c.csv", table(WESTERN, delimiter=";")),
    "tabs": ("c.tsv", table(WESTERN, delimiter="\t")),
    "tabs named csv": ("c.csv", table(WESTERN, delimiter="\t")),
    "no suffix": ("export", table(WESTERN)),
    "capitals": ("C.CSV", table(WESTERN, ("ID", " Comment Text "))),
    "title": ("c.csv", "Comments, March\r\n\r\n" + table(WESTERN)),
    "title with no gap": ("c.csv", "Comments, March\r\n" + table(WESTERN)),
    "separator hint": ("c.csv", "sep=;\r\n" + table(WESTERN, delimiter=";")),
    "blank rows": ("c.csv", table(WESTERN, lineterminator="\r\n\r\n,\r\n")),
    "carriage returns": ("c.csv", table(WESTERN, lineterminator="\r", quoting=csv.QUOTE_ALL)),
    "joined exports": ("c.csv", table(WESTERN[:1]) + "\ufeff" + table(WESTERN[1:])),
    "unusual name": ("c.csv", table(WESTERN, ("id", "remark"))),
    "no header": ("c.csv", table(WESTERN).split("\r\n", 1)[1]),
    "json lines": ("c.jsonl", json_lines(*({"id": 1, "Body": text} for text in WESTERN))),
    "nested": ("c.jsonl", json_lines(*({"id": 1, "data": {"text": text}} for text in WESTERN))),
}


@pytest.mark.parametrize(("name", "content"), LAYOUTS.values(), ids=LAYOUTS)
def test_layout_is_detected(scan, name, content):
    result = scan(name, content)
    assert (result.status, result.texts) == (0, WESTERN)


def test_comment_that_is_a_column_name_is_no_header(scan):
    assert scan("c.csv", "author,body\nann,text\nbob,hello\n").texts == ["text", "hello"]


def test_plain_text_keeps_its_commas_and_quotation_marks(scan):
    texts = ["Well, no", '"Yes, perhaps', "Fine, thanks"]
    assert scan("c.txt", "\n\n".join(texts)).texts == texts


def test_quotation_marks_in_unquoted_tsv_do_not_join_rows(scan):
    result = scan("c.tsv", 'id\ttext\n1\t"Never\n2\tcasino\n3\tagain"\n')
    assert result.texts == ['"Never', "casino", 'again"']


def test_unclear_text_column_is_asked_for_by_name(scan):
    content = "first,second\nwhat a day it was,see you all there\nnot much to add,it is a casino\n"
    refused = scan("c.csv", content)
    assert refused.status == 1
    assert '--text-column (the columns are "first", "second")' in refused.err
    assert scan("c.csv", content, "--text-column SECOND").texts[1] == "it is a casino"


BROKEN = {
    "extra column": ("c.csv", "id,text\n1,one\n2,a,b\n3,three\n", "3 columns, not 2"),
    "open quote": ("c.csv", 'id,text\n1,one\n2,"two\n3,three\n', "not closed"),
    "nul": ("c.csv", "id,text\n1,one\n2,t\0wo\n3,three\n", "NUL"),
    "too long": ("c.csv", f"id,text\n1,one\n2,{'x' * 100_001}\n3,three\n", "limit is 100,000"),
    "bad bytes": ("c.csv", b"\xef\xbb\xbfid,text\n1,one\n2,\xff\n3,three\n", "not valid utf-8"),
    **{
        name: ("c.jsonl", f'{{"text": "one"}}\n\n{line}\n{{"text": "three"}}\n', problem)
        for name, line, problem in (
            ("cut off", '{"text": "tw', "not valid JSON"),
            ("no text", '{"id": 2}', "no text"),
            ("surrogate", '{"text": "\\ud800"}', "lone surrogate"),
            ("deep", "[" * 100_000, "nested too deeply"),
        )
    },
}


@pytest.mark.parametrize(("name", "content", "problem"), BROKEN.values(), ids=BROKEN)
def test_broken_row_is_named_by_its_line_and_the_rest_are_judged(scan, name, content, problem):
    result = scan(name, content)
    assert (result.status, result.texts) == (1, ["one", "three"])
    assert any(line.startswith("line 3: ") and problem in line for line in result.err.splitlines())


def test_lines_are_counted_through_titles_and_multiline_cells(scan):
    result = scan("c.csv", 'Export\n\nid,text\n7,"two\nlines"\n8,last\n')
    assert [(row["line"], row["id"]) for row in result.rows] == [(4, "7"), (6, "8")]


@pytest.mark.parametrize(
    ("content", "remedy"),
    [(b"PK\x03\x04...", "save the sheet as CSV"), ('[{"text": "one"}]', "JSON Lines")],
)
def test_other_kind_of_file_is_refused_with_a_remedy(scan, content, remedy):
    result = scan("export", content)
    assert (result.status, result.out) == (1, "")
    assert remedy in result.err
