"""The pretrained encoder as plain functions over a dictionary of tensors, with our heads on top."""

import json
import math
from pathlib import Path

import torch
from huggingface_hub import hf_hub_download
from safetensors.torch import load_file
from torch.nn import functional

from comity_judge.model.encoder import EMBEDDING_SIZE
from comity_judge.model.heads import HEADS

LAYERS = 12
# The trunk stays as it was pretrained, and is shared with the embedder.
TRUNK_LAYERS = 3
# The top two layers serve similarity. Leaving them out makes a check a sixth cheaper.
CLASSIFIER_LAYERS = range(TRUNK_LAYERS, 10)
ATTENTION_HEADS = 12
NORM_EPSILON = 1e-12
ROLES = 3

_DROPOUT = 0.05
# bfloat16 is two or three times faster on a processor that has it, and far slower on any other.
_PRECISION = torch.bfloat16 if torch.cpu.get_capabilities().get("avx512_bf16") else torch.float32
_REPOSITORY = "sentence-transformers/paraphrase-multilingual-MiniLM-L12-v2"
_PARTS = {
    "mix": "attention.output.dense",
    "mix_norm": "attention.output.LayerNorm",
    "up": "intermediate.dense",
    "down": "output.dense",
    "down_norm": "output.LayerNorm",
}

Weights = dict[str, torch.Tensor]


def pretrained_vocabulary() -> list[tuple[str, float]]:
    """Each token, with its log-probability."""
    tokenizer = json.loads(Path(hf_hub_download(_REPOSITORY, "tokenizer.json")).read_bytes())
    return [(token, score) for token, score in tokenizer["model"]["vocab"]]


def pretrained() -> Weights:
    bert = load_file(hf_hub_download(_REPOSITORY, "model.safetensors"))
    weights = {
        "words": bert["embeddings.word_embeddings.weight"],
        "positions": bert["embeddings.position_embeddings.weight"][:128]
        + bert["embeddings.token_type_embeddings.weight"][0],
    }
    for kind in ("weight", "bias"):
        weights[f"norm.{kind}"] = bert[f"embeddings.LayerNorm.{kind}"]
        for layer in range(LAYERS):
            prefix = f"encoder.layer.{layer}"
            weights[f"{layer}.qkv.{kind}"] = torch.cat(
                [
                    bert[f"{prefix}.attention.self.{part}.{kind}"]
                    for part in ("query", "key", "value")
                ]
            )
            for ours, theirs in _PARTS.items():
                weights[f"{layer}.{ours}.{kind}"] = bert[f"{prefix}.{theirs}.{kind}"]
    return weights


def new_classifier(base: Weights) -> Weights:
    """Trainable copies of the layers above the trunk, and new heads."""
    tuned = {
        name: tensor.clone()
        for name, tensor in base.items()
        if name[0].isdigit() and int(name.partition(".")[0]) in CLASSIFIER_LAYERS
    }
    tuned["roles"] = torch.randn(ROLES, EMBEDDING_SIZE) * torch.tensor([[0.0], [0.1], [0.1]])
    tuned["heads.weight"] = torch.randn(3 * len(HEADS), EMBEDDING_SIZE) * 0.02
    tuned["heads.bias"] = torch.full((3 * len(HEADS),), -2.0)
    return {name: tensor.requires_grad_() for name, tensor in tuned.items()}


def classify(
    base: Weights, tuned: Weights, ids: torch.Tensor, roles: torch.Tensor
) -> tuple[torch.Tensor, torch.Tensor]:
    """Logits for each passage, and marks for each token."""
    padding = torch.zeros(ids.shape).masked_fill(ids == 0, -1e4)
    with torch.no_grad():
        hidden = base["words"][ids] + base["positions"][: ids.shape[1]]
        hidden = _norm(base, "norm", hidden)
        for layer in range(TRUNK_LAYERS):
            hidden = _layer(base, layer, hidden, padding)
    hidden = functional.dropout(hidden, _DROPOUT, torch.is_grad_enabled())
    hidden = hidden + functional.embedding(roles, tuned["roles"])
    for layer in CLASSIFIER_LAYERS:
        hidden = _layer(tuned, layer, hidden, padding)
    outputs = functional.linear(hidden, tuned["heads.weight"], tuned["heads.bias"])
    votes, attention, marks = outputs.chunk(3, dim=2)
    return (votes * (attention + padding[..., None]).softmax(dim=1)).sum(dim=1), marks


def _layer(
    weights: Weights, layer: int, hidden: torch.Tensor, padding: torch.Tensor
) -> torch.Tensor:
    rows, length, _ = hidden.shape
    qkv = _linear(weights, f"{layer}.qkv", hidden).view(rows, length, 3, ATTENTION_HEADS, -1)
    # On a CPU, and at these lengths, plain products are faster than the fused attention kernel.
    query, key, value = qkv.permute(2, 0, 3, 1, 4).contiguous()
    scores = query @ key.transpose(2, 3) / math.sqrt(query.shape[-1]) + padding[:, None, None]
    mixed = (scores.softmax(dim=3).to(_PRECISION) @ value).transpose(1, 2).reshape(hidden.shape)
    hidden = _norm(weights, f"{layer}.mix_norm", hidden + _linear(weights, f"{layer}.mix", mixed))
    wide = functional.gelu(_linear(weights, f"{layer}.up", hidden))
    return _norm(weights, f"{layer}.down_norm", hidden + _linear(weights, f"{layer}.down", wide))


def _linear(weights: Weights, name: str, hidden: torch.Tensor) -> torch.Tensor:
    weight, bias = weights[f"{name}.weight"], weights[f"{name}.bias"]
    return functional.linear(hidden.to(_PRECISION), weight.to(_PRECISION), bias.to(_PRECISION))


def _norm(weights: Weights, name: str, hidden: torch.Tensor) -> torch.Tensor:
    scale, shift = weights[f"{name}.weight"], weights[f"{name}.bias"]
    return functional.layer_norm(hidden, (EMBEDDING_SIZE,), scale, shift, NORM_EPSILON)
