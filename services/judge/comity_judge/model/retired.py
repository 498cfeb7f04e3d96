"""Public names of 0.1.0 that Comity no longer uses. Only the table of moved names leads here.

`KoreanModel` reads that release's `korean.npz`.
"""

import re
from pathlib import Path
from typing import Literal

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from comity_core.domain.sentences import sentences
from comity_judge.model.heads import COLUMN, Floats
from comity_judge.model.ngrams import NgramModel
from comity_judge.text.language import unknown_language

Language = Literal["English", "Korean", "other"]

ENGLISH_ONLY_HEADS: frozenset[str] = frozenset()
HANGUL = re.compile("[가-힣ㄱ-ㅣ\u1100-\u11ff]")
FILTER_WIDTH = 4

_SYLLABLES, _VOWELS, _FINALS = 11_172, 21, 28
_OTHER_LETTERS = 229
# Rows of the letter table. The first stays zero, for padding and for the parts that a letter lacks.
_INITIAL_ROW, _VOWEL_ROW, _FINAL_ROW, _OTHER_ROW = 1, 20, 41, 70
SYLLABLE_ROW = 300
LETTER_ROWS = SYLLABLE_ROW + _SYLLABLES

_ABUSE_COLUMNS = [COLUMN["toxicity"], COLUMN["civility"]]
_NGRAM_WEIGHT, _CONVOLUTION_WEIGHT = 0.7, 0.4
# Few training comments are longer, and among many harmless n-grams a harmful few would be lost.
_LONG_CHARACTERS = 120
_LONE_SENTENCE_DISCOUNT = 1.0


def language_of(text: str) -> Language:
    if unknown_language(text):
        return "other"
    # A syllable holds about as much as three letters.
    korean = 3 * len(HANGUL.findall(text)) > len(re.findall("[A-Za-z]", text))
    return "Korean" if korean else "English"


def letter_rows(text: str) -> NDArray[np.int64]:
    """For each character, the rows whose sum stands for it: its three jamo, and itself."""
    codes = np.array([ord(character) for character in text.lower()], np.int64)
    at = codes - ord("가")
    rows = np.stack(
        [
            _INITIAL_ROW + at // (_VOWELS * _FINALS),
            _VOWEL_ROW + at // _FINALS % _VOWELS,
            _FINAL_ROW + at % _FINALS,
            SYLLABLE_ROW + at,
        ],
        axis=1,
    )
    other = (at < 0) | (at >= _SYLLABLES)
    rows[other] = 0
    rows[other, 0] = _OTHER_ROW + codes[other] % _OTHER_LETTERS
    margin = FILTER_WIDTH // 2
    return np.pad(rows, ((margin, margin), (0, 0)))


class KoreanModel:
    def __init__(self, path: Path) -> None:
        self.ngrams = NgramModel(path)
        with np.load(path) as arrays:
            self._letters = arrays["letters"] * arrays["letters_scale"]
            self._filters, self._filter_bias = arrays["filters"], arrays["filter_bias"]
            self._output, self._output_bias = arrays["output"], arrays["output_bias"]

    def log_odds(self, text: str) -> Floats:
        """Return the log-odds of a violation for each head."""
        parts = sentences(text) if len(text) > _LONG_CHARACTERS else ()
        texts = [text, *(text[start:end] for start, end in parts)]
        logits = self.ngrams.logits(texts)
        abuse = np.array([[self._convolve(one)] for one in texts])
        logits[:, _ABUSE_COLUMNS] *= _NGRAM_WEIGHT
        logits[:, _ABUSE_COLUMNS] += _CONVOLUTION_WEIGHT * abuse
        logits[1:] -= _LONE_SENTENCE_DISCOUNT
        worst: Floats = logits.max(axis=0)
        return worst

    def _convolve(self, text: str) -> float:
        letters = self._letters[letter_rows(text)].sum(axis=1)
        windows = sliding_window_view(letters, FILTER_WIDTH, axis=0)
        responses = windows.reshape(len(windows), -1) @ self._filters
        strongest = np.maximum(responses.max(axis=0) + self._filter_bias, 0)
        return float(strongest @ self._output + self._output_bias)
