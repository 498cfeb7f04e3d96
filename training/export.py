"""Write the network as three int8 ONNX graphs.

The graphs are built by hand so that each token's activations are quantised by themselves. The usual
dynamic quantisation takes one scale for a whole batch, which makes a text's score depend on its
batch mates. MatMulNBits avoids that too, but runs at half the speed.
"""

from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import onnx
from numpy.typing import NDArray
from onnx import TensorProto, helper, numpy_helper

from comity_judge.model.encoder import EMBEDDING_SIZE
from training.network import (
    ATTENTION_HEADS,
    CLASSIFIER_LAYERS,
    LAYERS,
    NORM_EPSILON,
    TRUNK_LAYERS,
    Weights,
)

# An x86 processor without VNNI adds pairs of products in 16 bits, which larger weights overflow.
_LARGEST_WEIGHT = 64
# GELU never falls further below zero than this, so few of a byte's values are kept for negatives.
_GELU_DEPTH = 0.17
_GELU_ZERO = 16
_RUNTIME = "com.microsoft"
_INPUTS = {
    "ids": (TensorProto.INT64, ["rows", "tokens"]),
    "roles": (TensorProto.INT64, ["rows", "tokens"]),
    "lengths": (TensorProto.INT32, ["rows"]),
    "hidden": (TensorProto.FLOAT, ["rows", "tokens", EMBEDDING_SIZE]),
}


class _Rounded(NamedTuple):
    """Activations as bytes. Each stands for (whole - zero) * step * the peak of its token."""

    whole: str
    step: str
    zero: str
    peak: str


def quantise(
    values: NDArray[Any], axis: int, largest: int = 127
) -> tuple[NDArray[np.int8], NDArray[np.float32]]:
    """Whole numbers, and the scales along `axis` that turn them back into the values."""
    scale = np.maximum(np.abs(values).max(axis=axis, keepdims=True), 1e-8) / largest
    return np.round(values / scale).astype(np.int8), scale.astype(np.float32)


def export(base: Weights, tuned: Weights, directory: Path) -> None:
    trunk = _Graph(base)
    hidden = trunk.layers(trunk.embeddings(), range(TRUNK_LAYERS))
    trunk.save(directory / "trunk.onnx", ["ids", "lengths"], hidden)

    embedder = _Graph(base)
    hidden = embedder.layers("hidden", range(TRUNK_LAYERS, LAYERS))
    embedder.save(directory / "embedder.onnx", ["hidden", "lengths"], hidden)

    graph = _Graph(tuned)
    hidden = graph.node("Add", "hidden", graph.node("Gather", graph.weight("roles"), "roles"))
    hidden = graph.layers(hidden, CLASSIFIER_LAYERS)
    product = graph.node("MatMul", hidden, graph.constant(graph.arrays["heads.weight"].T))
    outputs = graph.node("Add", product, graph.weight("heads.bias"))
    graph.save(directory / "classifier.onnx", ["hidden", "lengths", "roles"], outputs)


class _Graph:
    def __init__(self, weights: Weights) -> None:
        self.arrays = {name: tensor.detach().float().numpy() for name, tensor in weights.items()}
        self._nodes: list[onnx.NodeProto] = []
        self._constants: list[onnx.TensorProto] = []

    def constant(self, array: NDArray[Any]) -> str:
        name = f"constant{len(self._constants)}"
        self._constants.append(numpy_helper.from_array(array, name))
        return name

    def weight(self, name: str) -> str:
        return self.constant(self.arrays[name])

    def node(self, operator: str, *inputs: str, **attributes: Any) -> str:
        name = f"value{len(self._nodes)}"
        self._nodes.append(helper.make_node(operator, inputs, [name], **attributes))
        return name

    def embeddings(self) -> str:
        table, scales = quantise(self.arrays["words"], axis=1)
        whole = self.node("Gather", self.constant(table), "ids")
        words = self.node(
            "Mul",
            self.node("Cast", whole, to=TensorProto.FLOAT),
            self.node("Gather", self.constant(scales), "ids"),
        )
        length = self.node("Shape", "ids", start=1)
        first = self.constant(np.zeros(1, np.int64))
        positions = self.node("Slice", self.weight("positions"), first, length)
        return self.node(
            "LayerNormalization",
            self.node("Add", words, positions),
            self.weight("norm.weight"),
            self.weight("norm.bias"),
            epsilon=NORM_EPSILON,
        )

    def layers(self, hidden: str, layers: range) -> str:
        for layer in layers:
            rounded = self._signed(hidden)
            parts = np.split(self.arrays[f"{layer}.qkv.weight"], 3)
            mixed = self.node(
                "MultiHeadAttention",
                *(self._product(rounded, part) for part in parts),
                self.weight(f"{layer}.qkv.bias"),
                "lengths",
                num_heads=ATTENTION_HEADS,
                domain=_RUNTIME,
            )
            hidden = self._add_and_norm(f"{layer}.mix", self._signed(mixed), hidden)
            wide = self._product(self._signed(hidden), self.arrays[f"{layer}.up.weight"])
            wide = self.node("BiasGelu", wide, self.weight(f"{layer}.up.bias"), domain=_RUNTIME)
            hidden = self._add_and_norm(f"{layer}.down", self._mostly_positive(wide), hidden)
        return hidden

    def _add_and_norm(self, name: str, value: _Rounded, skipped: str) -> str:
        product = self._product(value, self.arrays[f"{name}.weight"])
        return self.node(
            "LayerNormalization",
            self.node("Add", self.node("Add", product, self.weight(f"{name}.bias")), skipped),
            self.weight(f"{name}_norm.weight"),
            self.weight(f"{name}_norm.bias"),
            epsilon=NORM_EPSILON,
        )

    def _signed(self, value: str) -> _Rounded:
        return self._rounded(value, self.node("ReduceMax", self.node("Abs", value), axes=[2]), 128)

    def _mostly_positive(self, value: str) -> _Rounded:
        least_peak = np.array(_GELU_DEPTH * (255 - _GELU_ZERO) / _GELU_ZERO, np.float32)
        peak = self.node("Max", self.node("ReduceMax", value, axes=[2]), self.constant(least_peak))
        return self._rounded(value, peak, _GELU_ZERO)

    def _rounded(self, value: str, peak: str, zero_byte: int) -> _Rounded:
        step = self.constant(np.array(1 / (255 - zero_byte), np.float32))
        zero = self.constant(np.array(zero_byte, np.uint8))
        within_one = self.node("Mul", value, self.node("Reciprocal", peak))
        return _Rounded(self.node("QuantizeLinear", within_one, step, zero), step, zero, peak)

    def _product(self, value: _Rounded, matrix: NDArray[np.float32]) -> str:
        whole, scales = quantise(matrix.T, axis=0, largest=_LARGEST_WEIGHT)
        product = self.node(
            "MatMulIntegerToFloat",
            value.whole,
            self.constant(whole),
            value.step,
            self.constant(scales[0]),
            value.zero,
            domain=_RUNTIME,
        )
        return self.node("Mul", product, value.peak)

    def save(self, path: Path, inputs: list[str], output: str) -> None:
        graph = helper.make_graph(
            self._nodes,
            path.stem,
            [helper.make_tensor_value_info(name, *_INPUTS[name]) for name in inputs],
            [helper.make_tensor_value_info(output, TensorProto.FLOAT, ["rows", "tokens", None])],
            self._constants,
        )
        operator_sets = [helper.make_opsetid("", 17), helper.make_opsetid(_RUNTIME, 1)]
        onnx.save(helper.make_model(graph, opset_imports=operator_sets, ir_version=8), path)
