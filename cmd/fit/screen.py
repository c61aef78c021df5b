"""Fits the small network that rules most strings out at a glance. It learns what the judge would say of them."""

import itertools
from typing import Any

import jax
import judge
import layers
import numpy as np
import optax
from judge import Judge
from layers import Array, Layer
from tasks import Task

HIDDEN = (64, 32)
STEPS, BATCH, RATE, DECAY = 10_000, 512, 0.004, 0.1


def loss(network: list[Layer], inputs: Array, chances: Array) -> Any:
    return optax.sigmoid_binary_cross_entropy(judge.forward(network, inputs), chances).mean()


def fit(fitted: Judge, examples: list[Task]) -> list[dict[str, object]]:
    """Returns the stored layers. Their outputs are the log odds of a word, and of a word or a term."""
    chance = np.random.default_rng(1)
    glances = np.concatenate([task.glances for task in examples])
    chances = np.concatenate([np.stack(fitted.answers(task)[:2], 1) for task in examples])
    usual = glances[::8].astype(np.float32)
    means, steps = usual.mean(0), 1 / np.maximum(usual.std(0), 10)
    network = [layers.new_layer(chance, *pair) for pair in itertools.pairwise((glances.shape[1], *HIDDEN, 2))]
    optimiser = optax.adamw(optax.warmup_cosine_decay_schedule(0, RATE, 100, STEPS), weight_decay=DECAY)

    def step(network: list[Layer], state: Any, inputs: Array, chances: Array) -> Any:
        changes, state = optimiser.update(jax.grad(loss)(network, inputs, chances), state, network)
        return optax.apply_updates(network, changes), state

    state, compiled = optimiser.init(network), jax.jit(step)
    for batch in chance.integers(len(glances), size=(STEPS, BATCH)):
        network, state = compiled(network, state, (glances[batch] - means) * steps, chances[batch])
    return layers.stored(network, (usual - means) * steps, usual, steps)
