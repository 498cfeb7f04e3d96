"""`comity eval`: its figures, its reading of labels, and its use of an LLM."""

import json

import pytest

from tests.support import scripted_llm
from tests.support.command import CASINO_RULE, run_comity
from tests.support.scripted_llm import ScriptedLlm

# The word list catches two of three violations, and one of four harmless comments.
LABELLED = """\
text,label
join our casino,1
casino bonus,1
poker night,1
Casino Royale is a fine film,0
good morning,0
good evening,0
good night,0
"""
TWO_RULES = CASINO_RULE + "- {id: cards, text: No poker., words: [poker]}\n"
SPOILERS = {
    "rules.yaml": "- {id: plot, text: Do not give away the plot.}",
    "c.csv": "text,label,parent\n"
    "The captain dies at the end,1,How is it?\n"
    "It was the butler all along,1,Who did it?\n"
    "My battery dies too fast,0,\n"
    "I loved the music in this one,0,\n",
}


@pytest.fixture
def evaluate(tmp_path):
    def evaluate(content, options="--format json", rules=CASINO_RULE):
        line = f"eval c.csv --rules rules.yaml {options}"
        return run_comity(tmp_path, line, {"c.csv": content, "rules.yaml": rules})

    return evaluate


def test_figures_match_those_worked_out_by_hand(evaluate):
    report = json.loads(evaluate(LABELLED).out)
    words = report["rules"]["words"]
    assert (words["precision"], words["recall"]) == (2 / 3, 2 / 3)
    # Of 12 pairs, 6 are in the right order and 5 are tied.
    assert words["auc"] == 8.5 / 12
    assert [mistake["line"] for mistake in words["worst_misses"]] == [4]
    assert [mistake["line"] for mistake in words["worst_false_alarms"]] == [5]
    assert report["tiers"] == {"matcher": 1}


def test_table_shows_figures_tiers_and_mistakes(evaluate):
    shown = " ".join(evaluate(LABELLED, "").out.split())
    assert "words 7 3 0.667 0.667 0.708 1 1" in shown
    assert "Settled by: matcher 100.0%" in shown
    assert "Worst misses: words line 4 0.00 poker night" in shown


@pytest.mark.parametrize(
    ("yes", "no", "options"),
    [
        ("TRUE", "False", ""),
        ("Yes", "no", ""),
        ("1.0", "0.0", ""),
        ("words", "none", ""),
        ("spam", "ham", ""),
        ("2", "1", "--positive 2"),
    ],
)
def test_labels_are_read_however_they_are_spelled(evaluate, yes, no, options):
    result = evaluate(f"Text;LABEL\ncasino;{yes}\nhello;{no}\n", f"--format json {options}")
    words = json.loads(result.out)["rules"]["words"]
    assert (words["labelled"], words["violating"], words["auc"]) == (2, 1, 1)


@pytest.mark.parametrize(
    ("content", "options"),
    [
        ("text,words,cards\ncasino,1,0\npoker,0,1\nhello,0,0\n", ""),
        ("text,a,b\ncasino,1,0\npoker,0,1\nhello,0,0\n", "--label words=a --label cards=b"),
        ("text,label\ncasino,words\npoker,cards\nhello,ok\n", ""),
    ],
)
def test_each_rule_can_have_its_own_labels(evaluate, content, options):
    rules = json.loads(evaluate(content, f"--format json {options}", TWO_RULES).out)["rules"]
    found = {rule: (each["violating"], each["recall"]) for rule, each in rules.items()}
    assert found == {"words": (1, 1), "cards": (1, 1), "any rule": (2, 1)}


def test_figure_that_the_labels_cannot_give_is_null(evaluate):
    words = json.loads(evaluate("text,label\nhello,0\nbye,0\n").out)["rules"]["words"]
    assert [words[figure] for figure in ("precision", "recall", "auc")] == [None] * 3


def test_blank_or_unclear_label_is_never_taken_for_harmless(evaluate):
    result = evaluate(LABELLED + "casino night,\ncasino day,maybe\n")
    report = json.loads(result.out)
    assert (report["comments"], report["skipped_rows"], report["broken_rows"]) == (7, 1, 1)
    assert result.status == 1
    assert 'line 10: the label "maybe"' in result.err


@pytest.mark.parametrize(
    ("content", "problem"), [("id,text\n1,hello\n", "--label-column"), ("", "no labelled comments")]
)
def test_file_with_no_labels_is_refused(evaluate, content, problem):
    result = evaluate(content)
    assert (result.status, result.out) == (1, "")
    assert problem in result.err


def test_llm_that_is_set_settles_what_the_embedded_tiers_cannot(tmp_path):
    line = "eval c.csv --rules rules.yaml --parent-column parent --format json"
    with ScriptedLlm(lambda request: scripted_llm.digit("dies" in request.comment)) as llm:
        report = json.loads(run_comity(tmp_path, line, SPOILERS, environment=llm.environment).out)
    plot = report["rules"]["plot"]
    assert (report["tiers"], plot["precision"], plot["recall"]) == ({"llm": 1}, 0.5, 0.5)
    assert {request.parent for request in llm.requests} == {"How is it?", "Who did it?", None}


def test_llm_failure_is_reported_and_not_hidden_in_the_figures(tmp_path):
    line = "eval c.csv --rules rules.yaml --format json"
    with ScriptedLlm(lambda request: scripted_llm.error(401)) as llm:
        result = run_comity(tmp_path, line, SPOILERS, environment=llm.environment)
    assert json.loads(result.out)["failures"] == 4
    assert result.status == 1
    assert "4 comments got no answer from the LLM" in result.err


def test_rule_that_is_not_ready_says_so(tmp_path):
    result = run_comity(tmp_path, "eval c.csv --rules rules.yaml", SPOILERS)
    assert 'Rule "plot" is not ready' in result.err
    assert "Not assessed, so scored by a guess: plot 4" in result.out


def test_word_entry_that_is_a_pasted_list_is_warned_of(tmp_path):
    files = {"c.csv": LABELLED, "rules.yaml": '- {id: bets, text: Ban, words: ["casino, poker"]}'}
    result = run_comity(tmp_path, "eval c.csv --rules rules.yaml", files)
    assert 'Rule "bets": Warning: the entry “casino, poker” looks like a pasted list' in result.err
