"""Fits the character tagger of internal/learned/tagger to the teacher's reading of the texts."""

import random
import sys
from collections import Counter
from typing import Any

import jax
import jax.numpy as jnp
import layers
import numpy as np
import opencc
import optax
import sources
import variety
from layers import Array
from teacher import Sentence

# In the order of tagger.Role.
ROLES = (
    "PER nr", "LOC ns", "ORG nt", "nz nw", "n s", "v vd", "a ad", "i",
    "vn an", "m q t TIME", "f", "d", "c p r u xc", "w",
)  # fmt: skip
ROLE_OF = {tag: role for role, tags in enumerate(ROLES) for tag in tags.split()}
WIDTH, WINDOWS = 32, (3, 3, 3)
REACH = sum(window // 2 for window in WINDOWS)
PAIR_BITS, SHAPES, FREQUENCIES = 16, 256, 200
# A stored row is bytes of six bits, in which ROW_ZERO stands for 0 and ROW_ONE more for 1.
ROW_ZERO, ROW_ONE = 32, 32
# The product takes an output to eighths by rounding down.
HALF_AN_EIGHTH = 1 / 16
# So many of the commonest pairs compete for the slots.
KEPT_PAIRS = 98_000
COPIES, STEPS, BATCH, LENGTH, RATE, DECAY = 12, 6000, 64, 192, 0.012, 0.3
# Leaving pairs and characters out teaches the tagger what to do with those that it has never met.
PAIR_DROPOUT, CHARACTER_DROPOUT = 0.35, 0.01

Parameters = dict[str, Any]


def encode(text: list[Sentence], hidden: float = 0, seed: int = 0) -> Array:
    """Returns a row for each character: the four inputs, and then the fine cut, the coarse cut and the role."""
    targets = bytearray()
    for word in (word for sentence in text for word in sentence):
        coarse, role = 1, ROLE_OF.get(word.tag, ROLE_OF["w"])
        for part in word.parts:
            targets += bytes((1, coarse, role)) + bytes((0, 0, role)) * (len(part) - 1)
            coarse = 0
    inputs = sources.run_helper("-hide", hidden, "-seed", seed, "inputs", text=sources.text_of(text))
    rows = np.hstack([np.frombuffer(inputs, np.int32).reshape(-1, 4), np.frombuffer(targets, np.uint8).reshape(-1, 3)])
    # The product tags each stretch between spaces alone.
    is_space = rows[:, 0] == ord("\n")
    rows[is_space, :4] = ord("\n"), 0, SHAPES - 1, FREQUENCIES - 1
    return np.repeat(rows, np.where(is_space, REACH, 1), axis=0)


class Vocabulary:
    """Gives the rows of the table to characters, and to the commonest pair of each hash slot. Row 0 is for any other."""

    def __init__(self, rows: Array) -> None:
        characters, counts = np.unique(rows[:, 0], return_counts=True)
        self.characters = characters[(counts >= 3) & (characters <= 0xFFFF)]
        pairs, counts = np.unique(rows[:, 1].view(np.uint32), return_counts=True)
        self.checks = np.zeros(1 << PAIR_BITS, np.uint16)
        for pair in pairs[np.argsort(counts, kind="stable")][-KEPT_PAIRS:].tolist():
            self.checks[pair >> 16] = pair & 0xFFFF
        self.first_pair = 1 + len(self.characters)
        self.first_shape = self.first_pair + (1 << PAIR_BITS)
        self.size = self.first_shape + SHAPES + FREQUENCIES

    def look_up(self, rows: Array) -> Array:
        row_of = np.zeros(0x110000, np.int32)
        row_of[self.characters] = np.arange(1, self.first_pair)
        pairs, found = rows[:, 1].view(np.uint32), rows.copy()
        has_row = (self.checks[pairs >> 16] == pairs & 0xFFFF) & (pairs != 0)
        found[:, 0], found[:, 1] = row_of[rows[:, 0]], np.where(has_row, self.first_pair + (pairs >> 16), 0)
        found[:, 2:4] += (self.first_shape, self.first_shape + SHAPES)
        return found


def forward(parameters: Parameters, rows: Array) -> Any:
    x = parameters["table"][rows].sum(-2)
    for window, layer in zip(WINDOWS, parameters["hidden"], strict=True):
        x = jnp.concatenate([x[:, i : x.shape[1] - window + 1 + i] for i in range(window)], -1)
        x = jax.nn.relu(x @ layer["weights"] + layer["biases"])
    return x @ parameters["last"]["weights"] + parameters["last"]["biases"]


def losses(parameters: Parameters, batch: Array) -> Any:
    logits, targets = forward(parameters, batch[..., :4]), batch[:, REACH:-REACH, 4:]
    cuts = optax.sigmoid_binary_cross_entropy(logits[..., :2], targets[..., :2]).mean((0, 1))
    roles = optax.softmax_cross_entropy_with_integer_labels(logits[..., 2:], targets[..., 2]).mean()
    return jnp.append(cuts, roles)


def train(rows: Array, size: int, check: Array) -> Parameters:
    chance = np.random.default_rng(1)
    parameters: Parameters = {
        "table": chance.normal(0, 0.05, (size, WIDTH)).astype(np.float32),
        "hidden": [layers.new_layer(chance, window * WIDTH, WIDTH) for window in WINDOWS],
        "last": layers.new_layer(chance, WIDTH, 2 + len(ROLES)),
    }
    optimiser = optax.adamw(optax.warmup_cosine_decay_schedule(0, RATE, 200, STEPS), b2=0.99, weight_decay=DECAY)

    def step(parameters: Parameters, state: Any, batch: Array) -> Any:
        slopes = jax.grad(lambda p: losses(p, batch) @ jnp.array([1, 1, 0.7]))(parameters)
        changes, state = optimiser.update(slopes, state, parameters)
        return optax.apply_updates(parameters, changes), state

    state, compiled = optimiser.init(parameters), jax.jit(step, donate_argnums=(0, 1))
    for number in range(1, STEPS + 1):
        batch = rows[chance.integers(len(rows) - LENGTH, size=(BATCH, 1)) + np.arange(LENGTH)]
        batch[..., :2] *= chance.random((BATCH, LENGTH, 2)) > (CHARACTER_DROPOUT, PAIR_DROPOUT)
        parameters, state = compiled(parameters, state, batch)
        if number % (STEPS // 6) == 0:
            print("tagger: loss of fine cuts, coarse cuts and roles:", losses(parameters, check[None]), file=sys.stderr)
    return parameters


def simplifications(text: str) -> tuple[str, str]:
    """Returns the traditional characters and their simple forms, but for those that simplified text uses too."""
    counts, converter = Counter(text), opencc.OpenCC("t2s")
    pairs = [(c, converter.convert(c)) for c in map(chr, range(0x4E00, 0xA000))]
    pairs = [(c, s) for c, s in pairs if "\u4e00" <= s < "\ua000" and c != s and counts[c] <= 3 + counts[s] / 50]
    return "".join(c for c, _ in pairs), "".join(s for _, s in pairs)


def fit(text: list[Sentence], check: list[Sentence]) -> tuple[dict[str, object], bytes]:
    """Returns the contents of tagger.json and of table.bin."""
    text, chance = list(map(variety.with_idioms, text)), random.Random(1)
    copies = []
    for copy in range(COPIES):
        copied = [variety.varied(chance, s) if chance.random() < 0.75 else s for s in text]
        copies.append(encode(copied, hidden=(0, 0.3, 0.7)[copy % 3], seed=copy))
    rows = np.concatenate(copies)
    vocabulary = Vocabulary(rows)
    checked = vocabulary.look_up(encode(list(map(variety.with_idioms, check))))
    rows = vocabulary.look_up(rows)
    parameters = train(rows, vocabulary.size, checked)

    exact = np.asarray(parameters["table"])
    table = np.clip(np.round(exact * ROW_ONE) + ROW_ZERO, 0, 2 * ROW_ZERO - 1).astype(np.uint8)
    examples = np.concatenate([part[:5000, :4] for part in np.array_split(rows, 80)])
    last = parameters["last"] | {"biases": parameters["last"]["biases"] + HALF_AN_EIGHTH}
    # The product adds four rows, and makes 64 stand for 0.
    inputs = table[examples].sum(1, dtype=int) % 128 ^ 64
    traditional, simplified = simplifications(sources.text_of(text))
    model: dict[str, object] = {
        "traditional": traditional,
        "simplified": simplified,
        "characters": "".join(map(chr, vocabulary.characters)),
        "layers": layers.stored([*parameters["hidden"], last], exact[examples].sum(1), inputs, 1 / ROW_ONE),
    }
    return model, table.tobytes() + vocabulary.checks.astype("<u2").tobytes()
