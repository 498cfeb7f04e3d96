import sys
import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from comity_core.domain.unicode import normal_form
from comity_gateway.comments.search.grams import fold
from comity_judge.learning.features import grams
from comity_judge.model.ngrams import buckets
from comity_judge.text.normalise import normalise

FORMS = ("NFC", "NFD", "NFKC", "NFKD")
RUNS = {
    "latin": "a" + "\u0301" * 499 + "\u0316" * 500,
    "hebrew": "\u05d0" + "\u05c4" * 499 + "\u05b0" * 500,
    "tibetan": "\u0f40" + "\u0f73" * 999,
    "half-width": "\uff76" + "\u05c4\uff9e" * 499,
}


@pytest.mark.parametrize("read", [fold, grams, buckets, normalise])
@pytest.mark.parametrize("name", RUNS)
def test_no_reader_sorts_a_long_run_of_marks(monkeypatch, read, name):
    lengths, real = [], unicodedata.normalize

    def counted(form, text):
        lengths.append(len(text))
        return real(form, text)

    monkeypatch.setattr(unicodedata, "normalize", counted)
    read(RUNS[name])
    assert max(lengths, default=0) <= 32


def test_every_character_that_begins_with_a_mark_counts_towards_a_run():
    for character in map(chr, range(sys.maxunicode + 1)):
        if unicodedata.combining(unicodedata.normalize("NFKD", character)[0]):
            # These two sort last and first, so a run that was cut ends up in another order.
            run = "\u0345" + character * 40 + "\u0334"
            assert normal_form("NFKD", run) != unicodedata.normalize("NFKD", run)


@settings(derandomize=True, max_examples=200)
@given(st.sampled_from(FORMS), st.text(max_size=30))
def test_ordinary_text_gets_the_standard_form(form, text):
    assert normal_form(form, text) == unicodedata.normalize(form, text)
