"""Fits the network of internal/learned/model to the tasks."""

import itertools
from dataclasses import dataclass
from typing import Any

import jax
import labels
import layers
import numpy as np
import optax
import tasks
from layers import Array, Layer
from tasks import UNKNOWN, Task

HIDDEN = (96, 32)
FARTHEST = 6
# The product makes a byte of an input: ZERO, and so many STEPS_IN_ONE.
ZERO, STEPS_IN_ONE = 64, 10.5
STEPS, BATCH, RATE, DECAY = 10_000, 512, 0.004, 0.3
# The share of the examples that each source of answers supplies.
SHARES = {"teacher": 0.68, "labels": 0.24, "gold": 0.08}
# A family is left out of so many examples. That lets the product leave one out, and explain a verdict by doing so.
FAMILY_DROPOUT, COLUMN_NOISE = 0.04, 0.28
# model.Classify leaves out all of these at once.
OF_CORPUS, OF_CORPUS_DROPOUT = ("spelling", "cohesion", "neighbours", "nested", "marks", "coverage"), 0.04


def forward(network: list[Layer], x: Any) -> Any:
    for layer in network[:-1]:
        x = jax.nn.relu(x @ layer["weights"] + layer["biases"])
    return x @ network[-1]["weights"] + network[-1]["biases"]


@dataclass
class Judge:
    means: Array
    scales: Array
    network: list[Layer]

    def inputs(self, values: Array) -> Array:
        inputs: Array = np.clip((values - self.means) * self.scales, -FARTHEST, FARTHEST)
        return inputs

    def answers(self, task: Task) -> tuple[Array, Array, Array]:
        """Returns each string's chance of being a word, that of being a word or a term, and its class."""
        outputs = np.asarray(forward(self.network, self.inputs(task.values)))
        word, term = np.asarray(jax.nn.sigmoid(outputs[:, :2])).T
        return word, word + (1 - word) * term, outputs[:, 2:].argmax(1)

    def stored(self, examples: list[Task]) -> dict[str, object]:
        inputs = self.inputs(np.concatenate([task.values[::4] for task in examples]))
        whole = np.round(inputs * STEPS_IN_ONE) + ZERO
        return {
            "columns": tasks.columns(),
            "means": layers.rounded(self.means),
            "scales": layers.rounded(self.scales),
            "layers": layers.stored(self.network, inputs, whole, 1 / STEPS_IN_ONE),
        }


def loss(network: list[Layer], inputs: Array, answers: Array) -> Any:
    outputs, known = forward(network, inputs), answers != UNKNOWN
    chances = optax.sigmoid_binary_cross_entropy(outputs[:, :2], answers[:, :2]) * known[:, :2]
    classes = optax.softmax_cross_entropy_with_integer_labels(outputs[:, 2:], answers[:, 2].clip(0).astype(int))
    return (chances.sum(1) + 0.3 * classes * known[:, 2]).mean()


def fit(examples: list[Task], seed: int = 1) -> Judge:
    chance = np.random.default_rng(seed)
    values, answers = np.concatenate([t.values for t in examples]), np.concatenate([t.answers for t in examples])
    source = np.concatenate([np.full(len(t.strings), list(SHARES).index(t.source)) for t in examples])
    # A small task's strings count for more, and so do frequent strings, whose mistakes spoil more text.
    weights = np.concatenate([(1 + np.log2(t.uses()) / 4) / (len(t.strings) + 50) ** 0.5 for t in examples]).astype(
        np.float64
    )
    weights *= (np.array(list(SHARES.values())) / np.maximum(np.bincount(source, weights, len(SHARES)), 1e-9))[source]
    drawn = chance.choice(len(values), (STEPS, BATCH), p=weights / weights.sum())

    usual, sizes = values[drawn[:200].ravel()], (values.shape[1], *HIDDEN, 2 + len(labels.TAGS))
    network = [layers.new_layer(chance, *pair) for pair in itertools.pairwise(sizes)]
    judge = Judge(usual.mean(0), 1 / np.maximum(usual.std(0), 0.15), network)
    families, family_of = np.unique([name.split(":")[0] for name in tasks.columns()], return_inverse=True)
    optimiser = optax.adamw(optax.warmup_cosine_decay_schedule(0, RATE, 100, STEPS), weight_decay=DECAY)

    def step(network: list[Layer], state: Any, inputs: Array, answers: Array) -> Any:
        changes, state = optimiser.update(jax.grad(loss)(network, inputs, answers), state, network)
        return optax.apply_updates(network, changes), state

    state, compiled = optimiser.init(network), jax.jit(step)
    noise = chance.normal(0, COLUMN_NOISE, (20 * BATCH, values.shape[1])).astype(np.float32)
    for batch in drawn:
        kept = chance.random((BATCH, len(families))) > FAMILY_DROPOUT
        kept[: int(BATCH * OF_CORPUS_DROPOUT), np.isin(families, OF_CORPUS)] = False
        inputs = judge.inputs(values[batch]) + noise[chance.integers(19 * BATCH) :][:BATCH]
        network, state = compiled(network, state, inputs * kept[:, family_of], answers[batch])
    judge.network = jax.tree.map(np.asarray, network)
    return judge
