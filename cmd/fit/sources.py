"""The texts and word lists that the model is fitted on, and the teacher's reading of them."""

import functools
import html
import os
import pickle
import re
import subprocess
import sys
import tarfile
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

import teacher
from teacher import Sentence, Word

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
DATA = Path(os.environ.get("SHENGCI_DATA") or sys.exit("set SHENGCI_DATA to the folder of the data"))
WORK = Path(os.environ.get("SHENGCI_FIT_CACHE", Path.home() / ".cache/shengci-fit"))
FIELDS = ("news", "abstracts", "textbook", "medicine", "narrative", "chat")
HAN = re.compile("[\u3400-\u9fff]+")
# So many days at the archive's end are never shown to the tagger.
UNSEEN_DAYS = 200
LINE_END = [Word("\n", "w", ("\n",))]

T = TypeVar("T")


def cached(name: str, make: Callable[[], T]) -> T:
    path = WORK / f"{name}.pickle"
    if not path.exists():
        print(f"making {name}", file=sys.stderr)
        WORK.mkdir(parents=True, exist_ok=True)
        path.write_bytes(pickle.dumps(make()))
    value: T = pickle.loads(path.read_bytes())
    return value


def build_helper() -> None:
    subprocess.run(["go", "build", "-o", WORK / "fit", "./cmd/fit"], cwd=ROOT, check=True)


def run_helper(*arguments: object, text: str = "") -> bytes:
    """Runs this folder's Go program, through which the fitting sees text exactly as the product does."""
    command = [str(part) for part in (WORK / "fit", *arguments)]
    return subprocess.run(command, input=text.encode(), stdout=subprocess.PIPE, check=True).stdout


def lines(name: str) -> list[str]:
    return [line.strip() for line in (DATA / name).read_text("utf-8-sig").split("\n") if line.strip()]


def sentences(paragraphs: list[str]) -> list[str]:
    """Returns each different sentence once. One that ends a paragraph ends in a line feed."""
    found = (
        s for paragraph in paragraphs for s in re.findall(r"[^。！？；\n]{1,250}[。！？；”]*\n?", paragraph + "\n")
    )
    return list(dict.fromkeys(s for s in found if HAN.search(s)))


def news_days() -> list[list[str]]:
    with tarfile.open(DATA / "news/archive.tar.gz") as archive:
        files = sorted((m.name, file.read()) for m in archive if (file := archive.extractfile(m)))
    pages = [html.unescape(re.sub(r"<[^>]*>|\[[^\]]*\]\([^)]*\)|[#*]", "\n", data.decode())) for _, data in files]
    return [[line.strip() for line in page.split("\n") if line.strip()] for page in pages]


def is_narrative(paragraph: str) -> bool:
    """The data has no novel. Its nearest thing is the stories and essays of a newspaper's literary pages."""
    return len(re.findall("[他她我你]|[了着]", paragraph)) > 0.02 * len(paragraph) + 1 and "我国" not in paragraph


def most_varied(texts: list[str]) -> list[str]:
    """Leaves out the sentences that have few new pairs of characters, as most of an archive's do."""
    seen: set[str] = set()
    kept = []
    for text in texts:
        pairs = {run[i : i + 2] for run in HAN.findall(text) for i in range(len(run) - 1)}
        if len(pairs - seen) > 0.12 * len(pairs):
            kept.append(text)
            seen |= pairs
    return kept


def paragraphs_of(field: str) -> list[str]:
    if field == "news":
        return [line for day in news_days()[-UNSEEN_DAYS:] for line in day]
    if field == "older-news":
        return most_varied(sentences([line for day in news_days()[:-UNSEEN_DAYS] for line in day]))
    if field == "narrative":
        return list(filter(is_narrative, lines("gold/daily/raw.txt")))
    files = {
        "abstracts": "fields/abstracts/corpus.txt",
        "textbook": "open/textbook.txt",
        "medicine": "gold/derm/more.txt",
        "chat": "fields/weibo/corpus.txt",
    }
    return lines(files[field])


def read(texts: list[str]) -> list[Sentence]:
    tagged = teacher.tag([text.rstrip("\n") for text in texts])
    shared: dict[Word, Word] = {}  # equal words then load as one
    tagged = [[shared.setdefault(word, word) for word in words] for words in tagged]
    return [words + LINE_END if text.endswith("\n") else words for text, words in zip(texts, tagged, strict=True)]


@functools.cache
def tagged(field: str) -> list[Sentence]:
    return cached(f"tagged-{field}", lambda: read(sentences(paragraphs_of(field))))


def text_of(tagged_sentences: list[Sentence]) -> str:
    return "".join(word.text for sentence in tagged_sentences for word in sentence)


def divided(field: str) -> tuple[list[Sentence], list[Sentence]]:
    """Returns the part of a field that the tagger learns from, and the part that it never sees."""
    if field == "news":
        return tagged("older-news"), tagged("news")
    cut = len(tagged(field)) * 3 // 5
    return tagged(field)[:cut], tagged(field)[cut:]
