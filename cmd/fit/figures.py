"""Says how a judge does on a field's tasks."""

import numpy as np
from judge import Judge
from layers import Array
from tasks import UNKNOWN, Task


def average_precision(chances: Array, truths: Array) -> float:
    ranked = truths[np.argsort(-chances, kind="stable")]
    return float((ranked * np.cumsum(ranked) / np.arange(1, len(ranked) + 1)).sum() / ranked.sum())


def calibration_error(chances: Array, truths: Array) -> float:
    """The mean gap between the chance given and the share that is right, over tenths of the chance."""
    tenths = np.minimum(chances * 10, 9).astype(int)
    return float(np.abs(np.bincount(tenths, chances - truths)).sum() / len(chances))


def figures(judge: Judge, tasks: list[Task]) -> dict[str, float]:
    found: dict[str, list[float]] = {}
    for task in tasks:
        (word, either, classes), (is_word, is_term, right_classes) = judge.answers(task), task.answers.T
        if is_word.sum() >= 50:
            found.setdefault(f"words, by {task.source}", []).append(average_precision(word, is_word > 0.5))
        if task.source == "labels":
            worth, classed = np.maximum(is_word, is_term), right_classes != UNKNOWN
            found.setdefault("words and terms", []).append(average_precision(either, worth == 1))
            found.setdefault("calibration error", []).append(calibration_error(either, worth))
            found.setdefault("classes", []).append(float((classes == right_classes)[classed].mean()))
    return {name: round(float(np.mean(values)), 3) for name, values in sorted(found.items())}
