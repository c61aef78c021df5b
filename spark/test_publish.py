"""Stops the publishing of a run at each of its operations, in a store that is only a dictionary."""

import tempfile
import unittest
from itertools import count
from pathlib import Path

from discover import CURRENT, GONE, RECORD, Folder, publish, settle

OLD = {"run.json": "old", "lexicon.arrow": "old", "terms.arrow": "old"}
NEW = {"run.json": "new", "lexicon.arrow": "new", "report.html": "new"}
KEPT = {f"shengci-replaced/1/{name}": text for name, text in OLD.items()}
VERDICTS = {"decisions.tsv": "theirs"}


class Stopped(Exception):
    pass


class Store(Folder):
    def __init__(self, renames_at_once: bool, operations: int) -> None:
        self.files, self.renames_at_once, self.operations = OLD | VERDICTS, renames_at_once, operations

    def operate(self) -> None:
        self.operations -= 1
        if self.operations == -1:
            raise Stopped

    def under(self, name: str) -> list[str]:
        return [file for file in self.files if f"{file}/".startswith(f"{name}/")]

    def exists(self, name: str) -> bool:
        return bool(self.under(name))

    def names(self, folder: str) -> list[str]:
        return sorted({file.removeprefix(f"{folder}/").partition("/")[0] for file in self.under(folder)})

    def is_folder(self, name: str) -> bool:
        return name not in self.files

    def upload(self, source: Path, name: str) -> None:
        for file in sorted(source.iterdir()) if source.is_dir() else [source]:
            self.operate()
            self.files[str(name / file.relative_to(source))] = file.read_text()

    def create(self, name: str) -> None:
        self.operate()
        self.files[name] = ""

    def delete(self, name: str) -> None:
        for file in self.under(name):
            self.operate()
            del self.files[file]

    def rename(self, name: str, target: str) -> None:
        self.operate()
        for file in self.under(name):
            self.files[target + file.removeprefix(name)] = self.files[file]
            if not self.renames_at_once:
                self.operate()
            del self.files[file]

    def run(self) -> dict[str, str]:
        """Return the run's files as shengci finds them."""
        found = {name: self.files.get(f"{CURRENT}/{name}", self.files.get(name)) for name in OLD | NEW}
        return {name: text for name, text in found.items() if text and not self.exists(f"{CURRENT}/{name}{GONE}")}


class PublishTest(unittest.TestCase):
    def test_a_stop_leaves_one_whole_run(self) -> None:
        run = Path(self.enterContext(tempfile.TemporaryDirectory()))
        for name, text in (NEW | KEPT | {"decisions.tsv": "stale"}).items():
            (run / name).parent.mkdir(parents=True, exist_ok=True)
            (run / name).write_text(text)
        for renames_at_once in (True, False):
            for operations in count():
                store = Store(renames_at_once, operations)
                try:
                    publish(store, run, set(OLD))
                except Stopped:
                    if renames_at_once or RECORD in store.files:
                        self.assertIn(store.run(), (OLD, NEW))
                    settle(store)
                    self.assertIn(store.files, (OLD | VERDICTS, NEW | KEPT | VERDICTS))
                else:
                    self.assertEqual(store.files, NEW | KEPT | VERDICTS)
                    self.assertGreater(operations, 10)
                    break
