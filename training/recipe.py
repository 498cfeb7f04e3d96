"""The steps from data to weights. Each slow one saves its result, and is not run again.

The encoder begins on rows that people labelled, then labels the everyday sets
itself, and goes on with those, the written contrasts and the rest of people's rows.
It ends with a short review, at a lower rate, of what it is slowest to learn.
"""

import logging
import pickle
import random
from collections.abc import Callable, Iterable
from functools import cached_property
from pathlib import Path
from typing import TypeVar

import torch

from comity_judge.model.gate import Gate
from comity_judge.model.vocabulary import Vocabulary
from training import mixture, network, sources, teacher
from training.calibrate import calibrate
from training.contrasts import contrasts, languages
from training.disguises import roughened
from training.examples import Example, batches, examples
from training.export import export
from training.finetune import BATCH_TOKENS, Finetuning
from training.gate import fit_gate
from training.network import Weights
from training.ngrams import fit_ngrams
from training.noise import noise
from training.primer import write_primer
from training.quotes import quoting
from training.relabelled import read_codes, relabelled
from training.rows import Row
from training.vocabulary import write_vocabulary

SEED = 0

_RATE = 1.6e-4
_WARM_UP_STEPS = 60
# The share of people's rows that the encoder sees before it acts as the teacher.
_OPENING_SHARE = 0.3
_REVIEW_RATE = 8e-5
_QUOTING_ROWS = 1_600
_NOISE_ROWS = 3_000
_WRITTEN_DRAWS = 2
# The first stage is cheap, so it sees more fillings of each written line, and every public row.
_FIRST_STAGE_DRAWS = 3
_LOOKALIKES = "contrasts-chat-lookalikes"
_CALIBRATION_ROWS = 9_000
# Their labels are our guesses, or their texts are all alike.
_UNFIT_TO_CALIBRATE = ("davidson-offensive", "identity-names", "paradetox", "toxic-spans-rest")

log = logging.getLogger(__name__)

Result = TypeVar("Result")


def seeded(step: str) -> random.Random:
    """Each step has its own seed, so that a resumed run equals an unbroken one."""
    chance = random.Random(f"{SEED} {step}")
    torch.manual_seed(chance.getrandbits(32))
    return chance


def _rising_and_falling(steps: int) -> Callable[[int], float]:
    return lambda step: _REVIEW_RATE * min((step + 1) / _WARM_UP_STEPS, 1 - step / steps)


class Recipe:
    def __init__(self, data: Path, work: Path) -> None:
        self._data, self._work = data, work
        self.output = work / "weights"
        self.output.mkdir(parents=True, exist_ok=True)
        self._base = self._saved("base", self._prune)
        self._vocabulary = Vocabulary(self.output / "vocabulary.txt")

    def build(self) -> None:
        finetuning = Finetuning(self._base, self._work / "checkpoint.pt")
        opening = self._saved("opening", self._opening_batches)
        finetuning.run(opening, 0, lambda step: _RATE * min(1, (step + 1) / _WARM_UP_STEPS))
        everyday = self._saved("everyday", lambda _: self._label_everyday(finetuning.tuned))
        self._saved("first-stage", lambda chance: self._fit_first_stage(everyday, chance))
        rest = self._saved("rest", lambda chance: self._other_batches(everyday, chance))
        finetuning.run(rest, len(opening), lambda step: _RATE * (1 - step / len(rest)))
        review = self._saved("review", lambda chance: self._review_batches(everyday, chance))
        finetuning.run(review, len(opening) + len(rest), _rising_and_falling(len(review)))
        export(self._base, finetuning.tuned, self.output)
        calibrate(self._calibration_rows(), self.output, torch.get_num_threads())
        write_primer(self.output)

    @cached_property
    def rows(self) -> list[Row]:
        return self._saved("rows", lambda _: relabelled(sources.labelled(self._data), read_codes()))

    @cached_property
    def public(self) -> list[Example]:
        return self._saved("public", self._focus)

    @cached_property
    def _drawn(self) -> tuple[list[Example], list[Example]]:
        drawn = mixture.draw(self.public, self._rough_gate(), seeded("draw"))
        cut = int(len(drawn) * _OPENING_SHARE)
        return drawn[:cut], drawn[cut:]

    def _prune(self, _: random.Random) -> Weights:
        base, path = network.pretrained(), self.output / "vocabulary.txt"
        words = write_vocabulary(network.pretrained_vocabulary(), base["words"], languages(), path)
        return base | {"words": words}

    def _focus(self, chance: random.Random) -> list[Example]:
        by_row = [examples(row, self._vocabulary) for row in self.rows if not row.held_out]
        certain = [one for parts in by_row for one in parts if len(parts) == 1 or not one.harmful]
        fit_gate(self._base["words"], certain, self._work / "rough.npz", chance)
        return mixture.focus(by_row, self._rough_gate())

    def _rough_gate(self) -> Gate:
        return Gate(self._work / "rough.npz")

    def _opening_batches(self, chance: random.Random) -> list[list[Example]]:
        return list(batches(self._drawn[0], BATCH_TOKENS, chance))

    def _label_everyday(self, tuned: Weights) -> list[Example]:
        export(self._base, tuned, self.output)
        pool = self._examples(relabelled(sources.everyday(self._data), read_codes()))
        opinions = teacher.opinions(pool, self._rough_gate(), self.output, torch.get_num_threads())
        return list(map(teacher.taught, pool, opinions))

    def _other_batches(self, everyday: list[Example], chance: random.Random) -> list[list[Example]]:
        pool = [
            *self._drawn[1],
            *mixture.draw(everyday, self._rough_gate(), chance),
            *self._written(_WRITTEN_DRAWS, chance),
        ]
        return list(batches([*pool, *mixture.buried(pool, chance)], BATCH_TOKENS, chance))

    def _review_batches(
        self, everyday: list[Example], chance: random.Random
    ) -> list[list[Example]]:
        drawn = mixture.draw([*self.public, *everyday], self._rough_gate(), chance)
        written = [row for code in languages() for row in contrasts(code, _FIRST_STAGE_DRAWS)]
        # Each filling of a template in this file shows the encoder other names and ids.
        written += (
            row for draw in range(6) for row in contrasts("en", draw) if row.source == _LOOKALIKES
        )
        rows = [
            *(roughened(row, chance) for row in written),
            *quoting(written, _QUOTING_ROWS, chance),
        ]
        pool = [*mixture.for_review(drawn, chance), *self._examples(rows)]
        return list(batches(pool, BATCH_TOKENS, chance))

    def _fit_first_stage(self, everyday: list[Example], chance: random.Random) -> None:
        pool = [*self.public, *everyday, *self._written(_FIRST_STAGE_DRAWS, chance)]
        fit_ngrams(pool, self.output / "ngrams.npz", chance)
        pool += mixture.buried(pool, chance)
        fit_gate(self._base["words"], pool * 2, self.output / "gate.npz", chance)

    def _calibration_rows(self) -> list[Row]:
        """Held-out rows: a sample of people's, and one filling of each written line."""
        public = [
            row
            for row in self.rows
            if row.held_out and not row.source.endswith(_UNFIT_TO_CALIBRATE)
        ]
        written = {
            row.family: row for code in languages() for row in contrasts(code) if row.held_out
        }
        # Too few of these would fall into a sample.
        severe = [row for row in public if row.gold.get("severe-toxicity")]
        sampled = seeded("calibration").sample(public, _CALIBRATION_ROWS)
        return [*sampled, *severe, *written.values()]

    def _written(self, draws: int, chance: random.Random) -> list[Example]:
        rows = (row for code in languages() for n in range(draws) for row in contrasts(code, n))
        roughly = (roughened(row, chance) for row in rows)
        return self._examples([*roughly, *noise(_NOISE_ROWS, chance)])

    def _examples(self, rows: Iterable[Row]) -> list[Example]:
        kept = (row for row in rows if not row.held_out)
        return [example for row in kept for example in examples(row, self._vocabulary)]

    def _saved(self, step: str, make: Callable[[random.Random], Result]) -> Result:
        path = self._work / f"{step}.pickle"
        if not path.exists():
            log.info("making %s", path.name)
            partial = path.with_suffix(".partial")
            partial.write_bytes(pickle.dumps(make(seeded(step))))
            partial.rename(path)
        result: Result = pickle.loads(path.read_bytes())
        return result
