"""Compiles the manual's recipe with Rime's deployer, and types each code. consumers_test.go runs it.

Usage: rime.py FOLDER CODE... It prints what each code gives, on a line.
"""

import ctypes
import re
import subprocess
import sys
from pathlib import Path

SCHEMA = """\
schema: {schema_id: trial, name: trial, version: "1"}
engine:
  processors: [speller, selector, express_editor]
  segmentors: [abc_segmentor]
  translators: [script_translator]
speller: {alphabet: abcdefghijklmnopqrstuvwxyz, delimiter: " '"}
translator: {dictionary: mine, enable_user_dict: false}
"""
# The schema's own dictionary has characters, and takes its words from Rime's preset vocabulary, as luna_pinyin does.
CHARACTERS = (
    '---\nname: luna_pinyin\nversion: "1"\nuse_preset_vocabulary: true\n...\n兰\tlan\t9\n岚\tlan\t1\n汐\txi\t1\n'
)
VOCABULARY = "岚汐\t1000\n"
MANUAL = Path(__file__).parents[5] / "docs/lexicons.md"


class Traits(ctypes.Structure):
    _fields_ = (
        ("data_size", ctypes.c_int),
        ("shared_data_dir", ctypes.c_char_p),
        ("user_data_dir", ctypes.c_char_p),
    )


class Commit(ctypes.Structure):
    _fields_ = (("data_size", ctypes.c_int), ("text", ctypes.c_char_p))


def main(folder: str, *codes: str) -> None:
    Path(folder, "trial.schema.yaml").write_text(SCHEMA)
    Path(folder, "mine.dict.yaml").write_text(
        re.findall(r"# mine.dict.yaml\n(.*?)```", MANUAL.read_text(), re.DOTALL)[0]
    )
    Path(folder, "luna_pinyin.dict.yaml").write_text(CHARACTERS)
    Path(folder, "essay.txt").write_text(VOCABULARY)
    Path(folder, "default.yaml").write_text('config_version: "1"\nschema_list: [{schema: trial}]\n')
    subprocess.run(["rime_deployer", "--build", folder], check=True, capture_output=True)
    rime = ctypes.CDLL("librime.so.1")
    size = ctypes.sizeof(ctypes.c_int)
    traits = Traits(ctypes.sizeof(Traits) - size, folder.encode(), folder.encode())
    rime.RimeInitialize(ctypes.byref(traits))
    rime.RimeCreateSession.restype = ctypes.c_size_t
    session = ctypes.c_size_t(rime.RimeCreateSession())
    for code in codes:
        commit = Commit(ctypes.sizeof(Commit) - size)
        rime.RimeSimulateKeySequence(session, code.encode() + b"{space}")
        rime.RimeGetCommit(session, ctypes.byref(commit))
        print((commit.text or b"-").decode())
    rime.RimeFinalize()


if __name__ == "__main__":
    main(*sys.argv[1:])
