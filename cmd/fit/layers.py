"""Layers as JAX fits them, and as internal/learned/network stores them."""

import json
import sys
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
Layer = dict[str, Array]
# A network's output of 1 is stored as ONE. A hidden layer's sums are divided by SCALE.
ONE, SCALE, LARGEST = 512, 128, 127
# A sum has room for so many times the largest that the examples give.
HEADROOM = 2


def new_layer(chance: np.random.Generator, inputs: int, outputs: int) -> Layer:
    weights = chance.normal(0, (1.5 / inputs) ** 0.5, (inputs, outputs))
    return {"weights": weights.astype(np.float32), "biases": np.zeros(outputs, np.float32)}


def stored(network: list[Layer], exact: Array, whole: Array, steps: Any) -> list[dict[str, object]]:
    """Rounds a network to bytes. exact is examples of its inputs, and whole the same as bytes, whose 1 is worth steps."""
    result: list[dict[str, object]] = []
    for layer in network:
        weights = np.asarray(layer["weights"], np.float64)
        window, is_hidden = len(weights) // exact.shape[1], layer is not network[-1]
        exact, whole = (np.hstack([x[i : len(x) - window + 1 + i] for i in range(window)]) for x in (exact, whole))
        sums = exact @ weights + np.asarray(layer["biases"])
        weights = weights * np.tile(np.broadcast_to(steps, len(weights) // window), window)[:, None]
        least = np.maximum(np.abs(weights).max(0) / LARGEST, np.abs(sums).max(0) * HEADROOM / 2**15)
        units = np.maximum(least, np.quantile(sums, 0.9999, axis=0) / LARGEST / SCALE) if is_hidden else 1 / ONE
        weights = np.round(weights / units)
        if np.abs(weights).max() > LARGEST or np.abs(sums / units).max() >= 2**15:
            raise OverflowError("an output does not fit in 16 bits")
        # A bias makes up for what rounding takes on average.
        products = whole @ weights
        biases = np.round((sums / units - products).mean(0)) + is_hidden * SCALE // 2
        steps, exact, whole = units * SCALE, np.maximum(sums, 0), np.clip((products + biases) // SCALE, 0, LARGEST)
        result.append(
            {"weights": weights.T.astype(int).tolist(), "biases": biases.astype(int).astype(np.int16).tolist()}
        )
        if is_hidden:
            result[-1]["steps"] = rounded(steps)
    print(f"rounding moves an output by {np.std((products + biases) / ONE - sums):.3f}", file=sys.stderr)
    return result


def rounded(values: Array) -> list[float]:
    return [float(f"{value:.6g}") for value in values]


def write(path: Path, model: dict[str, object]) -> None:
    path.write_text(json.dumps(model, ensure_ascii=False, separators=(",", ":")) + "\n", "utf-8")
