"""Sorting texts into groups of near-copies. No I/O."""

from collections import defaultdict
from collections.abc import Iterable

from comity_core.domain.near_copies import Sketch

# No more of a text goes into its sketch.
READ_CHARS = 2_000


def grouped(texts: Iterable[tuple[int, str]]) -> list[list[int]]:
    """The keys of (key, text) pairs, in groups. An empty text is like no other.

    Each text is near the first of its group, so a chain of small changes leads nowhere.
    """
    groups: list[list[int]] = []
    by_band: dict[int, list[tuple[Sketch, list[int]]]] = defaultdict(list)
    for key, text in texts:
        sketch = Sketch.of(text)
        bands = sketch.bands if text else ()
        candidates = (each for band in bands for each in by_band[band])
        group = next((group for first, group in candidates if first.is_near(sketch)), None)
        if group is None:
            groups.append(group := [])
            for band in bands:
                by_band[band].append((sketch, group))
        group.append(key)
    return groups


def like(text: str, texts: Iterable[tuple[int, str]]) -> list[int]:
    """The keys of those that are near-copies of `text`."""
    sketch = Sketch.of(text)
    return [key for key, other in texts if text and other and sketch.is_near(Sketch.of(other))]
