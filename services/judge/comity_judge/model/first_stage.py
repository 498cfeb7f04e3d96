"""The two cheap models that read every passage before the encoder does."""

from collections.abc import Sequence
from pathlib import Path

from comity_judge.model.gate import Gate
from comity_judge.model.heads import Floats
from comity_judge.model.ngrams import NgramModel
from comity_judge.model.passages import Passage

# The gate knows what tokens mean, across languages; the n-grams know spellings.
_NGRAM_SHARE = 0.55


class FirstStage:
    def __init__(self, directory: Path) -> None:
        self.gate = Gate(directory / "gate.npz")
        self.ngrams = NgramModel(directory / "ngrams.npz")

    def logits(self, passages: Sequence[Passage]) -> Floats:
        """Return the two models' blended logits: a row a passage, and a column a head."""
        by_tokens = self.gate.logits([passage.token_ids() for passage in passages])
        by_spelling = self.ngrams.logits([passage.text for passage in passages])
        return (1 - _NGRAM_SHARE) * by_tokens + _NGRAM_SHARE * by_spelling
