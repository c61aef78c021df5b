"""Tags text with the two models of Baidu's LAC (Apache-2.0).

LAC's own runner needs a PaddlePaddle that no longer installs. Its models are two bidirectional
GRUs under a CRF, so this reads their weights from the package and runs them with NumPy.
"""

import importlib
import importlib.util
import itertools
import struct
import sys
import types
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float32]
TOKENS_PER_BATCH = 30_000


class Word(NamedTuple):
    text: str
    tag: str
    # The same characters as the finer of the two models cuts them.
    parts: tuple[str, ...]


Sentence = list[Word]


def package_folder() -> Path:
    spec = importlib.util.find_spec("LAC")
    if spec is None or spec.origin is None:
        sys.exit("LAC is not installed: see cmd/fit/README.md")
    return Path(spec.origin).parent


def read_pairs(path: Path) -> dict[str, str]:
    pairs = (line.split("\t") for line in path.read_text("utf-8").split("\n"))
    return {pair[0]: pair[1] for pair in pairs if len(pair) == 2}


def sigmoid(x: Floats) -> Floats:
    chances: Floats = 0.5 + 0.5 * np.tanh(0.5 * x)
    return chances


class Network:
    def __init__(self, folder: Path) -> None:
        self.weights = {path.name: self.read_tensor(path) for path in (folder / "model").glob("[cfgw]*")}
        self.ids = {word: int(number) for number, word in read_pairs(folder / "conf/word.dic").items()}
        self.folded = read_pairs(folder / "conf/q2b.dic")
        self.tags = list(read_pairs(folder / "conf/tag.dic").values())
        self.width = len(self.weights["gru_0.b_0"]) // 3

    @staticmethod
    def read_tensor(path: Path) -> Floats:
        data = path.read_bytes()
        (description_size,) = struct.unpack_from("<i", data, 16)
        return np.frombuffer(data, np.float32, offset=20 + description_size)

    def dense(self, number: int, inputs: Floats) -> Floats:
        weights = self.weights[f"fc_{number}.w_0"].reshape(inputs.shape[-1], -1)
        outputs = inputs.reshape(-1, inputs.shape[-1]) @ weights + self.weights[f"fc_{number}.b_0"]
        return outputs.reshape(*inputs.shape[:2], -1)

    def gru(self, number: int, inputs: Floats) -> Floats:
        width, flat = self.width, self.weights[f"gru_{number}.w_0"]
        to_gates, to_state = flat[: 2 * width**2].reshape(width, -1), flat[2 * width**2 :].reshape(width, -1)
        state, states = np.zeros((inputs.shape[1], width), np.float32), []
        for step in self.dense(number, inputs) + self.weights[f"gru_{number}.b_0"]:
            update, reset = np.split(sigmoid(step[:, : 2 * width] + state @ to_gates), 2, axis=1)
            state = state + update * (np.tanh(step[:, 2 * width :] + (reset * state) @ to_state) - state)
            states.append(state)
        return np.stack(states)

    def best_paths(self, ids: NDArray[np.int64]) -> NDArray[np.int64]:
        """Takes and returns a column for each sentence."""
        x = self.weights["word_emb"].reshape(-1, self.width)[ids]
        for layer in (0, 2):
            x = np.concatenate([self.gru(layer, x), self.gru(layer + 1, x[::-1])[::-1]], axis=2)
        emissions, crf = self.dense(4, x), self.weights["crfw"].reshape(-1, len(self.tags))
        score, pointers = emissions[0] + crf[0], []
        for emission in emissions[1:]:
            moves = score[:, None, :] + crf[2:].T
            pointers.append(moves.argmax(2))
            score = np.take_along_axis(moves, pointers[-1][:, :, None], 2)[:, :, 0] + emission
        path = [(score + crf[1]).argmax(1)]
        for pointer in reversed(pointers):
            path.append(pointer[np.arange(len(pointer)), path[-1]])
        return np.stack(path[::-1])

    def tag(self, sentences: list[list[str]]) -> list[list[str]]:
        by_length: dict[int, list[int]] = {}
        for i, tokens in enumerate(sentences):
            by_length.setdefault(len(tokens), []).append(i)
        tags: list[list[str]] = [[] for _ in sentences]
        for length, members in by_length.items():
            size = TOKENS_PER_BATCH // length + 1
            for start in range(0, len(members), size):
                batch = members[start : start + size]
                ids = [[self.ids.get(self.folded.get(t, t), self.ids["OOV"]) for t in sentences[i]] for i in batch]
                for i, path in zip(batch, self.best_paths(np.array(ids).T).T.tolist(), strict=True):
                    tags[i] = [self.tags[number] for number in path]
        return tags


def load_cutter(folder: Path) -> Callable[[str], list[str]]:
    # An empty package in LAC's place lets its dictionary cutter load without PaddlePaddle.
    package = sys.modules["lac_files"] = types.ModuleType("lac_files")
    package.__path__ = [str(folder)]
    cutter = importlib.import_module("lac_files.segment").Segment(folder / "lac_model/conf/small_seg.dic")
    return lambda text: list(cutter.fast_cut(text))


def tag(texts: list[str]) -> list[Sentence]:
    """Returns the words of each text, none of which may be empty."""
    folder = package_folder()
    coarse, fine, cut = Network(folder / "lac_model"), Network(folder / "seg_model"), load_cutter(folder)
    tokens = [[t for word in cut(text) for t in ([word] if word in coarse.ids else word)] for text in texts]
    return list(map(join, tokens, coarse.tag(tokens), fine.tag([list(text) for text in texts])))


def join(tokens: list[str], tags: list[str], fine_tags: list[str]) -> Sentence:
    starts: list[tuple[int, str]] = []
    at = 0
    for token, tag in zip(tokens, tags, strict=True):
        if not starts or tag.endswith("B"):
            starts.append((at, tag[:-2]))
        at += len(token)
    text, words = "".join(tokens), []
    for (start, tag), (end, _) in zip(starts, [*starts[1:], (at, "")], strict=True):
        cuts = [start, *(i for i in range(start + 1, end) if fine_tags[i][-1] in "BS"), end]
        words.append(Word(text[start:end], tag, tuple(text[a:b] for a, b in itertools.pairwise(cuts))))
    return words
