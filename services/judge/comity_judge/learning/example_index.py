"""Finds a rule's examples by their wording, with no call to the encoder."""

import zlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from comity_core.domain.rules import Example
from comity_core.domain.sentences import sentences
from comity_judge.learning.memo import digest
from comity_judge.learning.wording import (
    COMMON_WORDS,
    Difference,
    Words,
    placed_words,
    small_difference,
    words_of,
)
from comity_judge.text.normalise import Normalised, normalise
from comity_judge.text.scripts import is_wide

_SKETCH_BITS = 1_024
_SKETCHED_WORDS = 150
_STEM_LETTERS = 5
_WIDE_STEM_CHARS = 2
_CANDIDATES = 4
_CANDIDATE_SIMILARITY = 0.6
_MIN_PASTED_WORDS = 5
_MAX_PASTED_SENTENCES = 4
_MIN_REPEATED_WORDS = 3
_EXAMPLE_OVERHEAD_BYTES = 800
_ORIGIN_RANKS = {"preset": 0, "llm": 1, "scouts": 2, "written": 3, "moderator": 3}


@dataclass(frozen=True, slots=True)
class Sketch:
    # Equal for texts with the same words.
    key: bytes
    # One bit for each word stem.
    bits: bytes

    @classmethod
    def of(cls, words: Words) -> "Sketch":
        telling = [word for word in words if word not in COMMON_WORDS] or words
        bits = 0
        for word in telling[:_SKETCHED_WORDS]:
            stem = word[: _WIDE_STEM_CHARS if is_wide(word) else _STEM_LETTERS]
            bits |= 1 << zlib.crc32(stem.encode(errors="replace")) % _SKETCH_BITS
        return cls(_key(words), bits.to_bytes(_SKETCH_BITS // 8))


class Query:
    """A text to look up. It is taken apart once, for all rules."""

    def __init__(self, sent: str, normalised: Normalised) -> None:
        self.sent = sent
        self.normalised = normalised

    @cached_property
    def words(self) -> Words:
        return words_of(self.normalised.text)

    @cached_property
    def placed_words(self) -> list[tuple[str, int, int]]:
        return placed_words(self.normalised.text)

    @cached_property
    def sketch(self) -> Sketch:
        return Sketch.of(self.words)

    @cached_property
    def sentence_runs(self) -> dict[bytes, tuple[int, int]]:
        """Map the key of each short run of whole sentences to its range in the text.

        Quoted sentences are skipped, since quoting a violation is not repeating it.
        """
        text = self.normalised.text
        quoted = bytearray(len(text))
        for start, end in self.normalised.quoted:
            quoted[start:end] = b"\1" * (end - start)
        ranges = [(start, end) for start, end in sentences(text) if not quoted[end - 1]]
        if len(ranges) < 2:
            return {}
        pieces = [words_of(text[start:end]) for start, end in ranges]
        runs: dict[bytes, tuple[int, int]] = {}
        for first, (start, _) in enumerate(ranges):
            words: Words = ()
            for last in range(first, min(first + _MAX_PASTED_SENTENCES, len(ranges))):
                words += pieces[last]
                if len(words) >= _MIN_PASTED_WORDS:
                    runs.setdefault(_key(words), (start, ranges[last][1]))
        return runs


@dataclass(frozen=True, slots=True)
class NearCopy:
    example: Example
    difference: Difference
    # A range of the normalised text.
    place: tuple[int, int]
    # The example is a passage of a longer text, whose context may change its meaning.
    pasted: bool = False


class ExampleIndex:
    def __init__(self, examples: Sequence[Example], sketches: Sequence[Sketch]) -> None:
        """Index the examples, which come oldest first.

        Of those with the same words, one is kept: by origin, then by weight, then the newest.
        """
        self._rows: dict[bytes, int] = {}
        self.examples: list[Example] = []
        bits = []
        for i in sorted(
            range(len(examples)), key=lambda i: (_authority(examples[i]), i), reverse=True
        ):
            if sketches[i].key not in self._rows and examples[i].weight > 0:
                self._rows[sketches[i].key] = len(self.examples)
                self.examples.append(examples[i])
                bits.append(sketches[i].bits)
        self._bits = np.frombuffer(b"".join(bits), np.uint64).reshape(-1, _SKETCH_BITS // 64)
        self._counts = np.bitwise_count(self._bits).sum(axis=1)
        self._allowed = np.array([not example.violates for example in self.examples], bool)
        self.has_own_examples = any(example.origin != "preset" for example in self.examples)
        self.size_bytes = sum(2 * len(e.text) + _EXAMPLE_OVERHEAD_BYTES for e in self.examples)

    def similar(self, query: Query, count: int) -> list[Example]:
        """Return up to `count` examples that resemble the query, the closest first.

        Both labels are included, where there are both and there is room.
        """
        order = np.argsort(-self._similarities(query), kind="stable")
        # Shown its own earlier answers, an LLM would only repeat its mistakes.
        ranked = [self.examples[row] for row in order if self.examples[row].origin != "llm"]
        chosen = ranked[: max(count, 0)]
        if len(chosen) > 1 and len({example.violates for example in chosen}) == 1:
            chosen[-1] = next((e for e in ranked if e.violates != chosen[0].violates), chosen[-1])
        return chosen

    def same(self, query: Query) -> Example | None:
        row = self._rows.get(query.sketch.key) if self.examples else None
        return None if row is None else self.examples[row]

    def near_copy(self, query: Query) -> NearCopy | None:
        """The example that the text repeats: the heaviest, then the closest, then the newest."""

        def precedence(found: tuple[int, NearCopy]) -> tuple[float, ...]:
            row, copy = found
            changed = len(copy.difference.added + copy.difference.removed)
            rank, weight = _authority(copy.example)
            return -rank, -weight, copy.difference.edits, changed, row

        found = list(self._edited(query)) or list(self._pasted(query))
        return min(found, key=precedence)[1] if found else None

    def additions(self, query: Query) -> list[tuple[int, int]]:
        """Return the ranges before and after an allowed example that the text repeats verbatim."""
        shared = self._shared(query)
        inside = np.flatnonzero(self._allowed & (shared >= self._counts))
        for row in inside[np.argsort(self._counts[inside], kind="stable")][::-1][:_CANDIDATES]:
            original = words_of(normalise(self.examples[row].text).text)
            head, found, _ = f" {' '.join(query.words)} ".partition(f" {' '.join(original)} ")
            if found and len(original) >= _MIN_REPEATED_WORDS and query.placed_words:
                first = len(head.split())
                sides = query.placed_words[:first], query.placed_words[first + len(original) :]
                return [(side[0][1], side[-1][2]) for side in sides if side]
        return []

    def _edited(self, query: Query) -> Iterator[tuple[int, NearCopy]]:
        everything = (0, len(query.normalised.text))
        same = self._rows.get(query.sketch.key)
        if same is not None:
            yield same, NearCopy(self.examples[same], Difference(), everything)
        similarities = self._similarities(query)
        close = np.flatnonzero(similarities >= _CANDIDATE_SIMILARITY)
        for row in close[np.argsort(-similarities[close], kind="stable")][:_CANDIDATES].tolist():
            example = self.examples[row]
            if row != same:
                original = words_of(normalise(example.text).text)
                if difference := small_difference(original, query.words):
                    yield row, NearCopy(example, difference, everything)

    def _pasted(self, query: Query) -> Iterator[tuple[int, NearCopy]]:
        # Padding cannot hide a violation, but an allowed passage cannot vouch for the rest.
        for key in query.sentence_runs.keys() & self._rows.keys():
            row = self._rows[key]
            if self.examples[row].violates:
                place = query.sentence_runs[key]
                yield row, NearCopy(self.examples[row], Difference(), place, pasted=True)

    def _similarities(self, query: Query) -> NDArray[np.float64]:
        sizes = self._counts * int.from_bytes(query.sketch.bits).bit_count()
        return np.asarray(self._shared(query) / np.sqrt(np.maximum(sizes, 1)))

    def _shared(self, query: Query) -> NDArray[np.uint64]:
        bits = np.frombuffer(query.sketch.bits, np.uint64)
        return np.asarray(np.bitwise_count(self._bits & bits).sum(axis=1))


def _key(words: Words) -> bytes:
    return digest(" ".join(words))


def _authority(example: Example) -> tuple[int, float]:
    return _ORIGIN_RANKS[example.origin], example.weight
