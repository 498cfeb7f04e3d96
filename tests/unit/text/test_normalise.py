import pytest

from comity_core.domain.sentences import sentences
from comity_judge.text.normalise import normalise

DISGUISES = {
    "zero width": "id\u200bi\u200dot",
    "soft hyphen": "id\xadiot",
    "combining marks": "i\u0336d\u0336i\u0336o\u0336t",
    "accents": "ídïôt",
    "cyrillic": "іdіоt",
    "greek": "idiοt",
    "full width": "ｉｄｉｏｔ",
    "mathematical": "𝐢𝐝𝐢𝐨𝐭",
    "circled": "ⓘⓓⓘⓞⓣ",
    "small capitals": "ɪᴅɪᴏᴛ",
    "flag letters": "🇮🇩🇮🇴🇹",
    "spaces": "i d i o t",
    "dots": "i.d.i.o.t",
    "leetspeak": "1d10t",
    "signs": "id!ot",
    "emphasis": "id**io**t",
    "code span": "id`io`t",
    "tags": "id<b>io</b>t",
    "empty comment": "id<!---->iot",
    "bbcode": "id[b]io[/b]t",
    "entities": "&#105;d&#x69;ot",
    "spaced leetspeak": "1 d i 0 t",
    "entity for an invisible character": "id&#8203;iot",
}


@pytest.mark.parametrize("written", DISGUISES.values(), ids=DISGUISES)
def test_disguise_is_undone_and_its_span_points_at_what_was_sent(written):
    sent = f"😀 such an {written} today"
    seen = normalise(sent)
    assert seen.text == "😀 such an idiot today"
    span = seen.span(10, 15)
    assert sent[span.start : span.end] == written


@pytest.mark.parametrize(
    "text",
    [
        "Thanks, that FIXED it!",
        "It costs $5, weighs 10kg and came 1st at 3pm.",
        "Upgrade to v1.2.3 on the A4 or the i7, commit 3fa9c1e.",
        "2*3*4 is 24, and x<y or y>z",
        "my_var_name and f**k this s**t",
        "See https://example.com/my_page?q=l33t or mail j0e@example.com",
        "Это хороший сор",
        "ㅋㅋㅋ 좋아요 ㅠㅠ",
        "👨‍👩‍👧 ❤️ 🇰🇷",
        ">_< oops",
        "मैं भी तो ये ही था, वो भी है",
        "а я в магазин, и с ним",
        "أين المدرسة؟ バスとパン, 你好",
        "On ps4 or La7 :d :d :d :d",
    ],
)
def test_ordinary_text_is_left_alone(text):
    assert normalise(text).text == text


@pytest.mark.parametrize(
    ("sent", "seen"),
    [
        ("ㅋㅏㅈㅣㄴㅗ", "카지노"),
        ("ㅂㅕㅇㅅㅣㄴ", "병신"),
        ("\u110f\u1161\u110c\u1175\u1102\u1169", "카지노"),
        ("ﾊﾞｶ ﾊﾟﾝ ﾊｶ", "バカ パン ハカ"),
        ("ハ\u3099カ мои\u0306", "バカ мой"),
        ("y o u a r e a f o o l", "you are a fool"),
        ("[docs](https://bad.example)", "docs https://bad.example"),
        ('<a href="https://bad.example">docs</a>', "https://bad.example docs"),
        ("<b you fool>", "<b you fool>"),
        ("  one \t two\r\n\r\n\r\nthree ", "one two\n\nthree"),
    ],
)
def test_text_reads_as_a_reader_would_take_it(sent, seen):
    assert normalise(sent).text == seen


@pytest.mark.parametrize(
    ("sent", "kind"),
    [
        ("> you fool\n\nBe kind.", "quoted"),
        ("<blockquote>you fool</blockquote>Be kind.", "quoted"),
        ("[quote]you f00l[/quote]Be kind.", "quoted"),
        ("Look:\n```\nyou fool\n```\nBe kind.", "code"),
        ("Look: `you fool`", "code"),
    ],
)
def test_quotes_and_code_are_marked_and_stay_in_view(sent, kind):
    seen = normalise(sent)
    assert [seen.text[start:end].strip() for start, end in getattr(seen, kind)] == ["you fool"]


@pytest.mark.parametrize(
    "parts",
    [["你好.", "谢谢!", "再见"], ["はい。", "そうです"], ["यह ठीक है।", "धन्यवाद"], ["لماذا؟", "لا"]],
)
def test_sentences_end_with_no_space_where_the_script_needs_none(parts):
    text = "".join(parts)
    assert [text[start:end] for start, end in sentences(text)] == parts


@pytest.mark.parametrize(
    "parts",
    [
        ["One.", "Two?!", '"Three."', "Four"],
        ["Dr. Who met J. Smith, e.g. at 3.30 on example.com."],
        ["좋아요.", "감사합니다!"],
    ],
)
def test_sentences_end_where_a_reader_would_end_them(parts):
    text = " ".join(parts)
    assert [text[start:end] for start, end in sentences(text)] == parts
