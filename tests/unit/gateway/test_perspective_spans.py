from hypothesis import given
from hypothesis import strategies as st

from comity_gateway.api.drop_in.perspective.spans import passages, utf16_ranges


@given(st.text("ab .!\n\t”。🌞", min_size=1).filter(str.strip), st.sampled_from([1, 1, 150]))
def test_passages_add_up_to_the_text_fit_one_batch_and_none_is_blank(text, times):
    text *= times
    pieces = passages(text)

    assert "".join(pieces) == text
    assert len(pieces) <= 100
    assert all(piece.strip() for piece in pieces)
    encoded = text.encode("utf-16-le")
    assert [encoded[2 * a : 2 * b].decode("utf-16-le") for a, b in utf16_ranges(pieces)] == pieces
