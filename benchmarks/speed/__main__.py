"""Measures `comity up` through its HTTP API. Prints the figures of docs/performance.md.

python -m benchmarks.speed --data DIR [ROW...] [--scale SHARE]
"""

import argparse
import os
import time
from collections.abc import Sequence
from pathlib import Path

import uvloop

from benchmarks.learned_rule import heading
from benchmarks.speed import llm, paths, resources, scaling
from benchmarks.speed.bench import CLIENTS, Bench, report
from benchmarks.speed.installation import installed
from benchmarks.speed.texts import Texts

# In this order, so that the other rows meet a stack that has been at work for a while.
ROWS = {
    row.__name__: row
    for row in (
        *(resources.soak, resources.idle),
        *(paths.single, paths.batch, paths.stored, paths.cached, paths.paced, paths.custom),
        *(scaling.text, resources.start, llm.llm, llm.workers, scaling.communities, scaling.rows),
    )
}


async def measure(texts: Texts, rows: Sequence[str], scale: float) -> None:
    with installed(texts) as stack:
        bench = Bench(stack, scale)
        await bench.clients(stack.comments(await stack.community()), CLIENTS, 1)
        heading("row", "measured", "beside", "target")
        for name in rows:
            try:
                await ROWS[name](bench)
            except* RuntimeError as refusals:
                report(name, f"FAILED: {refusals.exceptions[0]}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--data", type=Path, required=True, help="the public data's directory")
    parser.add_argument("rows", nargs="*", metavar="ROW", help=f"any of: {', '.join(ROWS)}")
    parser.add_argument("--scale", type=float, default=1, help="a share of each duration and size")
    options = parser.parse_args()
    if unknown := [name for name in options.rows if name not in ROWS]:
        parser.error(f"no row is called {unknown[0]}; choose from {', '.join(ROWS)}")
    if not 0.05 <= options.scale <= 10:
        parser.error("--scale must be from 0.05 to 10")
    for name in ("wikipedia-context", "community-rules"):
        if not (options.data / name).is_dir():
            parser.error(f"{options.data} lacks the folder {name}")
    print(f"{len(os.sched_getaffinity(0))} cores; load average before: {os.getloadavg()[0]:.2f}")
    started = time.monotonic()
    uvloop.run(measure(Texts(options.data), options.rows or list(ROWS), options.scale))
    print(f"\nIt took {time.monotonic() - started:.0f} s.")


main()
