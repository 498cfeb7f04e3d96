"""Have the model read the texts that ship with Comity: python -m training.primer"""

from pathlib import Path

from comity_core.presets import load_presets
from comity_judge.learning.background import background_texts
from comity_judge.learning.primer import save_primer
from comity_judge.learning.reader import Reader
from comity_judge.model import Model
from comity_judge.model.reader import WEIGHTS_DIRECTORY


def shipped_texts() -> list[str]:
    examples = (example.text for rule in load_presets().values() for example in rule.examples)
    return sorted({*background_texts(), *examples})


def write_primer(directory: Path) -> None:
    model, texts = Model.load(directory=directory), shipped_texts()
    passages = [read.whole for read in Reader(model).read(texts)]
    save_primer(dict(zip(texts, passages, strict=True)), model.fingerprint, directory)


if __name__ == "__main__":
    write_primer(WEIGHTS_DIRECTORY)
