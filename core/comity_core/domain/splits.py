"""Assigning texts to splits and folds by their wording, so that the assignment is stable."""

import hashlib
from typing import Literal

Split = Literal["train", "test"]

FOLDS = 5
_TEST_ONE_IN = 5


def fingerprint(text: str) -> int:
    """A key that ignores a text's case, spacing and punctuation."""
    letters = "".join(filter(str.isalnum, text.casefold())) or text
    return int.from_bytes(hashlib.sha256(letters.encode()).digest()[:8])


def split_of(text: str) -> Split:
    return "train" if fingerprint(text) % _TEST_ONE_IN else "test"


def fold_of(text_fingerprint: int) -> int:
    """The text's cross-validation fold, which is independent of its split."""
    return text_fingerprint // _TEST_ONE_IN % FOLDS
