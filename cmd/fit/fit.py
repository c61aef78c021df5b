"""Fits the tagger and the model again, and says how the model does on each field when that field is left out."""

import argparse
import multiprocessing

import figures
import judge
import labels
import layers
import screen
import sources
import tagger
import tasks
import variety
from tasks import Task

FITTED = sources.ROOT / "internal/learned"


def make_tasks(left_out: list[str]) -> list[Task]:
    sources.build_helper()  # with the new tagger in it
    with multiprocessing.get_context("spawn").Pool(initializer=labels.leave_out, initargs=(left_out,)) as pool:
        return [task for made in pool.imap(tasks.make, tasks.recipes()) for task in made]


def report(fitted: judge.Judge, every: list[Task], field: str) -> None:
    found = figures.figures(fitted, [task for task in every if task.field == field])
    print(f"{field}, left out:", "; ".join(f"{name} {value:.3f}" for name, value in found.items()), flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--keep-tagger", action="store_true", help="fit only the model, as after a change of features")
    parser.add_argument("--without", nargs="+", default=[], choices=sources.FIELDS, help="fit nothing on these fields")
    options = parser.parse_args()

    sources.build_helper()
    parts = {field: sources.divided(field) for field in sources.FIELDS}
    sources.cached("tagged-lists", variety.read_lists)
    if not options.keep_tagger:
        text = [sentence for field, (seen, _) in parts.items() if field not in options.without for sentence in seen]
        model, table = tagger.fit(text, check=parts["abstracts"][1][:1200])
        layers.write(FITTED / "tagger/tagger.json", model)
        (FITTED / "tagger/table.bin").write_bytes(table)

    every = make_tasks(options.without)
    used = [task for task in every if task.field not in options.without]
    fitted = judge.fit(used)
    layers.write(FITTED / "model/model.json", fitted.stored(used) | {"screen": screen.fit(fitted, used)})
    for field in options.without:
        report(fitted, every, field)
    for field in [] if options.without else dict.fromkeys(task.field for task in every):
        report(judge.fit([task for task in every if task.field != field]), every, field)


if __name__ == "__main__":
    main()
