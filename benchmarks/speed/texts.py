"""Real comments, none of them given out twice."""

import csv
from itertools import count
from pathlib import Path
from random import Random


class Texts:
    def __init__(self, data: Path) -> None:
        self.data = data
        with (data / "wikipedia-context/gc.csv").open(encoding="utf-8", newline="") as file:
            self.all = sorted({row["text"] for row in csv.DictReader(file)})
        Random(0).shuffle(self.all)
        self._numbers = count()

    def new(self) -> str:
        """Once all have been used, they come round again with a number, which no cache knows."""
        lap, index = divmod(next(self._numbers), len(self.all))
        return f"{self.all[index]} ({lap})" if lap else self.all[index]

    def of_length(self, characters: int) -> str:
        text = ""
        while len(text) < characters:
            text += self.new() + "\n"
        return text[:characters]
