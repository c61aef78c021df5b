"""Layers as JAX fits them, and as internal/learned/network stores them."""

import json
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
Layer = dict[str, Array]
ONE, WEIGHT_ONE = 256, 2048


def new_layer(chance: np.random.Generator, inputs: int, outputs: int) -> Layer:
    weights = chance.normal(0, (1.5 / inputs) ** 0.5, (inputs, outputs))
    return {"weights": weights.astype(np.float32), "biases": np.zeros(outputs, np.float32)}


def stored(layer: Layer, *, rectified: bool) -> dict[str, object]:
    weights = np.round(np.asarray(layer["weights"], np.float64).T * WEIGHT_ONE)
    if np.abs(weights).max() > np.iinfo(np.int16).max:
        raise OverflowError("a weight does not fit in 16 bits")
    biases = np.round(np.asarray(layer["biases"], np.float64) * ONE * WEIGHT_ONE)
    return {"weights": weights.astype(int).tolist(), "biases": biases.astype(int).tolist(), "rectified": rectified}


def write(path: Path, model: dict[str, object]) -> None:
    path.write_text(json.dumps(model, ensure_ascii=False, separators=(",", ":")) + "\n", "utf-8")
