"""Learn the rewriter's table from ParaDetox: python -m training.substitutions --data DIR

It needs no torch, and takes under a minute on one core.
"""

import argparse
import json
import random
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass, replace
from pathlib import Path

import numpy as np

from comity_suggest.editing import substitution
from comity_suggest.editing.substitution import ANY_WORD, Site, Substitution
from comity_suggest.editing.table import SLOT, TABLE_PATH, Table
from comity_suggest.editing.words import CLOSED_CLASS, EDGE, NEGATIONS, Token, suffix_of, tokenise
from training.rows import Row

_MIN_REMOVED_SHARE = 0.75
_MIN_BLAME = 1.5
_MIN_BLAME_SHARE = 0.08
_BLAME_ROUNDS = 12
# A rarer word shares an entry with the others that end as it does.
_MIN_USES_FOR_OWN_ENTRY = 8
_MIN_USES_FOR_CLASS = 2
_MIN_SUBSTITUTION_USES = 2
_MIN_COMMON_DELETION_USES = 8
_MAX_REPLACEMENTS = 12
_MAX_REPLACEMENT_WORDS = 3
_MIN_FEATURE_USES = 2
_EPOCHS = 4
_LEARNING_RATE = 0.12
_MIN_WEIGHT = 0.15


@dataclass(frozen=True, slots=True)
class Pair:
    text: str
    rewrites: list[str]

    @property
    def held_out(self) -> bool:
        """The embedded model's split, so that neither it nor the table has seen these."""
        return Row("paradetox", self.text, {}).held_out


def read_pairs(data: Path) -> list[Pair]:
    with (data / "paradetox" / "rewrites.jsonl").open(encoding="utf-8") as file:
        return [Pair(**json.loads(line)) for line in file if line.strip()]


def _words(text: str) -> list[str]:
    return ["a" if token.key == "an" else token.key for token in tokenise(text) if token.is_word]


def rude_words(pairs: Sequence[Pair]) -> dict[str, str]:
    """People also take out "im" and "lmao", but only from a text that has something worse.

    So each text's rudeness is blamed on its removed words, in proportion to their blame elsewhere.
    """
    uses, removals, suspects = Counter[str](), defaultdict[str, float](float), []
    for pair in pairs:
        words = {word for word in _words(pair.text) if word.isalpha() and word not in CLOSED_CLASS}
        kept = [set(_words(rewrite)) for rewrite in pair.rewrites]
        uses.update(words)
        for word in words:
            removals[word] += sum(word not in each for each in kept) / len(kept)
        suspects.append(sorted(words.difference(*kept)))
    guilt = {word: removals[word] / (uses[word] + 2) for word in uses}
    for _ in range(_BLAME_ROUNDS):
        blame = defaultdict[str, float](float)
        for removed in suspects:
            total = sum(guilt[word] for word in removed)
            for word in removed:
                blame[word] += guilt[word] / total
        guilt = {word: blame[word] / (uses[word] + 2) for word in uses}
    return {
        word: word if count >= _MIN_USES_FOR_OWN_ENTRY else suffix_of(word)
        for word, count in sorted(uses.items(), key=lambda item: (-item[1], item[0]))
        if removals[word] >= _MIN_REMOVED_SHARE * count
        and blame[word] >= max(_MIN_BLAME, _MIN_BLAME_SHARE * count)
    }


def open_classes(pairs: Sequence[Pair], rude: dict[str, str]) -> dict[str, str]:
    """Guess each word's part of speech from the function words beside it."""
    votes = defaultdict[str, Counter[str]](Counter)
    uses = Counter[str]()
    for pair in pairs:
        seen = set()
        for rewrite in pair.rewrites:
            keys = [EDGE, *(t.key if t.is_word else EDGE for t in tokenise(rewrite)), EDGE]
            seen.update(zip(keys, keys[1:], keys[2:], strict=False))
        uses.update({word for _, word, _ in seen})
        for before, word, after in sorted(seen):
            if vote := _class_between(before, after):
                votes[word][vote] += 1
    return {
        word: votes[word].most_common(1)[0][0]
        for word in sorted(votes)
        if uses[word] >= _MIN_USES_FOR_CLASS
        and word.isalpha()
        and word not in CLOSED_CLASS
        and word not in rude
    }


def _class_between(before: str, after: str) -> str | None:
    left, phrase_ends = CLOSED_CLASS.get(before), after == EDGE or after in CLOSED_CLASS
    if left in ("article", "possessive"):
        return "noun" if phrase_ends else "adjective"
    if left in ("subject", "auxiliary", "to") or CLOSED_CLASS.get(after) in ("object", "article"):
        return "verb"
    if before in ("very", "so", "too", "pretty") or (left == "be" and after == EDGE):
        return "adjective"
    return "noun" if left == "preposition" and phrase_ends else None


@dataclass(frozen=True, slots=True)
class _Sighting:
    """One site, and the words of one person's rewrite of its text."""

    tokens: list[Token]
    site: Site
    rewrite: list[str]

    def written(self, first: int, stop: int) -> str | None:
        """What the person put for these tokens, if they kept the word on each side."""
        words = ["a" if t.key == "an" else t.key if t.is_word else "" for t in self.tokens]
        before = next(filter(None, reversed(words[:first])), EDGE)
        after = next(filter(None, words[stop:]), EDGE)
        for length in range(_MAX_REPLACEMENT_WORDS + 1):
            for at in range(len(self.rewrite) - length - 1):
                if (self.rewrite[at], self.rewrite[at + length + 1]) == (before, after):
                    return " ".join(self.rewrite[at + 1 : at + length + 1])
        return None

    def smallest_change(self) -> Substitution | None:
        for first, stop, phrase in sorted(
            substitution.phrases(self.tokens, self.site), key=lambda each: each[1] - each[0]
        ):
            if (replacement := self.written(first, stop)) is not None:
                return Substitution(first, stop, phrase, replacement)
        return None


def _sightings(table: Table, pairs: Sequence[Pair]) -> Iterator[_Sighting]:
    for pair in pairs:
        tokens = tokenise(pair.text)
        offending = [i for i, token in enumerate(tokens) if table.entry_for(token.key)]
        for site in substitution.sites_of(table, tokens, offending):
            for rewrite in pair.rewrites:
                yield _Sighting(tokens, site, [EDGE, *_words(rewrite), EDGE])


def _is_faithful(table: Table, change: Substitution) -> bool:
    """Not rude itself, not a misspelling, and not dropping a "not" or a word with a meaning."""
    taken, put = set(change.phrase.split()) - {SLOT}, change.replacement.split()
    return (
        all(word in CLOSED_CLASS or word in table.open_classes for word in put)
        and not any(word.startswith("'") for word in put[:1])
        and (not taken & NEGATIONS or bool(NEGATIONS.intersection(put)))
    )


def substitutions(
    table: Table, changes: Sequence[tuple[_Sighting, Substitution]]
) -> dict[str, dict[str, list[str]]]:
    uses = Counter[tuple[str, str, str]]()
    # By text: three people who agree on one sentence say little about the next.
    for _, *use in dict.fromkeys(
        (id(sighting.tokens), entry, change.phrase, change.replacement)
        for sighting, change in changes
        if _is_faithful(table, change)
        for entry in (sighting.site.entry, *[ANY_WORD] * (not change.replacement))
    ):
        uses[tuple(use)] += 1
    found: dict[str, dict[str, list[str]]] = {}
    for (entry, phrase, replacement), count in uses.most_common():
        if entry == ANY_WORD:
            is_grammar = all(word in (SLOT, *CLOSED_CLASS) for word in phrase.split())
            wanted = is_grammar and count >= _MIN_COMMON_DELETION_USES
        else:
            wanted = count >= _MIN_SUBSTITUTION_USES
        if wanted:
            replacements = found.setdefault(entry, {}).setdefault(phrase, [])
            replacements += [replacement] * (len(replacements) < _MAX_REPLACEMENTS)
    return {entry: dict(sorted(found[entry].items())) for entry in sorted(found)}


def weights(table: Table, changes: Sequence[tuple[_Sighting, Substitution]]) -> dict[str, float]:
    """Fit the log-linear model to what people chose, with AdaGrad."""
    choices = []
    for sighting, change in changes:
        edits = substitution.options(table, sighting.tokens, sighting.site)
        chosen = [edit == change for edit in edits]
        if not any(chosen):
            # A replacement that the table lacks still says that deleting was not enough.
            chosen = [bool(edit.replacement and change.replacement) for edit in edits]
        if any(chosen):
            named = [substitution.features(table, sighting.tokens, sighting.site, e) for e in edits]
            choices.append((named, np.array(chosen)))
    uses = Counter(
        name for named, chosen in choices for i in np.flatnonzero(chosen) for name in named[i]
    )
    uses.update(name for named, _ in choices for name in named[0])
    names = sorted(name for name, count in uses.items() if count >= _MIN_FEATURE_USES)
    column = {name: index for index, name in enumerate(names)}
    cases = []
    for named, chosen in choices:
        cells = [(i, column[n]) for i, each in enumerate(named) for n in each if n in column]
        rows, columns = np.array(cells).T
        cases.append((rows, *np.unique(columns, return_inverse=True), chosen))
    fitted, squares = np.zeros(len(names)), np.full(len(names), 0.1)
    order = random.Random(0)
    for _ in range(_EPOCHS):
        for rows, used, columns, chosen in order.sample(cases, len(cases)):
            odds = np.exp(np.bincount(rows, fitted[used][columns], len(chosen)))
            error = odds * chosen / odds[chosen].sum() - odds / odds.sum()
            gradient = np.bincount(columns, error[rows])
            squares[used] += gradient**2
            fitted[used] += _LEARNING_RATE * gradient / np.sqrt(squares[used])
    pairs = zip(names, fitted.tolist(), strict=True)
    return {name: round(weight, 2) for name, weight in pairs if abs(weight) >= _MIN_WEIGHT}


def learn(pairs: Sequence[Pair]) -> Table:
    rude = rude_words(pairs)
    table = Table(rude, open_classes(pairs, rude), {}, {})
    changes = [(s, change) for s in _sightings(table, pairs) if (change := s.smallest_change())]
    table = replace(table, substitutions=substitutions(table, changes))
    return replace(table, weights=weights(table, changes))


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m training.substitutions", description=__doc__)
    parser.add_argument("--data", type=Path, required=True, help="holds paradetox/rewrites.jsonl")
    parser.add_argument("--output", type=Path, default=TABLE_PATH)
    arguments = parser.parse_args()
    if not (arguments.data / "paradetox" / "rewrites.jsonl").is_file():
        parser.error(f"{arguments.data} has no paradetox/rewrites.jsonl")
    table = learn([pair for pair in read_pairs(arguments.data) if not pair.held_out])
    arguments.output.write_text(json.dumps(asdict(table), separators=(",", ":")) + "\n")
    print(", ".join(f"{len(part)} {name}" for name, part in asdict(table).items()))


if __name__ == "__main__":
    main()
