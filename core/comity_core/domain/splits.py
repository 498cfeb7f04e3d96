"""Dividing texts into parts by their wording alone, so that a text never changes sides."""

import hashlib
from typing import Literal

Split = Literal["train", "test"]

FOLDS = 5
_TEST_ONE_IN = 5


def fingerprint(text: str) -> int:
    """The same for texts that differ only in case, spacing and punctuation."""
    letters = "".join(filter(str.isalnum, text.casefold())) or text
    return int.from_bytes(hashlib.sha256(letters.encode()).digest()[:8])


def split_of(text: str) -> Split:
    return "train" if fingerprint(text) % _TEST_ONE_IN else "test"


def fold_of(text_fingerprint: int) -> int:
    """Independent of the split."""
    return text_fingerprint // _TEST_ONE_IN % FOLDS
