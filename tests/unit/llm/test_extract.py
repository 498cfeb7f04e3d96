from hypothesis import given, settings
from hypothesis import strategies as st

from comity_core.domain.verdicts import Span, Violation
from comity_judge.extract import extract_explanation


def violation(text, part, reason="No adverts."):
    span = Span(start=text.index(part), end=text.index(part) + len(part))
    return Violation(rule="rule", reason=reason, spans=(span,))


def test_short_comment_is_its_own_summary_and_marked_words_lead():
    text = "That referee is\na total Idiot."
    found = extract_explanation(text, [violation(text, "Idiot", "Be civil.")])
    assert found.summary == "That referee is a total Idiot."
    assert found.keywords == ("Idiot", "referee", "total")
    assert (found.reason, found.violates, found.source) == ("Be civil.", True, "extracted")


def test_summary_of_a_long_comment_holds_the_marked_sentence():
    advert = "Buy cheap watches at my shop today."
    text = f"{'The soup was warm. ' * 100}{advert} {'The cake was rich. ' * 100}"
    found = extract_explanation(text, [violation(text, advert)])
    assert advert in found.summary
    assert "watches" in found.keywords


def test_each_reason_is_given_once():
    violations = [violation("a b", "a", reason) for reason in ("One.", "Two.", "One.")]
    assert extract_explanation("a b", violations).reason == "One. Two."


def test_clean_comment_is_explained_too():
    found = extract_explanation("오늘 경기 정말 좋았어요", [])
    assert (found.violates, found.reason) == (False, "No rule was found to be broken.")
    assert "경기" in found.keywords


@settings(derandomize=True, deadline=None, database=None, max_examples=150)
@given(st.text(min_size=1).filter(str.strip), st.integers(1, 200), st.integers(0, 500))
def test_summary_is_short_and_keywords_are_in_the_text(piece, copies, start):
    text = piece * copies
    marked = Violation(rule="rule", reason="No.", spans=(Span(start=start, end=start + 9),))
    found = extract_explanation(text, [marked])
    assert 0 < len(found.summary) <= 280
    assert all(keyword and keyword in text for keyword in found.keywords)
