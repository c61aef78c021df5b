"""Run jieba or jieba-rs on a UTF-8 file: run_jieba.py discover|words|segment FILE."""

import sys
from collections import Counter
from collections.abc import Callable, Iterable


def discover(lines: Iterable[str], with_known: bool = False) -> None:
    """List the words that jieba's HMM makes and its dictionary lacks, commonest first."""
    import jieba  # here, so that neither peer pays for loading the other

    counts = Counter(word for line in lines for word in jieba.cut(line, HMM=True))
    for word, count in counts.most_common():
        if len(word) > 1 and not word.isascii() and (with_known or not jieba.get_FREQ(word)):
            print(word, count)


def words(lines: Iterable[str]) -> None:
    """List those of its dictionary too, as another lexicon may lack them."""
    discover(lines, with_known=True)


def segment(lines: Iterable[str]) -> None:
    """Segment with jieba-rs at its fastest, without the HMM."""
    import rjieba

    sys.stdout.writelines(" ".join(rjieba.cut(line, False)) for line in lines)


if __name__ == "__main__":
    job, path = sys.argv[1:]
    with open(path, encoding="utf-8") as text:
        jobs: dict[str, Callable[[Iterable[str]], None]] = {"discover": discover, "words": words, "segment": segment}
        jobs[job](text)
