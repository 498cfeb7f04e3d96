"""The baseline: the bare int8 all-MiniLM-L6-v2, in this process, with the runtime's defaults."""

import time
from collections.abc import Sequence

import numpy as np
import onnxruntime
from huggingface_hub import hf_hub_download
from tokenizers import Tokenizer

from benchmarks.speed.load import Sample

_REPOSITORY = "Xenova/all-MiniLM-L6-v2"
_BATCH_TEXTS = 16


class BareEncoder:
    def __init__(self) -> None:
        tokenizer = Tokenizer.from_file(hf_hub_download(_REPOSITORY, "tokenizer.json"))
        # Its file pads every text to 128 tokens, which would make the baseline slower.
        tokenizer.padding = None
        self._tokenizer = tokenizer.compile()
        self._session = onnxruntime.InferenceSession(
            hf_hub_download(_REPOSITORY, "onnx/model_quantized.onnx"),
            providers=["CPUExecutionProvider"],
        )
        self.rate(["Warm up."] * _BATCH_TEXTS)

    def one_at_a_time(self, texts: Sequence[str]) -> Sample:
        latencies = []
        for text in texts:
            started = time.perf_counter()
            self._run([self._tokenizer.encode(text).ids])
            latencies.append(time.perf_counter() - started)
        return Sample(latencies, sum(latencies))

    def rate(self, texts: Sequence[str]) -> float:
        """Texts a second, in batches sorted by length."""
        started = time.perf_counter()
        rows = sorted((self._tokenizer.encode(text).ids for text in texts), key=len)
        for first in range(0, len(rows), _BATCH_TEXTS):
            self._run(rows[first : first + _BATCH_TEXTS])
        return len(texts) / (time.perf_counter() - started)

    def _run(self, rows: Sequence[Sequence[int]]) -> None:
        ids = np.zeros((len(rows), max(map(len, rows))), np.int64)
        for row, tokens in zip(ids, rows, strict=True):
            row[: len(tokens)] = tokens
        mask = (ids > 0).astype(np.int64)
        inputs = {"input_ids": ids, "attention_mask": mask, "token_type_ids": np.zeros_like(ids)}
        self._session.run(None, inputs)
