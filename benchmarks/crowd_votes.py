"""Real crowd votes, replayed as juries: `python benchmarks/crowd_votes.py --data DIR`.

DIR/crowd-votes holds labels.tsv (worker, item, vote) and gold.tsv (item, answer), from
github.com/ipeirotis/Get-Another-Label. "Yes" is read as a vote to discard.
"""

import argparse
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from random import Random

from comity_cli.files.terminal import make_console, table_of
from comity_core.domain.scouts.settings import Procedure
from comity_scouts.simulation import Scout, hold_jury, summarise, usual_scout

DEFAULT_JURIES = Procedure(), Procedure(mode="sequential")
# Most items have about seven voters, which is too few for the defaults.
SMALL_JURIES = (
    Procedure(size=5),
    Procedure(mode="sequential", publish_lead=3, discard_lead=2, max_size=5),
)
REPEATS = 5

# Each item's votes to publish, and the answer that its juries are held to.
Cases = Sequence[tuple[list[bool], bool]]


def read_rows(path: Path) -> list[list[str]]:
    return [line.split("\t") for line in path.read_text(encoding="utf-8").splitlines()]


def read_votes(path: Path) -> dict[str, list[bool]]:
    """A worker's first vote on an item stands, as a scout's does."""
    votes: defaultdict[str, dict[str, bool]] = defaultdict(dict)
    for worker, item, vote in read_rows(path):
        votes[item].setdefault(worker, vote == "No")
    return {item: list(by_worker.values()) for item, by_worker in votes.items()}


def against_majority(votes: Mapping[str, list[bool]], fewest: int) -> Cases:
    """An evenly split item has no majority, and is left out."""
    return [
        (cast, 2 * sum(cast) > len(cast))
        for cast in votes.values()
        if len(cast) >= fewest and 2 * sum(cast) != len(cast)
    ]


def pool(cast: list[bool], random: Random) -> Iterator[Scout]:
    return (usual_scout(vote, random) for vote in random.sample(cast, len(cast)))


def replay(name: str, juries: Sequence[Procedure], cases: Cases) -> Iterator[list[str]]:
    for jury in juries:
        random = Random(0)
        results = [
            (hold_jury(jury, pool(cast, random)), expected)
            for cast, expected in cases
            for _ in range(REPEATS)
        ]
        overall = summarise(trial for trial, _ in results)
        bad, good = (
            summarise(trial for trial, expected in results if expected is kind)
            for kind in (False, True)
        )
        agreed = sum(trial.published == expected for trial, expected in results) / len(results)
        shares = agreed, bad.discarded, good.discarded, overall.to_moderators
        yield [
            f"{name}: {jury.mode}, up to {jury.seats}",
            f"{len(cases):,}",
            *(f"{share:.1%}" for share in shares),
            f"{overall.saw:.1f}",
            f"{overall.voted:.1f}",
        ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, required=True)
    directory = parser.parse_args().data / "crowd-votes"
    votes = read_votes(directory / "labels.tsv")
    known = [
        (votes[item], answer == "No")
        for item, answer in read_rows(directory / "gold.tsv")
        if len(votes.get(item, ())) >= DEFAULT_JURIES[0].size
    ]
    rows = [
        *replay("majority", SMALL_JURIES, against_majority(votes, 7)),
        *replay("known answer", DEFAULT_JURIES, known),
    ]
    headings = "Held to", "Items", "Agrees", "Filtered", "Good lost", "Moderators", "Saw", "Voted"
    console = make_console()
    console.print(table_of(headings, rows))
    unanimous = sum(len(set(cast)) == 1 for cast in votes.values())
    console.print(f"\nThe votes are unanimous on {unanimous:,} of {len(votes):,} items.")


if __name__ == "__main__":
    main()
