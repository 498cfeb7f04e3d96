"""What `comity scouts` prints."""

import json
import math
from collections.abc import Sequence
from dataclasses import asdict
from random import Random

from comity_cli.files.terminal import make_console, table_of
from comity_core.domain.scouts.odds import odds, smallest_jury
from comity_core.domain.scouts.settings import MAX_JURY, Procedure
from comity_scouts.simulation import Crowd, simulate

_Z_95 = 1.96


def print_odds(
    juries: Sequence[Procedure],
    communities: Sequence[tuple[int, int]],
    certainty: float,
    *,
    as_json: bool,
) -> None:
    """For each (members, trolls)."""
    found, chances, sizes = [], [], []
    for members, trolls in communities:
        smallest = smallest_jury(members, trolls, certainty)
        exact = {jury: odds(jury, members, trolls) for jury in juries}
        by_mode = {jury.mode: each.model_dump() for jury, each in exact.items()}
        found.append(
            {"members": members, "trolls": trolls, "smallest_jury": smallest.model_dump()} | by_mode
        )
        community = f"{members:,}", f"{trolls:,} ({trolls / members:.0%})"
        chances += [
            (
                _name(jury),
                *community,
                f"{each.filtered:.4%}",
                f"{each.good_lost:.4%}",
                f"{each.votes_on_malicious:.1f}",
            )
            for jury, each in exact.items()
        ]
        sizes.append((*community, _size(smallest.to_filter), _size(smallest.to_filter_and_keep)))
    if as_json:
        print(json.dumps(found, indent=2))
        return
    console = make_console()
    headings = "Jury", "Members", "Trolls", "Filtered", "Good lost", "Votes"
    console.print(table_of(headings, sorted(chances, key=lambda row: row[0])))
    console.print("Filtered and votes are for a malicious comment. Only trolls vote wrongly.")
    console.print(f"\nThe smallest fixed jury that is {certainty * 100:.10g}% certain:")
    console.print(table_of(("Members", "Trolls", "To filter", "To keep good ones too"), sizes))


def print_simulation(
    juries: Sequence[Procedure], crowd: Crowd, trials: int, seed: int, *, as_json: bool
) -> None:
    exact = {jury: odds(jury, crowd.members, crowd.trolls) for jury in juries}
    results = {
        jury: {
            kind: simulate(jury, crowd, trials, Random(seed), good_comment=kind == "good")
            for kind in ("malicious", "good")
        }
        for jury in juries
    }
    if as_json:
        by_mode = {
            jury.mode: {kind: summary.model_dump() for kind, summary in kinds.items()}
            for jury, kinds in results.items()
        }
        print(json.dumps({"crowd": asdict(crowd), **by_mode}, indent=2))
        return
    rows = [
        (
            f"{_name(jury)}, {kind}",
            _with_margin(summary.discarded, trials),
            f"{exact[jury].good_lost if kind == 'good' else exact[jury].filtered:.1%}",
            f"{summary.to_moderators:.1%}",
            *(f"{mean:.1f}" for mean in (summary.saw, summary.voted, summary.full_count)),
            f"{summary.minutes:.1f}",
        )
        for jury, kinds in results.items()
        for kind, summary in kinds.items()
    ]
    headings = "Jury, comment", "Discarded", "Ideal", "Moderators", "Saw", "Voted", "Full", "Min"
    console = make_console()
    console.print(f"{crowd.members:,} members, {crowd.trolls:,} trolls, {trials:,} juries a row\n")
    console.print(table_of(headings, rows))
    console.print(
        "\nA discarded malicious comment is filtered, and a discarded good one is lost.\n"
        "±      the 95% margin of the simulation\n"
        "Ideal  the exact chance when all answer, and only trolls are wrong\n"
        "Voted  by the time the jury closed; Full, had it heard everyone it invited\n"
        "Min    minutes to close, if scouts take up to two"
    )


def _name(jury: Procedure) -> str:
    return f"fixed {jury.size}" if jury.mode == "fixed" else "sequential"


def _size(scouts: int | None) -> str:
    return f"none up to {MAX_JURY}" if scouts is None else str(scouts)


def _with_margin(share: float, trials: int) -> str:
    return f"{share:.1%} ±{100 * _Z_95 * math.sqrt(share * (1 - share) / trials):.1f}"
