"""The tiers that need no network: matchers, the model's heads, and rules learned from examples."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Self

from comity_core.domain.checkpoints import stoppable
from comity_core.domain.rules import Example, Readiness, Rule, Ruleset
from comity_judge.assessment import Assessment
from comity_judge.conditions.judges import AdjustedJudge, AdjustedJudges, AnyJudge
from comity_judge.learning.example_index import Query
from comity_judge.learning.judges import RuleJudges
from comity_judge.learning.reader import MAX_EXAMPLE_CHARS, Reader, ReadText
from comity_judge.model import Model
from comity_judge.model.passages import Passage
from comity_judge.model.reading import Finding
from comity_judge.text.language import languages_of
from comity_judge.text.normalise import normalise

_PASSAGES_A_SLICE = 64


@dataclass(frozen=True, slots=True)
class Prepared:
    """A ruleset, compiled and learned."""

    ruleset: Ruleset
    readiness: Mapping[str, Readiness]
    judges: Mapping[str, AnyJudge]
    reads: bool
    embeds: bool
    # Whether a short text can be slow under it: it has patterns, or long examples to compare with.
    unpredictable: bool = False

    @property
    def size_bytes(self) -> int:
        """Roughly what holding it costs, for a cache to budget with."""
        return sum(judge.size_bytes for judge in self.judges.values())


@dataclass(frozen=True, slots=True)
class Findings:
    """What the embedded tiers make of one text."""

    # By rule.
    assessments: dict[str, Assessment]
    languages: tuple[str, ...]


def _is_unpredictable(rule: Rule) -> bool:
    if not rule.has_matchers and (rule.allowed_words or rule.allowed_domains):
        return True  # The model may read the text again for this rule alone.
    return bool(rule.patterns) or any(len(each.text) > MAX_EXAMPLE_CHARS for each in rule.examples)


class _StoppableModel(Model):
    """The model examines a long text, or a rule's examples, a slice of passages at a time."""

    def _examine(self, passages: Sequence[Passage], embed: Sequence[bool]) -> list[Finding]:
        return [
            finding
            for at in stoppable(range(0, len(passages), _PASSAGES_A_SLICE))
            for finding in Model._examine(
                self, passages[at : at + _PASSAGES_A_SLICE], embed[at : at + _PASSAGES_A_SLICE]
            )
        ]


class EmbeddedJudge:
    """Runs the embedded tiers. Every method blocks, and threads may share one instance."""

    def __init__(self, model: Model) -> None:
        self.fingerprint = model.fingerprint
        self._model = model
        self._reader = Reader(model)
        self._judges = AdjustedJudges(model, self._reader, RuleJudges(model, self._reader))

    @classmethod
    def load(cls) -> Self:
        return cls(_StoppableModel.load())

    def prepare(self, ruleset: Ruleset) -> Prepared:
        judges = {r.id: self._judges.of(r, ruleset.description) for r in stoppable(ruleset.rules)}
        return Prepared(
            ruleset,
            {rule_id: judge.readiness for rule_id, judge in judges.items()},
            judges,
            reads=any(judge.reads for judge in judges.values()),
            embeds=any(judge.embeds for judge in judges.values()),
            unpredictable=any(map(_is_unpredictable, ruleset.rules)),
        )

    def read_ahead(self, examples: Sequence[str]) -> None:
        """The costly part of `prepare`, for a caller that would rather do it a little at a time."""
        self._reader.passages(examples)

    def forget_unused(self) -> None:
        self._judges.forget_unused()

    def assess(self, items: Sequence[tuple[Prepared, str]]) -> list[dict[str, Assessment]]:
        return [found.assessments for found in self.examine(items)]

    def examine(self, items: Sequence[tuple[Prepared, str]]) -> list[Findings]:
        """Each text under every rule of its ruleset. The model reads them as one batch."""
        queries = [Query(text, normalise(text)) for _, text in stoppable(items)]
        rows = [row for row, (prepared, _) in enumerate(items) if prepared.reads]
        readings = self._model.read(
            [queries[row].normalised for row in rows], [items[row][0].embeds for row in rows]
        )
        read = {
            row: ReadText(queries[row].normalised, reading, self._reader)
            for row, reading in zip(rows, readings, strict=True)
        }
        return [
            Findings(
                {
                    rule_id: judge.assess(queries[row], read.get(row))
                    for rule_id, judge in stoppable(prepared.judges.items())
                },
                languages_of(queries[row].normalised.text),
            )
            for row, (prepared, _) in enumerate(items)
        ]

    def as_read(self, prepared: Prepared, rule_id: str, text: str) -> str:
        """The text with the rule's allowed words and links blanked out."""
        judge = prepared.judges[rule_id]
        if isinstance(judge, AdjustedJudge) and judge.exceptions is not None:
            return judge.exceptions.blanked(Query(text, normalise(text)))
        return text

    def similar_examples(
        self, prepared: Prepared, rule_id: str, text: str, count: int
    ) -> list[Example]:
        """A rule's examples nearest to a text, closest first, with both labels if it has both."""
        judge = prepared.judges[rule_id]
        return judge.index.similar(Query(text, normalise(text)), count)

    def similarity(self, text: str, others: Sequence[str]) -> list[float]:
        """The cosine between the meaning of `text` and that of each of the others."""
        meaning = self._reader.embedding(text)
        return [float(meaning @ self._reader.embedding(other)) for other in others]
