"""Rebuild the shipped weights: python -m training --data DIR"""

import argparse
import logging
import shutil
import tempfile
from pathlib import Path

import torch
from threadpoolctl import threadpool_limits

from comity_judge.model.reader import WEIGHTS_DIRECTORY
from training.recipe import Recipe


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m training", description=__doc__)
    parser.add_argument("--data", type=Path, required=True, help="a folder for each data set")
    parser.add_argument("--work", type=Path, help="keeps finished steps, so that a run can resume")
    parser.add_argument("--output", type=Path, default=WEIGHTS_DIRECTORY)
    parser.add_argument("--threads", type=int, default=1)
    arguments = parser.parse_args()
    if not arguments.data.is_dir():
        parser.error(f"{arguments.data} is not a directory; docs/model.md lists what it must hold")
    logging.basicConfig(level=logging.INFO, format="%(asctime)s %(message)s")
    torch.set_num_threads(arguments.threads)
    with threadpool_limits(arguments.threads), tempfile.TemporaryDirectory() as scratch:
        recipe = Recipe(arguments.data, arguments.work or Path(scratch))
        recipe.build()
        _install(recipe.output, arguments.output)


def _install(built: Path, output: Path) -> None:
    """Copies everything before it renames anything, so that no reader sees half a file."""
    output.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=output.parent) as staging:
        for copy in [Path(shutil.copy(path, staging)) for path in built.iterdir()]:
            copy.replace(output / copy.name)


if __name__ == "__main__":
    main()
