"""Write the network as three int8 ONNX graphs.

The graphs are built by hand to use ONNX Runtime's fused operators. MatMulNBits quantises each
token's activations by themselves, so a text's score does not depend on its batch mates, as it
would under the usual dynamic quantisation, which takes one scale for the whole batch.
"""

from pathlib import Path
from typing import Any

import numpy as np
import onnx
from numpy.typing import NDArray
from onnx import TensorProto, helper, numpy_helper

from comity_judge.model.encoder import EMBEDDING_SIZE
from training.network import ATTENTION_HEADS, LAYERS, NORM_EPSILON, TRUNK_LAYERS, Weights

_BLOCK_SIZE = 128
_INT8_ARITHMETIC = 4
_RUNTIME = "com.microsoft"
_INPUTS = {
    "ids": (TensorProto.INT64, ["rows", "tokens"]),
    "roles": (TensorProto.INT64, ["rows", "tokens"]),
    "lengths": (TensorProto.INT32, ["rows"]),
    "hidden": (TensorProto.FLOAT, ["rows", "tokens", EMBEDDING_SIZE]),
}


def quantise(values: NDArray[Any], axis: int) -> tuple[NDArray[np.int8], NDArray[np.float32]]:
    """Whole numbers, and the scales along `axis` that turn them back into the values."""
    scale = np.maximum(np.abs(values).max(axis=axis, keepdims=True), 1e-8) / 127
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
    hidden = graph.layers(hidden, range(TRUNK_LAYERS, LAYERS))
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
        self._constants.append(numpy_helper.from_array(np.ascontiguousarray(array), name))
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
            parts = np.split(self.arrays[f"{layer}.qkv.weight"], 3)
            mixed = self.node(
                "MultiHeadAttention",
                *(self._product(hidden, part) for part in parts),
                self.weight(f"{layer}.qkv.bias"),
                "lengths",
                num_heads=ATTENTION_HEADS,
                domain=_RUNTIME,
            )
            hidden = self._add_and_norm(f"{layer}.mix", mixed, hidden)
            wide = self._product(hidden, self.arrays[f"{layer}.up.weight"])
            wide = self.node("BiasGelu", wide, self.weight(f"{layer}.up.bias"), domain=_RUNTIME)
            hidden = self._add_and_norm(f"{layer}.down", wide, hidden)
        return hidden

    def _add_and_norm(self, name: str, value: str, skipped: str) -> str:
        return self.node(
            "SkipLayerNormalization",
            self._product(value, self.arrays[f"{name}.weight"]),
            skipped,
            self.weight(f"{name}_norm.weight"),
            self.weight(f"{name}_norm.bias"),
            self.weight(f"{name}.bias"),
            epsilon=NORM_EPSILON,
            domain=_RUNTIME,
        )

    def _product(self, value: str, matrix: NDArray[np.float32]) -> str:
        outputs, inputs = matrix.shape
        blocks, scales = quantise(matrix.reshape(outputs, -1, _BLOCK_SIZE), axis=2)
        return self.node(
            "MatMulNBits",
            value,
            self.constant((blocks.astype(np.int16) + 128).astype(np.uint8)),
            self.constant(scales[..., 0]),
            K=inputs,
            N=outputs,
            bits=8,
            block_size=_BLOCK_SIZE,
            accuracy_level=_INT8_ARITHMETIC,
            domain=_RUNTIME,
        )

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
