"""What holds for any text: normalising never fails, and offsets lead back to what was sent."""

from hypothesis import given, settings
from hypothesis import strategies as st

from comity_core.domain.rules import Rule
from comity_core.domain.sentences import sentences
from comity_judge.matchers import Matcher, personal_data
from comity_judge.text.draft import Draft, merge
from comity_judge.text.language import unknown_language
from comity_judge.text.normalise import normalise

# Random characters seldom make markup or a disguise, so these are mixed in.
PIECES = (
    *"*_`>[]()<&#!|~\\.-@$ \n\r\t\u200b\u200d\u0301\u202e\ufe0f",
    *("**", "```\n", "](", "<b>", "</b>", "<q>", "</q>", "<!--", "-->", '<a href="x.y">', "[/b]"),
    *("&amp;", "&#0;", "&#8203;", "%2e", "xn--", " dot ", "bad.example", "202-555-0143", "a@b.co"),
    *(
        "casino",
        "c4s1n0",
        "c a s ",
        "саsinо",
        "ㅋㅏ",
        "ㄴ",
        "카지노",
        "ﬁ",
        "ß",
        "İ",
        "🇦",
        "😀",
        "de la ",
    ),
)
texts = st.lists(st.sampled_from(PIECES) | st.characters(codec="utf-8"), max_size=25).map("".join)
MATCHER = Matcher(
    Rule(
        id="all",
        text="No.",
        words=("casino", "카지노", "de la"),
        domains=("bad.example",),
        patterns=(r"\d+", "ca|casino"),
    )
)
LETTER_DISGUISES = (
    str,
    str.upper,
    lambda letter: chr(ord(letter) + 0xFEE0),
    lambda letter: chr(ord(letter) - ord("a") + ord("𝐚")),
    lambda letter: letter.translate(str.maketrans("caso", "саѕо")),
    lambda letter: f"&#{ord(letter)};",
    lambda letter: f"{letter}\u200b",
    lambda letter: f"{letter}\u0301",
    lambda letter: f"<i>{letter}</i>",
)


@settings(max_examples=300)
@given(texts)
def test_each_character_comes_from_a_place_in_the_sent_text_in_order(sent):
    seen = normalise(sent)
    origins = [seen.origin(at, at + 1) for at in range(len(seen.text))]
    assert all(0 <= start < end <= len(sent) for start, end in origins)
    for edges in zip(*origins, strict=True):
        assert list(edges) == sorted(edges)


@given(texts)
def test_marked_ranges_are_ordered_and_inside_the_text(sent):
    seen = normalise(sent)
    for ranges in (seen.quoted, seen.code, seen.spelled):
        edges = [0, *(edge for each in ranges for edge in each), len(seen.text)]
        assert edges == sorted(edges)


@given(texts, texts)
def test_word_is_traced_back_whatever_surrounds_it(before, after):
    sent = f"{before} zebra {after}"
    seen = normalise(sent)
    start, end = seen.origin(at := seen.text.index("zebra"), at + 5)
    assert (start, end) == (len(before) + 1, len(before) + 6)


@settings(max_examples=300)
@given(texts)
def test_every_span_found_is_a_passage_of_the_sent_text(sent):
    seen = normalise(sent)
    spans = [*MATCHER.find(sent, seen), *(each.span for each in personal_data.find(sent, seen))]
    assert all(0 <= span.start < span.end <= len(sent) for span in spans)
    assert unknown_language(seen.text) in (True, False)


@given(st.lists(texts.filter(str.strip), min_size=1, max_size=3), texts)
def test_any_entries_can_be_listed_and_sought(entries, text):
    sent = f"{text} {entries[0]}"
    matcher = Matcher(Rule(id="any", text="No.", words=entries, domains=entries))
    assert all(0 <= s.start < s.end <= len(sent) for s in matcher.find(sent, normalise(sent)))


@given(st.tuples(*[st.sampled_from(LETTER_DISGUISES)] * 6))
def test_any_mixture_of_disguises_is_seen_through(disguises):
    word = "".join(disguise(letter) for disguise, letter in zip(disguises, "casino", strict=True))
    sent = f"😀 best {word} in town"
    [span] = MATCHER.find(sent, normalise(sent))
    assert 7 <= span.start < span.end <= 7 + len(word)
    assert len(normalise(sent[span.start : span.end]).text) == 6


@given(texts)
def test_sentences_hold_everything_but_space(text):
    joined = "".join(text[start:end] for start, end in sentences(text))
    assert "".join(joined.split()) == "".join(text.split())


@given(st.lists(st.lists(st.sampled_from([None, None, "", "x", "xyz"]), max_size=12), max_size=4))
def test_untouched_character_keeps_its_place_through_any_revisions(passes):
    first = "0123456789"
    draft = Draft(first)
    for replacements in passes:
        places = enumerate(replacements[: len(draft.text)])
        draft.revise((at, at + 1, new) for at, new in places if new is not None)
    for at, character in enumerate(draft.text):
        if character.isdigit():
            assert draft.origin(at, at + 1) == (int(character), int(character) + 1)


@given(st.lists(st.tuples(st.integers(0, 20), st.integers(0, 20))))
def test_merged_ranges_cover_the_same_places_once(ranges):
    covered = [at for each in merge(ranges) for at in range(*each)]
    assert covered == sorted({at for each in ranges for at in range(*each)})
