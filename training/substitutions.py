"""Learn the rewriter's table from ParaDetox: python -m training.substitutions --data DIR

It needs no torch, and takes under a minute on one core.
"""

import argparse
import json
import random
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import asdict, dataclass, replace
from pathlib import Path

import numpy as np

from comity_suggest.editing import substitution
from comity_suggest.editing.sites import Site, sites_of
from comity_suggest.editing.substitution import REWORD, Substitution
from comity_suggest.editing.table import TABLE_PATH, Kind, Table, kind_by_ending
from comity_suggest.editing.words import CLOSED_CLASS, EDGE, NEGATIONS, Token, tokenise, word_set
from training.rows import Row

_RUDE_REMOVED_SHARE = 0.88
_MIN_BLAME = 1.5
_MIN_BLAME_SHARE = 0.08
_BLAME_ROUNDS = 12
# Model-written: most rude words are too rare for their neighbours to show how they are used.
_NAMES = word_set(
    "asshole bastard bigot bitch buffoon bum chump clown coward creep crook cunt dick dickhead "
    "dolt dotard douche dumbass dunce fag faggot fool freak fucker grifter hoe hypocrite idiot "
    "ignoramus imbecile jackass jerk liar loser lunatic maniac misogynist moron narcissist nigga "
    "niggah pig prick psycho psychopath punk rat retard scumbag sociopath sucker thug traitor "
    "troll twat weasel whore wimp"
)
_ADJECTIVES = word_set(
    "stupid dumb dumber damn goddamn darn silly ugly arrogant ignorant incompetent illiterate "
    "rotten pathological fucken evil fat horrible despicable asinine braindead delusional absurd "
    "vile lame"
)
_STUFF = word_set("shit shits shite crap bullshit garbage trash rubbish nonsense junk filth")
_MIN_USES_FOR_CLASS = 2
_PRAISE = word_set("good great smart wise nice hot awesome amazing cool intelligent")
# In place of an insult, these would make one of being a woman.
_GENDERED = word_set("girl girls lady ladies woman women female females")
_NEVER_ALONE = word_set("article be oh and subject to preposition possessive")
_MIN_SUBSTITUTION_USES = 2
_MIN_WORDS_TO_POOL = 3
_MAX_REPLACEMENTS = 14
_MAX_REPLACEMENT_WORDS = 3
_MIN_FEATURE_USES = 3
_EPOCHS = 4
_LEARNING_RATE = 0.12
_MIN_WEIGHT = 0.2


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
    return [token.word for token in tokenise(text) if token.is_word]


def offending_words(pairs: Sequence[Pair]) -> tuple[list[str], list[str]]:
    """The rude words and the harsh ones, each with the commonest first.

    People also take out "lil" and "tho", but only from a text that has something worse. So each
    text's rudeness is blamed on its removed words, in proportion to their blame elsewhere.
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
    rude, harsh = [], []
    for word, count in sorted(uses.items(), key=lambda item: (-item[1], item[0])):
        is_blamed = blame[word] >= max(_MIN_BLAME, _MIN_BLAME_SHARE * count)
        if is_blamed and removals[word] >= _RUDE_REMOVED_SHARE * count:
            rude.append(word)
        elif (is_blamed or word in _NAMES | _ADJECTIVES) and removals[word] >= count / 2:
            harsh.append(word)
    return rude, harsh


def kind(word: str) -> Kind:
    if word in _NAMES:
        return "<name>"
    if word.removesuffix("s") in _NAMES or word.removesuffix("es") in _NAMES:
        return "<names>"
    if word in _STUFF:
        return "<stuff>"
    return (
        "<adjective>" if word in _ADJECTIVES or kind_by_ending(word) == "<adjective>" else "<other>"
    )


def open_classes(pairs: Sequence[Pair], rude: Collection[str]) -> dict[str, str]:
    """Guess each word's part of speech from the function words beside it."""
    votes = defaultdict[str, Counter[str]](Counter)
    uses = Counter[str]()
    for pair in pairs:
        seen: set[tuple[str, str, str]] = set()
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
        words = [token.word if token.is_word else "" for token in self.tokens]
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


# None when the person reworded more than the site and its neighbours.
_Change = tuple[_Sighting, Substitution | None]


def _sightings(table: Table, pairs: Sequence[Pair]) -> Iterator[_Sighting]:
    for pair in pairs:
        tokens = tokenise(pair.text)
        offending = [i for i, token in enumerate(tokens) if table.rude_word(token.key)]
        for site in sites_of(table, tokens, offending):
            for rewrite in pair.rewrites:
                yield _Sighting(tokens, site, [EDGE, *_words(rewrite), EDGE])


def _is_faithful(table: Table, change: Substitution) -> bool:
    """It is spelt well and civil, and turns no complaint into praise or a "not" into nothing."""
    taken, put = change.phrase.split(), change.replacement.split()
    is_negated = bool(NEGATIONS.intersection(put))
    return (
        all(table.is_innocent(word) and word not in _GENDERED for word in put)
        and not any(word.startswith("'") for word in (taken[0], *put))
        and not any(CLOSED_CLASS.get(word) == "oh" and word not in put for word in taken)
        and sum(table.open_classes.get(word) in ("noun", "verb") for word in put) <= 1
        and (is_negated or not (NEGATIONS.intersection(taken) or _PRAISE.intersection(put)))
        # Such as "a" or "oh": an accident of alignment.
        and (len(put) != 1 or CLOSED_CLASS.get(put[0]) not in _NEVER_ALONE)
    )


def substitutions(table: Table, changes: Sequence[_Change]) -> dict[str, dict[str, list[str]]]:
    # Counted by text: three people who agree on one sentence say little about the next.
    texts = defaultdict[tuple[str, str, str], set[int]](set)
    words = defaultdict[tuple[str, str, str], set[str]](set)
    for sighting, change in changes:
        if change and _is_faithful(table, change):
            for entry in (sighting.site.word, sighting.site.kind):
                texts[entry, change.phrase, change.replacement].add(id(sighting.tokens))
                words[entry, change.phrase, change.replacement].add(sighting.site.word)
    found = defaultdict[str, dict[str, list[str]]](dict)
    for use in sorted(texts, key=lambda use: (-len(texts[use]), use)):
        entry, phrase, replacement = use
        is_shared = entry in table.rude or len(words[use]) >= _MIN_WORDS_TO_POOL
        if is_shared and len(texts[use]) >= _MIN_SUBSTITUTION_USES:
            replacements = found[entry].setdefault(phrase, [])
            if len(replacements) < _MAX_REPLACEMENTS:
                replacements.append(replacement)
    return {entry: dict(sorted(found[entry].items())) for entry in sorted(found)}


def weights(table: Table, changes: Sequence[_Change]) -> dict[str, float]:
    """Fit the log-linear model to what people chose, with AdaGrad."""
    choices = []
    for sighting, change in changes:
        edits = substitution.options(table, sighting.tokens, sighting.site)
        matches = [
            edit == change if change in edits else edit.replacement == REWORD for edit in edits
        ]
        named = [substitution.features(table, sighting.tokens, sighting.site, e) for e in edits]
        choices.append((named, np.array(matches)))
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
    rude, harsh = offending_words(pairs)
    table = Table(
        rude={word: kind(word) for word in rude},
        harsh={word: kind(word) for word in harsh},
        open_classes=open_classes(pairs, set(rude)),
        substitutions={},
        weights={},
    )
    changes = [(sighting, sighting.smallest_change()) for sighting in _sightings(table, pairs)]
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
