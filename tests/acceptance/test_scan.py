"""`comity scan`: its rules and its three outputs."""

import csv
import io
import json
import subprocess
import sys

import pytest

from tests.support.command import CASINO_RULE, run_comity

RULES = {"rules.yaml": CASINO_RULE}
COMMENTS = {"c.txt": "Good morning\nBest c4s1n0 in town\nCall her on +1 202 555 0143\n"}


def test_command_prints_one_object_a_comment_and_nothing_else(tmp_path):
    texts = ["You are a pathetic idiot and nobody wants you here.", "Thanks, that fixed it."]
    (tmp_path / "c.txt").write_text("\n".join(texts))
    options = ["--preset", "civility", "--preset", "spam", "--format", "jsonl"]
    command = [sys.executable, "-m", "comity_cli", "scan", "c.txt", *options]
    done = subprocess.run(command, cwd=tmp_path, env={}, capture_output=True, check=True)
    rude, polite = map(json.loads, done.stdout.splitlines())
    assert [rude["text"], polite["text"]] == texts
    assert (rude["decision"], polite["decision"]) == ("warn", "allow")
    assert set(rude["scores"]) == {"civility", "spam"}


def test_presets_and_a_rules_file_combine(tmp_path):
    line = "scan c.txt --rules rules.yaml --preset personal-data --format jsonl"
    rows = run_comity(tmp_path, line, RULES | COMMENTS).rows
    broken = [[violation["rule"] for violation in row["violations"]] for row in rows]
    assert broken == [[], ["words"], ["personal-data"]]
    assert rows[1]["violations"][0]["spans"] == [{"start": 5, "end": 11}]


def test_with_no_rules_named_the_presets_with_a_detector_apply(tmp_path):
    scores = run_comity(tmp_path, "scan c.txt --format jsonl", COMMENTS).rows[0]["scores"]
    assert {"civility", "hate", "spam", "personal-data"} <= set(scores)
    assert "spoilers" not in scores


def test_order_is_kept_across_batches_of_standard_input(tmp_path):
    texts = [f"comment {number}" for number in range(600)]
    line = "scan - --rules rules.yaml --format jsonl"
    assert run_comity(tmp_path, line, RULES, stdin="\n".join(texts).encode()).texts == texts


def test_table_lists_the_flagged_comments_and_sums_up(tmp_path):
    shown = run_comity(tmp_path, "scan c.txt --rules rules.yaml", RULES | COMMENTS).out
    assert "Best c4s1n0 in town" in shown
    assert "Good morning" not in shown
    assert "3 comments: 2 allow (66.7%), 1 block (33.3%)" in shown


def test_foreign_comment_is_marked_as_not_assessed(tmp_path):
    comments = {"c.txt": "Kiitos paljon kaikesta avusta\nyo burrito\n"}
    rows = run_comity(tmp_path, "scan c.txt --preset civility --format jsonl", comments).rows
    assert [[each["rule"] for each in row["unassessed"]] for row in rows] == [["civility"], []]
    assert [row["languages"] for row in rows] == [["und"], ["en"]]


def test_summary_gives_the_share_of_each_language(tmp_path):
    comments = {"c.txt": "Muchas gracias\nBuenos días a todos\nKiitos paljon avusta\nThank you\n"}
    shown = run_comity(tmp_path, "scan c.txt --rules rules.yaml", RULES | comments).out
    assert "Languages: Spanish 50.0%, unknown 25.0%, English 25.0%" in shown


@pytest.mark.parametrize("output", ["table", "jsonl", "csv"])
def test_comment_cannot_drive_the_terminal(tmp_path, output):
    comments = {"c.txt": "casino \x1b[2J \x9b [red]x[/blue]\n"}
    result = run_comity(
        tmp_path, f"scan c.txt --rules rules.yaml --format {output}", RULES | comments
    )
    assert "[red]x[/blue]" in result.out
    assert not {"\x1b", "\x9b"} & set(result.out + result.err)


@pytest.mark.parametrize("formula", ["=1+1", "+1+1", "-1+1", "@SUM(A1)", " =1+1", "＝1+1"])
def test_csv_output_cannot_run_as_a_formula(tmp_path, formula):
    comments = {"c.jsonl": json.dumps({"id": formula, "text": formula})}
    result = run_comity(tmp_path, "scan c.jsonl --rules rules.yaml --format csv", RULES | comments)
    [row] = csv.DictReader(io.StringIO(result.out))
    assert (row["id"], row["text"]) == (f"'{formula.strip()}", f"'{formula}")


def test_csv_output_is_safe_where_semicolons_split_cells(tmp_path):
    comments = {"c.txt": "fine;=1+1"}
    result = run_comity(tmp_path, "scan c.txt --rules rules.yaml --format csv", RULES | comments)
    assert "fine;'=1+1" in result.out


@pytest.mark.parametrize(
    ("arguments", "rules", "problem"),
    [
        ("absent.csv", "", "absent.csv: cannot be read"),
        ("c.txt --preset rudeness", "", 'unknown preset "rudeness"; choose from civility'),
        ("c.txt --rules r.yaml", "rules: []", "has no rules"),
        ("c.txt --rules r.yaml", "- preset: spam\n  acton: block", "known field (line 2)"),
    ],
)
def test_mistake_gets_one_line_that_names_it(tmp_path, arguments, rules, problem):
    result = run_comity(tmp_path, f"scan {arguments}", COMMENTS | {"r.yaml": rules})
    assert (result.status, result.out) == (1, "")
    [line] = result.err.splitlines()
    assert problem in line


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp949"])
def test_rules_file_is_read_in_any_common_encoding(tmp_path, encoding):
    files = {"rules.yaml": CASINO_RULE.encode(encoding), "c.txt": "카지노에 오세요"}
    [row] = run_comity(tmp_path, "scan c.txt --rules rules.yaml --format jsonl", files).rows
    assert row["decision"] == "block"
