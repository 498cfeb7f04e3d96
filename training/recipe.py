"""The steps from data to weights. Each slow one saves its result, and is not run again."""

import pickle
import random
from collections.abc import Callable, Sequence
from functools import cached_property
from pathlib import Path
from typing import TypeVar

import torch

from comity_judge.model.gate import Gate
from comity_judge.model.vocabulary import Vocabulary
from training import mixture, network, sources
from training.calibrate import calibrate
from training.contrasts import contrasts
from training.disguises import roughened
from training.examples import Example, examples
from training.export import export
from training.finetune import finetune
from training.gate import fit_gate
from training.korean import fit_korean
from training.network import Weights
from training.primer import write_primer
from training.relabelled import read_codes, relabelled
from training.rows import Row, distinct
from training.teacher import Teacher

SEED = 0

_ENGLISH = ("english", "corrections", "situations")
# Their labels are our guesses, or their texts are all alike.
_UNFIT_TO_CALIBRATE = ("davidson-offensive", "identity-names", "paradetox", "toxic-spans-rest")
# How much text the encoder scores for the gate to imitate.
_SYLLABUS_TOKENS = 1_500_000

Result = TypeVar("Result")


def seeded(step: str) -> random.Random:
    """Each step has its own seed, so that a resumed run equals an unbroken one."""
    chance = random.Random(f"{SEED} {step}")
    torch.manual_seed(chance.getrandbits(32))
    return chance


class Recipe:
    def __init__(self, data: Path, work: Path) -> None:
        self._data, self._work = data, work
        self.output = work / "weights"
        self.output.mkdir(parents=True, exist_ok=True)
        (self.output / "vocabulary.txt").write_bytes(network.pretrained_vocabulary())
        self._vocabulary = Vocabulary(self.output / "vocabulary.txt")
        self._base = network.pretrained()

    @cached_property
    def rows(self) -> list[Row]:
        return self._saved("rows", lambda _: sources.english(self._data))

    @cached_property
    def public(self) -> list[Example]:
        return self._saved("public", lambda chance: self._focus(self.rows, chance))

    @cached_property
    def relabelled(self) -> list[Example]:
        return self._saved(
            "relabelled", lambda chance: self._focus(relabelled(self.rows, read_codes()), chance)
        )

    def build(self) -> None:
        self.write_korean()
        export(self._base, self.last_pass(), self.output)
        self.write_gate()
        self.write_calibration()
        write_primer(self.output)

    def write_korean(self) -> None:
        rows = relabelled(sources.korean(self._data), read_codes())
        public = [row for row in rows if not row.held_out]
        written = distinct(row for draw in range(3) for row in contrasts("korean", draw))
        fit_korean(public + written, self.output / "korean.npz", seeded("korean"))

    def write_gate(self) -> None:
        chance = seeded("gate")
        written = [one for name in _ENGLISH for one in self._written(name, range(6), chance)]
        pool = mixture.blend(self.relabelled, written, 2, chance)
        syllabus = mixture.sample(self.relabelled, _SYLLABUS_TOKENS, chance)
        teacher = Teacher(self.output, torch.get_num_threads(), syllabus)
        path = self.output / "gate.npz"
        fit_gate(self._base["words"], [*pool, *self.relabelled], path, chance, teacher)

    def write_calibration(self) -> None:
        rows = [*self.rows, *contrasts("english"), *contrasts("situations")]
        unseen = [row for row in rows if row.held_out and row.source not in _UNFIT_TO_CALIBRATE]
        calibrate(relabelled(unseen, read_codes()), self.output)

    def first_pass(self) -> Weights:
        return self._saved("first-pass", self._learn_from_public_data)

    def second_pass(self) -> Weights:
        return self._saved("second-pass", self._learn_contrasts)

    def third_pass(self) -> Weights:
        return self._saved("third-pass", self._learn_corrections)

    def last_pass(self) -> Weights:
        return self._saved("fourth-pass", self._learn_situations)

    def _written(self, folder: str, draws: range, chance: random.Random) -> list[Example]:
        rows = (row for draw in draws for row in contrasts(folder, draw) if not row.held_out)
        return [one for row in rows for one in examples(roughened(row, chance), self._vocabulary)]

    def _learn_contrasts(self, chance: random.Random) -> Weights:
        tuned, written = self.first_pass(), self._written("english", range(5), chance)
        pool = mixture.blend(self.public, written, 0.55, chance)
        finetune(self._base, tuned, pool, lambda done: 1.3e-4 * (1 - 0.8 * done), chance)
        return tuned

    def _learn_corrections(self, chance: random.Random) -> Weights:
        tuned, written = self.second_pass(), self._written("english", range(5, 9), chance)
        written += self._written("corrections", range(7), chance)
        pool = mixture.blend(self.public, written, 0.75, chance)
        finetune(self._base, tuned, pool, lambda done: 1e-4 * (1 - done), chance)
        return tuned

    def _learn_situations(self, chance: random.Random) -> Weights:
        tuned, written = self.third_pass(), self._written("situations", range(5), chance)
        written += self._written("english", range(9, 11), chance)
        written += self._written("corrections", range(7, 9), chance)
        pool = mixture.blend(self.relabelled, written, 1.8, chance)
        finetune(self._base, tuned, pool, lambda done: 1.2e-4 * (1 - done), chance)
        return tuned

    def _focus(self, rows: Sequence[Row], chance: random.Random) -> list[Example]:
        kept = (row for row in rows if not row.held_out)
        by_row = [parts for row in kept if (parts := examples(row, self._vocabulary))]
        certain = [one for parts in by_row for one in parts if len(parts) == 1 or not one.harmful]
        fit_gate(self._base["words"], certain, self._work / "scout.npz", chance)
        return mixture.focus(by_row, Gate(self._work / "scout.npz"))

    def _learn_from_public_data(self, chance: random.Random) -> Weights:
        tuned = network.new_classifier(self._base)
        pool = mixture.draw(self.public, 1.6, chance)
        finetune(self._base, tuned, pool, lambda done: 2e-4 * (1 - 0.6 * done), chance)
        return tuned

    def _saved(self, step: str, make: Callable[[random.Random], Result]) -> Result:
        path = self._work / f"{step}.pickle"
        if not path.exists():
            partial = path.with_suffix(".partial")
            partial.write_bytes(pickle.dumps(make(seeded(step))))
            partial.rename(path)
        result: Result = pickle.loads(path.read_bytes())
        return result
