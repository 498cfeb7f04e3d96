from hypothesis import given
from hypothesis import strategies as st

from comity_gateway.comments.search.grams import fold, grams


@given(st.text("ab c바보é🙂", max_size=60), st.integers(0, 60), st.integers(0, 60), st.integers(0))
def test_index_never_hides_a_text_from_a_search_for_part_of_it(text, start, end, key):
    folded = fold(text)
    whole = grams([folded], "demo", key)
    assert set(grams([folded[start:end]], "demo", key)) <= set(whole)
    assert all(0 <= number < 2**31 for number in whole)
