"""Uses shengci's files as a Python user would. consumers_test.go runs it."""

import json
import logging
import sys
import zlib
from pathlib import Path

import jieba
import pyarrow as pa
from pyarrow import feather, ipc
from translate.storage import tbx


def cut(text: str, *dictionaries: str) -> None:
    jieba.setLogLevel(logging.ERROR)
    for dictionary in dictionaries:
        jieba.load_userdict(dictionary)
    print(" ".join(jieba.cut(text, HMM=False)))


def terms(path: str) -> None:
    for unit in tbx.tbxfile.parsefile(path).units:  # type: ignore[no-untyped-call]
        term, *others = unit.get_source_terms()
        notes = (f"{note.category}={note.text}" for note in term.notes)
        print(unit.source + " (deprecated)" * term.deprecated, *notes, sep="|")
        if unit.target:
            names = (other.text for other in others + unit.get_target_terms())
            print(*names, sep="|")


def show(path: str) -> None:
    content = Path(path).read_bytes()
    if zlib.crc32(content[:-14] + content[-10:]) != int.from_bytes(content[-14:-10], "little"):
        sys.exit("the checksum is not as docs/formats.md says")
    table = ipc.open_file(path).read_all()
    table.validate(full=True)
    if not table.equals(ipc.open_stream(content[8:]).read_all()):
        sys.exit("the file's stream differs from what its footer lists")
    print(table.schema.metadata[b"shengci.kind"].decode(), table.num_rows)
    print(json.dumps(table.slice(0, 1).to_pylist(), ensure_ascii=False))


def keep_first(path: str) -> None:
    feather.write_feather(feather.read_table(path, memory_map=False).slice(0, 1), path)


def write_lexicons(folder: str) -> None:
    words = ["躺平", "内卷"]
    columns = {
        "plain": pa.array(words),
        "large": pa.array(words, pa.large_string()),
        "view": pa.array(words, pa.string_view()),
        "dictionary": pa.array(words).dictionary_encode(),
    }
    for name, column in columns.items():
        table = pa.table({"id": [1, 2], "word": column, "count": [12.0, None]})
        feather.write_feather(table, f"{folder}/{name}.feather")
        for new, suffix in (ipc.new_file, "arrow"), (ipc.new_stream, "arrows"):
            with new(f"{folder}/{name}.{suffix}", table.schema) as writer:
                writer.write_table(table, max_chunksize=1)


if __name__ == "__main__":
    globals()[sys.argv[1]](*sys.argv[2:])
