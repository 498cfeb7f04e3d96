"""How near the rewrites made with no LLM come to people's. Prints the figures of docs/accuracy.md.

python -m benchmarks.rewrites --data DIR [--show 50]
"""

import argparse
import asyncio
import random
import re
import time
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import mean, stdev

from comity_core.domain.rules import Ruleset
from comity_core.domain.verdicts import Verdict
from comity_core.events.judging import Subject
from comity_core.events.suggesting import Offer, WarnedText
from comity_core.presets import load_presets
from comity_judge.embedded import EmbeddedJudge
from comity_judge.judge import Judge
from comity_suggest.editing.table import Table
from comity_suggest.rewriter import Case, offer_edits
from training.substitutions import Pair, read_pairs

PRESETS = ("civility", "profanity")
WORD = r"[\w']+"
# ParaDetox has "don 't" for "don't", and its rewrites often do not. This cannot tell them apart.
LETTERS = r"\w+"
SWEARING = re.compile(r"\w*(?:fuck|shit|damn|bitch|cunt|crap)\w*|\b(?:ass(?:es|holes?)?|dicks?)\b")


@dataclass(frozen=True, slots=True)
class Trial:
    pair: Pair
    offer: Offer


def overlap(rewrite: str, references: Sequence[str], word: str = WORD) -> float:
    """F1 between bags of lower-case words, with the nearest reference."""
    own, *others = (Counter(re.findall(word, text.lower())) for text in (rewrite, *references))
    return max(2 * (own & other).total() / (own.total() + other.total() or 1) for other in others)


async def run(pairs: Sequence[Pair]) -> tuple[list[Trial], float, int]:
    """The warned texts with their offers, CPU seconds on those, and how many rewrites fail."""
    rules = {name: rule for name, rule in load_presets().items() if name in PRESETS}
    judge, table = Judge(EmbeddedJudge.load(), None), Table.load()
    prepared = await judge.prepare(Ruleset(community="bench", version=1, rules=(*rules.values(),)))

    async def check(texts: Sequence[str]) -> list[Verdict]:
        return await asyncio.gather(*(judge.judge(prepared, text) for text in texts))

    verdicts = await check([pair.text for pair in pairs])
    trials, started = [], time.process_time()
    for pair, verdict in zip(pairs, verdicts, strict=True):
        if verdict.decision == "warn":
            case = Case(WarnedText.of(Subject(text=pair.text), verdict), rules)
            trials.append(Trial(pair, await offer_edits(table, case, check)))
    seconds = time.process_time() - started
    # Each alone, as its author would post it.
    again = [await judge.judge(prepared, t) for trial in trials for t in trial.offer.suggestions]
    return trials, seconds, sum(verdict.decision != "allow" for verdict in again)


def report(texts: int, trials: Sequence[Trial], seconds: float, failing: int) -> None:
    helped = [trial for trial in trials if trial.offer.suggestions]
    offered = sum(len(trial.offer.suggestions) for trial in helped)
    print(f"{len(trials)} of {texts} held-out texts are warned")
    print(f"{len(helped) / len(trials):.1%} of those get a rewrite")
    print(f"{offered - failing} of {offered} rewrites pass when judged again")
    print(
        f"{1000 * seconds / len(trials):.0f} ms of CPU for each warned text, the judge's included"
    )
    print("Word-overlap F1 with the nearest human rewrite, on the texts that get one")
    print("(± the standard error; in brackets, with words split at apostrophes):")
    for name, rewrite in (
        ("the first rewrite", lambda trial: trial.offer.suggestions[0]),
        ("the last rewrite", lambda trial: trial.offer.suggestions[-1]),
        ("deleting swear words", lambda trial: SWEARING.sub("", trial.pair.text)),
        ("copying the text", lambda trial: trial.pair.text),
    ):
        scores = [overlap(rewrite(trial), trial.pair.rewrites) for trial in helped]
        split = mean(overlap(rewrite(trial), trial.pair.rewrites, LETTERS) for trial in helped)
        error = stdev(scores) / len(scores) ** 0.5
        print(f"  {mean(scores):.3f} ± {error:.3f} ({split:.3f})  {name}")


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.rewrites", description=__doc__)
    parser.add_argument("--data", type=Path, required=True, help="holds paradetox/rewrites.jsonl")
    parser.add_argument("--show", type=int, default=0, help="print this many rewrites, to read")
    parser.add_argument("--seed", type=int, default=0, help="chooses which")
    arguments = parser.parse_args()
    pairs = [pair for pair in read_pairs(arguments.data) if pair.held_out]
    trials, seconds, failing = asyncio.run(run(pairs))
    helped = [trial for trial in trials if trial.offer.suggestions]
    for trial in random.Random(arguments.seed).sample(helped, min(arguments.show, len(helped))):
        print(f"{trial.pair.text}\n  {trial.offer.suggestions[0]}")
    report(len(pairs), trials, seconds, failing)


if __name__ == "__main__":
    main()
