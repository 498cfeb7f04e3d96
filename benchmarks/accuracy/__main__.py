"""Print the model's figures for docs/accuracy.md: python -m benchmarks.accuracy --data DIR"""

import argparse
from pathlib import Path

from benchmarks.accuracy import english, everyday, languages
from benchmarks.accuracy.bench import Bench
from comity_judge.model import Model
from comity_judge.model.reader import WEIGHTS_DIRECTORY
from training import sources

PARTS = {
    part.__name__: part
    for part in (
        everyday.game_chat,
        everyday.friendly_comments,
        everyday.kept_comments,
        english.talk_pages,
        english.held_out_english,
        english.any_harm,
        english.spans,
        english.advertising,
        english.long_posts,
        english.written_comments,
        languages.unseen_sources,
        languages.held_out_languages,
        languages.written_languages,
    )
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.accuracy", description=__doc__)
    parser.add_argument("--data", type=Path, required=True)
    parser.add_argument("--weights", type=Path, default=WEIGHTS_DIRECTORY)
    parser.add_argument("--only", nargs="+", choices=PARTS, default=list(PARTS))
    arguments = parser.parse_args()
    held_out = [row for row in sources.labelled(arguments.data) if row.held_out]
    bench = Bench(Model.load(directory=arguments.weights), arguments.data, held_out)
    for name in arguments.only:
        for line in PARTS[name](bench):
            print(line, flush=True)


if __name__ == "__main__":
    main()
