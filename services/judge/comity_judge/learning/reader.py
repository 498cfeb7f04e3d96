"""Reads texts with the model, and remembers examples: rules are relearned after each ruling."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from comity_core.domain.verdicts import Span
from comity_judge.learning.background import Background
from comity_judge.learning.features import Floats, Passage, Table, grams, logit, unit
from comity_judge.learning.memo import Memo, digest
from comity_judge.learning.primer import Primer
from comity_judge.model import Model, Reading
from comity_judge.text.language import unknown_language
from comity_judge.text.normalise import Normalised, normalise

MAX_EXAMPLE_CHARS = 2_000
_EXAMPLES_CACHE_BYTES = 32 * 2**20
_EMBEDDINGS_CACHE_BYTES = 4 * 2**20
# Small batches keep memory flat, and let live comments in between.
_BATCH_TEXTS = 32


class Reader:
    def __init__(self, model: Model) -> None:
        self._model = model
        self._passages = Memo[Passage](_EXAMPLES_CACHE_BYTES, lambda passage: passage.size_bytes)
        self._embeddings = Memo[Floats](_EMBEDDINGS_CACHE_BYTES, lambda vector: vector.nbytes)
        self.heads = sorted(model.heads)

    @cached_property
    def background(self) -> Background:
        """The reference texts, read on first use. A ruleset of plain presets never loads them."""
        return Background(self.passages, self.heads)

    @cached_property
    def _primer(self) -> Primer:
        return Primer(self._model.fingerprint)

    def passages(self, texts: Sequence[str]) -> list[Passage]:
        texts = [text[:MAX_EXAMPLE_CHARS] for text in texts]
        known = {text: found for text in texts if (found := self._recall(text))}
        missing = sorted(set(texts) - known.keys(), key=lambda text: (len(text), text))
        for start in range(0, len(missing), _BATCH_TEXTS):
            batch = missing[start : start + _BATCH_TEXTS]
            for text, read in zip(batch, self.read(batch), strict=True):
                known[text] = self._passages.put(digest(text), read.whole)
        return [known[text] for text in texts]

    def _recall(self, text: str) -> Passage | None:
        key = digest(text)
        if (passage := self._passages.get(key)) is None and (passage := self._primer.get(text)):
            self._passages.put(key, passage)
        return passage

    def embedding(self, text: str) -> Floats:
        """Return a text's embedding, cached apart from the examples so as not to evict them."""
        text = text[:MAX_EXAMPLE_CHARS]
        return self._embeddings.remember(digest(text), lambda: self.read([text])[0].embedding)

    def read(self, texts: Sequence[str], *, embed: bool = True) -> list["ReadText"]:
        normalised = [normalise(text) for text in texts]
        readings = self._model.read(normalised, [embed] * len(texts)) if texts else []
        return [ReadText(*pair, self) for pair in zip(normalised, readings, strict=True)]


class ReadText:
    """A text and the model's reading of it. Features are worked out once, for all rules."""

    def __init__(self, normalised: Normalised, reading: Reading, reader: Reader) -> None:
        self.normalised = normalised
        self.reading = reading
        self.reader = reader
        self._parts: dict[tuple[int, int], ReadText] = {}

    @cached_property
    def in_unknown_language(self) -> bool:
        return unknown_language(self.normalised.text)

    @property
    def language(self) -> str:
        """Unused, and kept for callers of 0.1.0."""
        from comity_judge.model.retired import language_of

        return language_of(self.normalised.text)

    @cached_property
    def embedding(self) -> Floats:
        windows = self.reading.windows
        if len(windows) == 1:
            return windows[0].embedding
        return unit(np.sum([w.embedding * (w.end - w.start) for w in windows], axis=0))

    @cached_property
    def whole(self) -> Passage:
        return self._passage(self.normalised.text[:MAX_EXAMPLE_CHARS], self.embedding)

    @cached_property
    def windows(self) -> list[Passage]:
        if len(self.reading.windows) == 1:
            return [self.whole]
        text = self.normalised.text
        return [self._passage(text[w.start : w.end], w.embedding) for w in self.reading.windows]

    @cached_property
    def whole_table(self) -> Table:
        return self.reader.background.table([self.whole])

    @cached_property
    def windows_table(self) -> Table:
        if len(self.windows) == 1:
            return self.whole_table
        return self.reader.background.table(self.windows)

    def parts(self, ranges: Sequence[tuple[int, int]]) -> list["ReadText"]:
        """Ranges of the normalised text, each read by itself."""
        missing = [part for part in ranges if part not in self._parts]
        texts = [self.normalised.text[start:end] for start, end in missing]
        self._parts.update(zip(missing, self.reader.read(texts), strict=True))
        return [self._parts[part] for part in ranges]

    def window_span(self, index: int) -> Span:
        window = self.reading.windows[index]
        return self.normalised.span(window.start, window.end)

    def _passage(self, text: str, embedding: Floats) -> Passage:
        scores = self.reading.scores
        heads = np.array([logit(scores[head]) for head in self.reader.heads], np.float32)
        return Passage(embedding.astype(np.float16), grams(text), heads)
