import numpy as np
import pytest

from comity_judge.learning.primer import Primer
from comity_judge.learning.reader import Reader
from comity_judge.model import Model
from training.primer import shipped_texts

REMEDY = "run: python -m training.primer"


@pytest.fixture(scope="module")
def model():
    return Model.load()


def test_the_primer_holds_what_the_model_makes_of_every_shipped_text(model):
    primer, texts = Primer(model.fingerprint), shipped_texts()
    assert [text for text in texts if primer.get(text) is None] == [], REMEDY

    sample = texts[::25]
    for text, read in zip(sample, Reader(model).read(sample), strict=True):
        kept, fresh = primer.get(text), read.whole
        assert kept.grams.tolist() == fresh.grams.tolist()
        # Another processor rounds differently.
        assert np.float32(kept.embedding) @ np.float32(fresh.embedding) > 0.99, REMEDY
        assert kept.heads == pytest.approx(fresh.heads, abs=0.5), REMEDY


def test_another_model_reads_for_itself():
    assert Primer("another").get(shipped_texts()[0]) is None
