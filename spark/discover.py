"""Run `shengci discover` on Spark: spark-submit spark/discover.py CORPUS... -o RUN [discover's flags]

`shengci shard plan` leads the run on the driver and names its steps. This script only has Spark run
each step's tasks and move their files. Executors must see the corpus at the same paths as the driver.
"""

import argparse
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from pyspark import Broadcast, SparkConf, SparkContext, SparkFiles, StorageLevel

File = tuple[str, bytes]


@dataclass(frozen=True)
class Tasks:
    """What an executor needs to run one step's tasks."""

    binary: str
    flags: list[str]
    common: "Broadcast[list[File]]"

    def run(self, kind: str, number: int, inputs: Iterable[File], outputs: str) -> Iterator[File]:
        with tempfile.TemporaryDirectory(dir=".", prefix="shengci-") as name:
            folder = Path(name).resolve()
            for files in (self.common.value, inputs):
                for file_name, data in files:
                    (folder / file_name).write_bytes(data)
            command = [SparkFiles.get(self.binary), "shard", kind, str(folder), str(number), *self.flags]
            done = subprocess.run(command, stderr=subprocess.PIPE, encoding="utf-8", errors="replace", check=False)
            if done.returncode:
                raise RuntimeError(f"{kind} task {number} ended with status {done.returncode}: {done.stderr.strip()}")
            for path in sorted(folder.glob(outputs)):
                yield read(path)

    def map(self, shard: tuple[int, File]) -> Iterator[File]:
        return self.run("map", shard[0], [shard[1]], "[mr]*-*.arrow")

    def reduce(self, partition: int, files: Iterable[tuple[int, File]]) -> Iterator[File]:
        return self.run("reduce", partition, (file for _, file in files), "result-*.arrow")


def read(path: Path) -> File:
    return path.name, path.read_bytes()


def partition_of(file: File) -> int:
    return int(Path(file[0]).stem.rsplit("-", 1)[1])


def run_step(spark: SparkContext, binary: str, flags: list[str], line: str) -> None:
    _, shards, partitions, name = line.rstrip("\n").split(" ", 3)
    folder = Path(name)
    spark.setJobDescription(folder.name)
    for_all = (folder / "plan.arrow", folder / "lexicon.arrow")
    common = spark.broadcast([read(path) for path in for_all if path.exists()])
    tasks = Tasks(binary, flags, common)
    inputs = [(shard, read(folder / f"input-{shard}.arrow")) for shard in range(int(shards))]
    files = spark.parallelize(inputs, len(inputs)).flatMap(tasks.map)
    if int(partitions):
        files = files.keyBy(partition_of).partitionBy(int(partitions), int).mapPartitionsWithIndex(tasks.reduce)
    # All tasks run at once, but the driver then takes their results one at a time.
    files.persist(StorageLevel.DISK_ONLY).count()
    for file_name, data in files.toLocalIterator():
        (folder / file_name).write_bytes(data)
    files.unpersist()
    common.destroy()


def parse_arguments() -> tuple[argparse.Namespace, list[str]]:
    parser = argparse.ArgumentParser(description=__doc__, allow_abbrev=False)
    parser.add_argument("--binary", default="shengci", help="the shengci to ship (default: the one on PATH)")
    parser.add_argument("--shards", type=int, help="parts to divide the files into (default: two for each core)")
    parser.add_argument("--task-memory", default="1GiB", help="the memory budget of each task (default: 1GiB)")
    return parser.parse_known_args()


def main() -> int:
    options, discover_arguments = parse_arguments()
    binary = shutil.which(options.binary)
    if binary is None:
        print(f"discover.py: {options.binary} is no program on PATH; --binary names another", file=sys.stderr)
        return 1
    with SparkContext(conf=SparkConf().setAppName("shengci")) as spark, tempfile.TemporaryDirectory() as work:
        spark.setLogLevel("WARN")
        spark.addFile(str(Path(binary).absolute()))
        cores = spark.getConf().get("spark.task.cpus") or "1"
        flags = ["--memory", options.task_memory, "--workers", cores]
        shards = options.shards or 2 * spark.defaultParallelism
        command = [binary, "shard", "plan", "--work", work, "--shards", str(shards), *discover_arguments]
        # If a step fails, leaving the block closes the leader's stdin, and it keeps any earlier run.
        with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, encoding="utf-8") as leader:
            assert leader.stdin and leader.stdout
            for line in leader.stdout:
                if line.startswith("step "):
                    run_step(spark, Path(binary).name, flags, line)
                    print("done", file=leader.stdin, flush=True)
                else:
                    print(line, end="")
        return leader.returncode


if __name__ == "__main__":
    sys.exit(main())
