"""Accuracy in each language."""

from collections.abc import Iterator

from benchmarks.accuracy.bench import CHAT_PRESETS, Bench, sample
from training.contrasts import contrasts, languages
from training.rows import identity
from training.sources.files import lines, records

_HELD_OUT_SOURCES = (
    ("korean-beep", "civility"),
    ("korean-curse", "civility"),
    ("wikipedia-es-it-tr", "civility"),
    ("german-tweets", "civility"),
    ("german-hate", "hate"),
    ("portuguese-tweets", "civility"),
    ("polish-tweets", "civility"),
    ("turkish-tweets", "civility"),
    ("hindi-tweets", "civility"),
    ("chinese-offence", "civility"),
)


def unseen_sources(bench: Bench) -> Iterator[str]:
    # textdetox took some of its German from a set that the model learned from.
    german = lines(bench.data / "german-tweets" / "train.tsv")
    learned = {_ending(line.partition("\t")[0]) for line in german}
    for path in sorted((bench.data / "textdetox").glob("*.jsonl")):
        some = sample([one for one in records(path) if _ending(one["text"]) not in learned])
        texts, labels = [one["text"] for one in some], [one["label"] == 1 for one in some]
        figures = bench.measure(texts, labels, "civility", "hate", "threats", "profanity")
        yield f"textdetox, {path.stem}: {figures}"


def _ending(text: str) -> str:
    return identity(text)[-30:]


def held_out_languages(bench: Bench) -> Iterator[str]:
    for source, preset in _HELD_OUT_SOURCES:
        yield bench.measure_held_out(source, preset)


def written_languages(bench: Bench) -> Iterator[str]:
    """Model-labelled lines, which are easier than people's."""
    for language in languages():
        rows = {row.family: row for row in contrasts(language) if row.held_out}.values()
        plain = [row for row in rows if not row.gold.get("profanity") or row.gold.get("civility")]
        labels = [any(row.gold.get(name) for name in CHAT_PRESETS) for row in plain]
        figures = bench.measure([row.text for row in plain], labels, *CHAT_PRESETS)
        yield f"written, {language}: {figures}"
