"""Reading the text in an image, if the `ocr` extra is installed."""

from dataclasses import dataclass
from functools import cached_property
from importlib.util import find_spec
from typing import Any, Self

from cachetools import TTLCache

from comity_core.runtime.threads import FairThreads

_USABLE_CONFIDENCE = 0.5
_LEGIBLE_CONFIDENCE = 0.85
_LEGIBLE_SHARE = 2 / 3
_PARAMETERS = {
    "Global.log_level": "critical",
    # Lines that it cannot read must be counted, not dropped.
    "Global.text_score": 0.0,
    # Its guess at orientation turns some upright lines over, and they then read as nonsense.
    "Global.use_cls": False,
    # By default it enlarges a small image, which triples the time.
    "Det.limit_type": "max",
    "Det.limit_side_len": 1_280,
    "EngineConfig.onnxruntime.intra_op_num_threads": 1,
    "EngineConfig.onnxruntime.inter_op_num_threads": 1,
}


@dataclass(frozen=True, slots=True)
class Lettering:
    text: str
    # False when there is none, or much of it is in a script or a state that OCR cannot read.
    legible: bool

    def resembles(self, other: Self) -> bool:
        """Whether half of their words are shared, which leaves room for misreadings."""
        ours, theirs = (set(each.text.casefold().split()) for each in (self, other))
        return 2 * len(ours & theirs) >= min(len(ours), len(theirs))


class Ocr:
    def __init__(self) -> None:
        # One thread, so that a flood of images leaves the other cores to text.
        self._thread = FairThreads("ocr", threads=1, each=1)
        self._recent: TTLCache[str, Lettering] = TTLCache(1_000, 600)

    @staticmethod
    def is_installed() -> bool:
        return find_spec("rapidocr") is not None

    async def read(self, image_id: str, jpeg: bytes) -> Lettering:
        return await self._thread.run(self._read, image_id, jpeg)

    @cached_property
    def _engine(self) -> Any:
        """The OCR engine, which is loaded at the first image."""
        from rapidocr import RapidOCR

        return RapidOCR(params=_PARAMETERS)

    def _read(self, image_id: str, jpeg: bytes) -> Lettering:
        if (known := self._recent.get(image_id)) is not None:
            return known
        found = self._engine(jpeg)
        lines = list(zip(found.txts, found.scores, strict=True)) if found.txts else []
        clear = [text for text, score in lines if score >= _LEGIBLE_CONFIDENCE]
        legible = any(len(text) > 2 for text in clear) and len(clear) >= _LEGIBLE_SHARE * len(lines)
        read = [text for text, score in lines if score >= _USABLE_CONFIDENCE and text.strip()]
        # A caption wraps in mid-sentence, so a line break is only a space.
        self._recent[image_id] = lettering = Lettering(" ".join(read), legible)
        return lettering
