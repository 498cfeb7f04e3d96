"""Read texts passage by passage: the cheap first stage, then the encoder if in doubt."""

import hashlib
import math
import os
from collections.abc import Sequence
from pathlib import Path
from typing import Self

import numpy as np

from comity_core.domain.errors import StartupError
from comity_judge.model.calibration import Calibration, length_discount
from comity_judge.model.close_ups import close_ups, out_of_context
from comity_judge.model.encoder import Encoder
from comity_judge.model.first_stage import FirstStage
from comity_judge.model.heads import HEADS, sigmoid
from comity_judge.model.passages import QUOTED, Passage, cut
from comity_judge.model.reading import Finding, Reading, Window
from comity_judge.model.vocabulary import Vocabulary
from comity_judge.text.language import unknown_language
from comity_judge.text.normalise import Normalised

WEIGHTS_DIRECTORY = Path(__file__).parent / "weights"

_FILES = (
    "vocabulary.txt",
    "trunk.onnx",
    "classifier.onnx",
    "embedder.onnx",
    "gate.npz",
    "calibration.npz",
    "ngrams.npz",
)
# A model this small gains nothing from more.
_MAX_DEFAULT_THREADS = 4
_PASSAGES_AT_ONCE = 256
# Links, digits and random letters are never plainly harmless, and are dear in tokens.
_MAX_DOUBTFUL_PASSAGES = 100
_UNSURE_LOGITS = 1.4
# Hate turns on context more than the other harms do, and the model is wrong about it more often.
_UNSURE_LOGITS_BY_HEAD = {"hate": 2.0}
_UNKNOWN_LANGUAGE = "the embedded model does not read this language"

_Key = tuple[str, bytes]
_Findings = list[tuple[Passage, Finding]]


class Model:
    """The embedded model, which scores and embeds texts.

    Holds no state between calls, so any number of threads may share one.
    """

    heads = frozenset(HEADS)

    def __init__(self, directory: Path, threads: int) -> None:
        self.fingerprint = _fingerprint(directory)
        self._vocabulary = Vocabulary(directory / "vocabulary.txt")
        self._first_stage = FirstStage(directory)
        self._encoder = Encoder(directory, threads)
        self._calibration = Calibration(directory / "calibration.npz")

    @classmethod
    def load(cls, threads: int | None = None, directory: Path = WEIGHTS_DIRECTORY) -> Self:
        return cls(directory, threads or min(_cores(), _MAX_DEFAULT_THREADS))

    def read(self, texts: Sequence[Normalised], embed: Sequence[bool]) -> list[Reading]:
        """Score each text, and embed those whose `embed` flag is set.

        This call blocks. A text that is to be embedded always goes through the encoder.
        """
        by_text = [cut(text, self._vocabulary) for text in texts]
        distinct: dict[tuple[_Key, bool], Passage] = {
            (_key(passage), wanted): passage
            for passages, wanted in zip(by_text, embed, strict=True)
            for passage in passages
        }
        suspects = [list(close_ups(passages, self._first_stage.gate)) for passages in by_text]
        distinct |= {(_key(sentence), False): sentence for some in suspects for sentence in some}
        findings = {
            (_key(passage), False): finding
            for passages, alone, wanted in zip(by_text, suspects, embed, strict=True)
            for passage, finding in self._least_suspect(alone if wanted else passages + alone)
        }
        keys = [key for key in distinct if key not in findings]
        for first in range(0, len(keys), _PASSAGES_AT_ONCE):
            some = keys[first : first + _PASSAGES_AT_ONCE]
            found = self._examine([distinct[key] for key in some], [wanted for _, wanted in some])
            findings.update(zip(some, found, strict=True))
        return [
            self._sum_up(
                text,
                [(passage, findings[_key(passage), wanted]) for passage in passages],
                [(one, out_of_context(findings[_key(one), False])) for one in alone],
            )
            for text, passages, alone, wanted in zip(texts, by_text, suspects, embed, strict=True)
        ]

    def unsure_band(self, head: str, threshold: float) -> tuple[float, float]:
        """Return the low and high scores between which a text deserves a second opinion."""
        odds = math.exp(_UNSURE_LOGITS_BY_HEAD.get(head, _UNSURE_LOGITS))
        low = threshold / (threshold + (1 - threshold) * odds)
        high = threshold * odds / (threshold * odds + 1 - threshold)
        return low, high

    def _least_suspect(self, passages: Sequence[Passage]) -> _Findings:
        """Return first-stage findings for the least suspect passages of a very long text.

        These skip the encoder, even where the first stage is not sure of them.
        """
        if len(passages) <= _MAX_DOUBTFUL_PASSAGES:
            return []
        distinct = list({_key(passage): passage for passage in passages}.values())
        logits = self._first_stage.logits(distinct)
        worst, log_odds = logits.max(axis=1), self._calibration.of_gate(logits)
        rows = np.argsort(-worst, kind="stable")[_MAX_DOUBTFUL_PASSAGES:].tolist()
        return [(distinct[row], Finding(log_odds[row], None)) for row in rows if worst[row] < -1]

    def _examine(self, passages: Sequence[Passage], embed: Sequence[bool]) -> list[Finding]:
        gate = self._first_stage.logits(passages)
        harmless = self._calibration.plainly_harmless(gate)
        log_odds = self._calibration.of_gate(gate)
        doubtful = [row for row, wanted in enumerate(embed) if wanted or not harmless[row]]
        results = self._encoder.encode(
            [passages[row] for row in doubtful], [embed[row] for row in doubtful]
        )
        findings = [Finding(row, None) for row in log_odds]
        for row, result in zip(doubtful, results, strict=True):
            # The first stage cannot tell a quotation from the author's own words.
            second = result.logits if QUOTED in passages[row].roles else gate[row]
            both = self._calibration.of_both(result.logits, second)
            findings[row] = Finding(both, result.marks, embedding=result.embedding)
        return findings

    def _sum_up(self, text: Normalised, findings: _Findings, closer: _Findings) -> Reading:
        distinct = {id(finding): finding.log_odds for _, finding in findings}
        log_odds = [*distinct.values(), *(finding.log_odds for _, finding in closer)]
        worst = np.max(log_odds, axis=0) - length_discount(len(distinct))
        unassessed = dict.fromkeys(HEADS, _UNKNOWN_LANGUAGE) if unknown_language(text.text) else {}
        return Reading(
            scores=dict(zip(HEADS, sigmoid(worst).tolist(), strict=True)),
            windows=[
                Window(passage.start, passage.end, finding.embedding)
                for passage, finding in findings
                if finding.embedding is not None
            ],
            unassessed=unassessed,
            skipped_encoder=all(finding.marks is None for _, finding in findings),
            _text=text,
            _findings=findings + closer,
        )


def _key(passage: Passage) -> _Key:
    return passage.text, bytes(passage.roles)


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _fingerprint(directory: Path) -> str:
    digest = hashlib.sha256()
    for name in _FILES:
        try:
            digest.update((directory / name).read_bytes())
        except OSError as error:
            raise StartupError(
                f"cannot read the model file {directory / name}: {error.strerror}; reinstall Comity"
            ) from None
    return digest.hexdigest()[:12]
