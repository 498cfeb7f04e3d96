"""Word, domain and pattern rules. Each row gives the passage that must be marked, or none."""

import pytest
import re2
from hypothesis import given, settings
from hypothesis import strategies as st

from comity_core.domain.rules import Rule
from comity_judge.matchers import Matcher, boundaries
from comity_judge.matchers.matcher import MAX_SPANS_PER_LIST
from comity_judge.matchers.unicode_patterns import for_cells, in_cells
from comity_judge.text.normalise import normalise


def marked(text, **lists):
    matcher = Matcher(Rule(id="rule", text="No.", **lists))
    return [text[span.start : span.end] for span in matcher.find(text, normalise(text))]


@pytest.mark.parametrize(
    ("entry", "written"),
    [
        *(
            ("casino", written)
            for written in (
                *(
                    "CASINO",
                    "cas\u200din\u200bo",
                    "саsinо",
                    "ｃａｓｉｎｏ",
                    "cásínó",
                    "c a s i n o",
                ),
                *("c.a.s.i.n.o", "c4s1n0", "c@$ino", "ca**si**no", "ca<!-- x -->sino", "ca-si-no"),
                *("cas ino", "casiiiino", "c*sino", "casino777", "casino's"),
            )
        ),
        *(("zorblat", written) for written in ("z o r b l a t", "z0rbl4t", "zоrblаt")),
        *(("free money", written) for written in ("Free\n money", "free-money", "freemoney")),
        *(
            ("카지노", written)
            for written in ("카지노에서는", "카 지 노", "카1지노", "ㅋㅏㅈㅣㄴㅗ")
        ),
        ("시발", "시바ㄹ"),
        ("казино", "КАЗИНО"),
        ("c++", "C++"),
        ("🖕", "🖕"),
        ("<script>", "<SCRIPT>"),
    ],
)
def test_listed_word_is_marked_however_it_is_written(entry, written):
    assert marked(f"😀 the best {written} today!", words=[entry]) == [written]


@pytest.mark.parametrize(
    ("entry", "text"),
    [
        ("cunt", "We drove to Scunthorpe."),
        ("cialis", "Ask a specialist."),
        ("ass", "The class assignment, as such, has 455 words."),
        ("shit", "I wish it would rain, and I wish I tried."),
        ("penis", "The pen is blue. My pen.is lost."),
        ("the rapist", "I saw my therapist."),
        ("god", "That was goooood."),
        ("hell", "He'll say hello from the shell."),
        ("don", "I don't know."),
        ("casino", "The battle of Cassino."),
        ("free money", "It is free. Money is not needed."),
        ("시발", "여기가 시발점입니다"),
        ("개", "개인 의견입니다"),
        ("사", "사과 주세요"),
    ],
)
def test_word_inside_or_across_other_words_is_not_marked(entry, text):
    assert marked(text, words=[entry]) == []


def test_script_with_no_spaces_matches_anywhere():
    assert marked("欢迎来赌场玩", words=["赌场"]) == ["赌场"]


@pytest.mark.parametrize(
    ("text", "host"),
    [
        ("see HTTPS://Promo.Bad.Example/win", "Promo.Bad.Example"),
        ("go to bad.example.", "bad.example"),
        ("https://bаd.example/win", "bаd.example"),
        ("https://xn--bd-7kc.example", "xn--bd-7kc.example"),
        ("https://bad%2Eexample", "bad%2Eexample"),
        ("bad[.]example", "bad[.]example"),
        ("bad dot example", "bad dot example"),
        ("[docs](https://bad.example)", "bad.example"),
        ('<a href="//bad.example">docs</a>', "bad.example"),
        ("https://good.example@bad.example:8080", "bad.example"),
        ("https://good.example/go?to=https://bad.example", "bad.example"),
        ("여기bad.example에서", "bad.example"),
        ("join bad. example/abc now", "bad. example"),
        ("join bad .example/abc now", "bad .example"),
        ("see https://bad. example today", "bad. example"),
        ("go to bad.example. And/or stay.", "bad.example"),
        ("that was bad. example follows", None),
        ("https://notbad.example/docs", None),
        ("https://not-bad.example", None),
        ("https://bad.example.org", None),
        ("https://bad.example@good.example", None),
        ("https://good.example/bad.example", None),
        ("That was bad. Example: this.", None),
    ],
)
def test_domain_covers_its_subdomains_and_disguises_but_not_its_neighbours(text, host):
    assert marked(text, domains=["bad.example"]) == ([host] if host else [])


@pytest.mark.parametrize(
    ("pattern", "text", "found"),
    [
        (r"cat", "Concatenate the CAT", ["CAT"]),
        (r"cat|cats", "two cats", ["cats"]),
        (r"code-\d+", "😀 ｃｏｄｅ-42", ["ｃｏｄｅ-42"]),
        (r"\$\d+", "only US$5", ["$5"]),
        (r"<blink>", "a <blink> tag", ["<blink>"]),
        (r"caf", "un café", []),
        (r"카지노", "카지노에 가요", ["카지노"]),
        (r"\bказино\b", "Лучшее КАЗИНО, не казиношка", ["КАЗИНО"]),
        (r"заработ\w+", "Быстрый заработок, дома", ["заработок"]),
        (r"[\w-]+ый\W+дом", "Это ярко-красный, дом", ["ярко-красный, дом"]),
        (r"\bкот\b.*\bпёс\b", "кот и пёс пёстрый", ["кот и пёс"]),
        (r"(?m)^\bда\b$", "нет\nда\nда нет", ["да"]),
        (r"\w*кот\B\w*", "кот и котик", ["котик"]),
        (r"\b\Q1+1\E \pL{3}\b", "это 1+1 два", ["1+1 два"]),
        (r"\benculé\b", "Sale enculé, il a reculé", ["enculé"]),
        (r"\bकमीन\w+", "वह कमीना है।", ["कमीना"]),
        (r"\bكلب\b", "يا كلب، والكلب كلبة", ["كلب", "كلب"]),
        (r"\b카지노\b", "카지노에 가요 카지노장", ["카지노"]),
        (r"\b赌场\b", "欢迎来赌场玩", ["赌场"]),
        (r"\bcasino\b", "来casino玩 casino에서", ["casino", "casino"]),
        (r"\bano\b", "feliz año", []),
        (r"gg/raiders", "discord.gg/%72aiders", ["gg/%72aiders"]),
        pytest.param(r"(a+)+b", "a" * 5_000, [], id="backtracking"),
        pytest.param(r"cat", "concatenate " * 200 + "cat", ["cat"], id="after many near misses"),
    ],
)
def test_pattern_matches_whole_words_in_any_case(pattern, text, found):
    assert marked(text, patterns=[pattern]) == found


def test_flood_of_matches_gives_a_bounded_list_of_spans():
    assert len(marked("casino " * 1_000, words=["casino"])) == MAX_SPANS_PER_LIST


PATTERN_PARTS = (
    *"ab01().|*+?^$ -",
    *(r"\b", r"\B", r"\w", r"\W", r"\d", r"\s", r"\n", r"\(", r"\x61", r"\pL", r"\Qa(\E", "{2}"),
    *(r"[\w-]", r"[^\Wa]", "[]a]", "[[:alpha:]]", "(?m)", "(?s)", "(?:", "(?P<n>", "{,", r"\z"),
)


@settings(max_examples=400, derandomize=True)
@given(
    st.lists(st.sampled_from(PATTERN_PARTS), min_size=1, max_size=4).map("".join),
    st.text("ab01() -\n", min_size=1, max_size=8),
)
def test_pattern_in_cells_matches_ascii_text_as_re2_does(source, text):
    options = re2.Options()
    options.log_errors = False
    try:
        plain = re2.compile(source, options)
    except re2.error:
        return
    cells = in_cells(text, boundaries.places(text))
    assert bool(re2.fullmatch(for_cells(source), cells)) == bool(plain.fullmatch(text))
