"""The passages that get scores of their own, and their offsets as Perspective counts them."""

import math
from itertools import accumulate, pairwise

from comity_core.domain.fields import MAX_BATCH_ITEMS
from comity_core.domain.sentences import sentences


def passages(text: str) -> list[str]:
    """Sentences that add up to the text. A long text has several in each passage."""
    starts = [start for start, _ in sentences(text)[1:]]
    step = math.ceil((len(starts) + 1) / MAX_BATCH_ITEMS)
    return [text[a:b] for a, b in pairwise([0, *starts[step - 1 :: step], len(text)])]


def utf16_ranges(pieces: list[str]) -> list[tuple[int, int]]:
    lengths = (len(piece.encode("utf-16-le")) // 2 for piece in pieces)
    return list(pairwise(accumulate(lengths, initial=0)))
