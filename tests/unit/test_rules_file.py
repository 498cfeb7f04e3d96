import pytest
from hypothesis import given
from hypothesis import strategies as st

from comity_core.domain.errors import InvalidInputError
from comity_core.domain.rules_file import RulesFile, dump_rules, load_rules

ALIAS_FLOOD = "a0: &a0 [x]\n" + "".join(
    f"a{n + 1}: &a{n + 1} [{', '.join([f'*a{n}'] * 10)}]\n" for n in range(9)
)


def test_bare_list_and_mapping_hold_the_same_rules():
    assert load_rules("- preset: spam") == load_rules("rules:\n  - preset: spam")


def test_words_that_yaml_would_convert_stay_text():
    [rule] = load_rules("- {id: w, text: No., words: [no, 007, 1.50, null], shadow: yes}").rules
    assert (rule.words, rule.shadow) == (["no", "007", "1.50", "null"], True)


def test_anchors_share_settings_between_rules():
    rules = load_rules("- &a {preset: spam, action: block}\n- {<<: *a, preset: hate}").rules
    assert (rules[1].preset, rules[1].action) == ("hate", "block")


@pytest.mark.parametrize(
    ("text", "problem"),
    [
        ("", "a list of rules"),
        ("- spam", "must be a mapping"),
        ("- preset: spam\n  action: ban", r"rules\[0\].action.*line 2"),
        ("- preset: spam\n  preset: hate", "line 2.*given twice"),
        ("rules:\n\t- preset: spam", "line 2.*tab"),
        ("- id: a\n  text: No.\n  patterns: ['(']", "RE2.*line 3"),
        ("- preset: spam\n---\n- preset: hate", "second document"),
        ("- !!python/name:int", "tags are not supported"),
        ("- preset: spam\n- text: \x01", "line 2.*forbids"),
        pytest.param("[" * 1_000, "nested too deeply", id="deep"),
        pytest.param(ALIAS_FLOOD, "aliases repeat too much", id="aliases"),
    ],
)
def test_error_names_the_place_and_the_cause(text, problem):
    with pytest.raises(InvalidInputError, match=problem):
        load_rules(text)


@given(st.text(st.characters(codec="utf-8", min_codepoint=1)).filter(str.strip))
def test_dumped_rules_load_as_they_were(example):
    rules = RulesFile(rules=[{"id": "own", "text": "null", "violating": [f"x{example}"]}])
    assert load_rules(dump_rules(rules)) == rules
