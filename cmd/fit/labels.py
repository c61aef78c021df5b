"""Reads the model-labelled strings that labels/README.md describes."""

import functools

import sources

# The classes in the order of tags.Classes, by their letters and by the teacher's tags.
# Its nz, for any other name, has as many dishes and diseases, and so tells nothing.
TAGS = {"p": "PER", "l": "LOC", "o": "ORG", "z": "nw", "n": "n", "v": "v", "a": "a", "i": "i", "x": "d"}
CLASS_OF_TAG = {tag: number for number, tag in enumerate(TAGS.values())} | {
    "nr": 0, "ns": 1, "nt": 2, "vn": 5, "vd": 5, "ad": 6, "an": 6, "s": 8, "f": 8, "t": 8, "xc": 8,
}  # fmt: skip
# The chance that a string with each label is worth listing.
WORTH = {"w": 1.0, "t": 1.0, "b": 0.4, "c": 0.0, "f": 0.0}

_left_out: set[str] = set()


def leave_out(fields: list[str]) -> None:
    """Keeps some fields' labels from shaping the tasks of the others."""
    _left_out.update(fields)


def files_of(field: str) -> list[str]:
    return sorted(path.stem for path in (sources.HERE / "labels").glob(f"{field}*.tsv"))


@functools.cache
def of_file(name: str) -> dict[str, str]:
    lines = (sources.HERE / f"labels/{name}.tsv").read_text("utf-8").splitlines()
    return dict(line.split("\t") for line in lines)


@functools.cache
def of_any_field() -> dict[str, str]:
    files = [name for field in sources.FIELDS if field not in _left_out for name in files_of(field)]
    return {text: label for name in files for text, label in of_file(name).items()}
