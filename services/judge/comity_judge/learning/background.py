"""What a learner knows before any example: ordinary comments, common subjects, plain violations."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
import yaml

from comity_judge.learning.features import Floats, Passage, Table, unit
from comity_judge.learning.names import words_in
from comity_judge.learning.ridge import Linear, fit_ridge

_SUBJECT_PHRASINGS = ("This is about {}.", "It has to do with {}.", "The topic is {}.")
# A subject this close to a known one borrows what talk about that one sounds like.
_RELATED_SUBJECT_COSINE = 0.3
_BORROWED_SHARE = 1.5
_SMALL_TALK_NOISE = 0.5


class Background:
    def __init__(
        self, read: Callable[[Sequence[str]], list[Passage]], heads: Sequence[str]
    ) -> None:
        self._read = read
        self._heads = heads
        self._about_heads = _load("heads.yaml")
        document = _load("everyday.yaml")
        self.everyday_texts: list[str] = document["small_talk"] + document["subjects"]
        self.everyday = read(self.everyday_texts)
        self.is_small_talk = np.arange(len(self.everyday)) < len(document["small_talk"])
        self._usual_heads = np.median([passage.heads for passage in self.everyday], axis=0)
        self._centre: Floats = np.array([p.embedding for p in self.everyday], np.float32).mean(0)

    def meanings(self, passages: Sequence[Passage]) -> Floats:
        """Return the passages' embeddings, centred on the everyday mean and scaled to length 1."""
        return unit(np.array([passage.embedding for passage in passages]) - self._centre)

    def table(self, passages: Sequence[Passage]) -> Table:
        heads = np.array([passage.heads for passage in passages]) - self._usual_heads
        return Table.of(passages, self.meanings(passages), heads)

    def freedom(self, meaning: float, heads: float, bias: float) -> Floats:
        """Return the diagonal matrix of prior standard deviations that `fit_ridge` takes."""
        widths = [len(self._centre), len(self._heads), 1]
        return np.diag(np.repeat([meaning, heads, bias], widths)).astype(np.float32)

    def plain_violations(self, head: str) -> list[Passage]:
        return self._read(self._about_heads.get(head, {}).get("violations", []))

    def subject(self, name: str) -> Floats:
        """Return a unit vector that points towards the embeddings of talk about `name`."""
        _, names, talk = self._subjects
        named = self._named(name)
        closeness = np.maximum(names @ named - _RELATED_SUBJECT_COSINE, 0)
        return unit(np.asarray(named + _BORROWED_SHARE * closeness @ talk, np.float32))

    def closeness_to_heads(self, name: str) -> Floats:
        """For each head, the cosine between `name` and what the head detects."""
        named = self._named(name)
        names = (self._about_heads.get(head, {}).get("names", []) for head in self._heads)
        return np.array([max((self._named(n) @ named for n in own), default=0) for own in names])

    @cached_property
    def everyday_words(self) -> frozenset[str]:
        return frozenset(word.folded for text in self.everyday_texts for word in words_in(text))

    @cached_property
    def small_talk(self) -> Linear:
        """Scores greetings, thanks and the like near 1, and talk about something near -1."""
        targets = np.where(self.is_small_talk, 1, -1).astype(np.float32)
        noise = np.full(len(targets), _SMALL_TALK_NOISE, np.float32)
        return fit_ridge(self.table(self.everyday), self.freedom(1, 0, 1), targets, noise)[0]

    def _named(self, name: str) -> Floats:
        # Names of subjects resemble each other more than they resemble talk about them.
        return unit(self._phrased(name) - self._subjects[0])

    def _phrased(self, name: str) -> Floats:
        return self._mean(_phrasings(name))

    @cached_property
    def _subjects(self) -> tuple[Floats, Floats, Floats]:
        """The average name, and the directions of each known subject's name and of its talk."""
        subjects = _load("subjects.yaml")
        names = np.array([self._phrased(name) for name in subjects])
        talk = np.array([self._mean(texts) for texts in subjects.values()])
        average = names.mean(axis=0)
        return average, unit(names - average), unit(talk - talk.mean(axis=0))

    def _mean(self, texts: Sequence[str]) -> Floats:
        return unit(np.mean([p.embedding for p in self._read(texts)], axis=0, dtype=np.float32))


def background_texts() -> Iterator[str]:
    """Yield every text that a `Background` may read, except the subjects that rules name."""
    for texts in _load("everyday.yaml").values():
        yield from texts
    for name, talk in _load("subjects.yaml").items():
        yield from (*_phrasings(name), *talk)
    for about in _load("heads.yaml").values():
        yield from about.get("violations", [])
        yield from (text for name in about.get("names", []) for text in _phrasings(name))


def _phrasings(name: str) -> list[str]:
    return [phrasing.format(name) for phrasing in _SUBJECT_PHRASINGS]


def _load(name: str) -> Any:
    return yaml.safe_load(Path(__file__).with_name(name).read_bytes())
