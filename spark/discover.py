"""Run `shengci discover` on Spark: spark-submit spark/discover.py CORPUS... -o RUN [discover's flags]

`shengci shard plan` leads the run on the driver and names its steps. This script only has Spark run
each step's tasks and move their files. CORPUS and RUN may be any URI that Hadoop reads. It supports Spark 4.3.
"""

import argparse
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import chain
from pathlib import Path
from typing import IO, Any

from pyspark import RDD, Broadcast, SparkContext, SparkFiles, StorageLevel
from pyspark.java_gateway import launch_gateway
from pyspark.sql import SparkSession

# Files move in chunks, so that none is held whole: a file's name, an offset and the data.
Chunk = tuple[str, int, bytes]
CHUNK_SIZE = 4 << 20
CHUNKS_AT_ONCE = 8

# Spark cancels a task by killing its worker outright. This outlives the worker, and cleans up once its pipe closes.
JANITOR = """
while read -r line; do child=$line; done
[ -z "$child" ] || kill -KILL "-$child"
rm -rf "$1" || { sleep 1; rm -rf "$1"; }
"""

FETCH_SOURCE = """
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.api.java.UDF3;
import org.apache.spark.util.SerializableConfiguration;

/**
 * Reads a chunk of a file on an executor, where Python cannot reach Hadoop's file systems. Spark's own
 * readers would unpack the file or hold it whole. Spark's Janino compiles this, so it has no generics.
 */
public class Fetch implements UDF3 {
    private final SerializableConfiguration configuration;

    public Fetch(SerializableConfiguration configuration) {
        this.configuration = configuration;
    }

    public Object call(Object uri, Object offset, Object size) throws Exception {
        Path path = new Path(new java.net.URI((String) uri));
        byte[] data = new byte[((Long) size).intValue()];
        FSDataInputStream in = path.getFileSystem(configuration.value()).open(path);
        try {
            in.readFully(((Long) offset).longValue(), data);
        } catch (java.io.IOException cause) {
            throw new java.io.IOException("cannot read " + uri + " as it was listed", cause);
        } finally {
            in.close();
        }
        return data;
    }
}
"""

# The files that shengci leaves out of a folder, and those of a run.
HIDDEN = re.compile(
    r"\..*|~\$.*|.*\._COPYING_|__MACOSX|Thumbs\.db|desktop\.ini"
    r"|_(SUCCESS|temporary|delta_log|change_data|(spark_|common_)?metadata)"
)
JOB_OUTPUT, JOBS_OWN = re.compile(r"_SUCCESS|part-.*"), re.compile(r"_[^=]*")
RUN_FILES = re.compile(
    r"run\.json|(lexicon|candidates|terms|state|text)\.arrow|(report|tuning)\.html"
    r"|decisions\.tsv|tuned\.toml|tuning\.svg|shengci-replaced"
)


def read(path: Path) -> Iterator[Chunk]:
    with path.open("rb") as file:
        for offset in range(0, max(path.stat().st_size, 1), CHUNK_SIZE):
            yield path.name, offset, file.read(CHUNK_SIZE)


def write(folder: Path, chunks: Iterable[Chunk]) -> None:
    for name, offset, data in chunks:
        (folder / name).touch()
        with (folder / name).open("r+b") as file:
            file.seek(offset)
            file.write(data)


def partition_of(chunk: Chunk) -> int:
    return int(Path(chunk[0]).stem.rsplit("-", 1)[1])


@contextmanager
def scratch() -> Iterator[tuple[Path, IO[str]]]:
    """Give a folder that is removed however the task ends, and the pipe on which to name a child to end too."""
    folder = Path(tempfile.mkdtemp(dir=".", prefix="shengci-")).resolve()
    command = ["sh", "-c", JANITOR, "janitor", str(folder)]
    with subprocess.Popen(command, stdin=subprocess.PIPE, text=True, start_new_session=True) as janitor:
        assert janitor.stdin
        yield folder, janitor.stdin


@dataclass(frozen=True)
class Tasks:
    """What an executor needs to run one step's tasks."""

    binary: str
    flags: list[str]
    common: "Broadcast[list[Chunk]]"

    def run(self, kind: str, number: int, inputs: Iterable[Chunk], outputs: str) -> Iterator[Chunk]:
        with scratch() as (folder, janitor):
            write(folder, self.common.value)
            write(folder, inputs)
            command = [SparkFiles.get(self.binary), "shard", kind, str(folder), str(number), *self.flags]
            with subprocess.Popen(command, stderr=subprocess.PIPE, start_new_session=True) as child:
                print(child.pid, file=janitor, flush=True)
                complaint = child.communicate()[1].decode(errors="replace").strip()
            print(file=janitor, flush=True)
            if child.returncode:
                raise RuntimeError(f"{kind} task {number} ended with status {child.returncode}: {complaint}")
            for path in sorted(folder.glob(outputs)):
                yield from read(path)

    def map(self, shard: int, inputs: Iterable[Chunk]) -> Iterator[Chunk]:
        return self.run("map", shard, inputs, "[mr]*-*.arrow")

    def reduce(self, partition: int, chunks: Iterable[tuple[int, Chunk]]) -> Iterator[Chunk]:
        return self.run("reduce", partition, (chunk for _, chunk in chunks), "result-*.arrow")


def is_uri(name: str) -> bool:
    return re.match(r"[A-Za-z][A-Za-z0-9+-]+:/", name) is not None


class Stores:
    """Hadoop's file systems, with Spark's settings and credentials."""

    def __init__(self, spark: SparkContext, gateway: Any, work: Path) -> None:
        self.spark, self.gateway, self.work = spark, gateway, work
        self.jvm: Any = gateway.jvm
        self.context: Any = self.jvm.org.apache.spark.SparkContext.getOrCreate()
        self.session: SparkSession | None = None

    def open(self, name: str) -> tuple[Any, Any]:
        """Return a file system and the path in it."""
        path = self.jvm.org.apache.hadoop.fs.Path(name if is_uri(name) else "file:" + os.path.abspath(name))
        system = path.getFileSystem(self.context.hadoopConfiguration())
        return system, system.makeQualified(path)

    def plain(self, name: str) -> str:
        """Return a file: URI as a path, which is how one machine would have it."""
        return str(self.open(name)[1].toUri().getPath()) if name.startswith("file:") else name

    def files(self, names: Iterable[str]) -> Iterable[dict[str, object]]:
        """List the files as shengci would on one machine: in byte order, and each once."""
        files: dict[str, dict[str, object]] = {}

        def add(system: Any, status: Any, name: str) -> None:
            if not status.isDirectory():
                uri = status.getPath().toUri().toASCIIString()
                files.setdefault(uri, {"Path": uri, "Name": name, "Size": status.getLen()})
                return
            inside = {entry.getPath().getName(): entry for entry in system.listStatus(status.getPath())}
            is_run = "run.json" in inside and "candidates.arrow" in inside
            is_job = any(map(JOB_OUTPUT.fullmatch, inside))
            left_out = [HIDDEN] + [RUN_FILES] * is_run + [JOBS_OWN] * is_job
            for entry in sorted(inside):
                if not any(pattern.fullmatch(entry) for pattern in left_out):
                    add(system, inside[entry], f"{name}/{entry}")

        for name in names:
            system, path = self.open(name)
            if not system.exists(path):
                raise FileNotFoundError(f"cannot read {name}: there is no such file or folder")
            add(system, system.getFileStatus(path), path.getName() or path.toUri().getHost())
        return files.values()

    def fetch(self, lists: Iterable[Path]) -> "RDD[Chunk]":
        """Have each executor stream what a shard's list names. The result has a partition for each list."""
        self.session = self.session or self.define_fetch()
        wanted = [chunks_named(json.loads(path.read_bytes()) if path.exists() else []) for path in lists]
        requests = self.spark.parallelize(wanted, len(wanted)).flatMap(lambda shard: shard)
        table = self.session.createDataFrame(requests, "file string, uri string, start long, size long")
        fetched = table.selectExpr("file", "start", "shengci_fetch(uri, start, size)")
        return fetched.rdd.map(lambda row: (row[0], row[1], bytes(row[2])))

    def define_fetch(self) -> SparkSession:
        compiler = self.jvm.org.codehaus.janino.SimpleCompiler()
        compiler.cook(FETCH_SOURCE)
        jar = self.work / "shengci-fetch.jar"
        with zipfile.ZipFile(jar, "w") as archive:
            for name, code in compiler.getBytecodes().items():
                archive.writestr(name + ".class", bytes(code))
        self.context.addJar(jar.as_uri())
        spark = self.jvm.org.apache.spark
        arguments = self.gateway.new_array(self.jvm.java.lang.Object, 1)
        arguments[0] = spark.util.SerializableConfiguration(self.context.hadoopConfiguration())
        fetch = compiler.getClassLoader().loadClass("Fetch").getConstructors()[0].newInstance(arguments)
        session = SparkSession.builder.getOrCreate()
        spark.sql.SparkSession.active().udf().register("shengci_fetch", fetch, spark.sql.types.DataTypes.BinaryType)
        return session


def chunks_named(files: list[dict[str, Any]]) -> list[tuple[str, str, int, int]]:
    chunks = [
        (file["file"], file["uri"], start, min(end - start, CHUNK_SIZE))
        for file in files
        for first, end in file["ranges"]
        for start in range(first, max(end, first + 1), CHUNK_SIZE)
    ]
    # Spark hands Python more rows at once after small ones, so those come last.
    return sorted(chunks, key=lambda chunk: -chunk[3])


class Folder:
    """A folder in a store. Names start from it."""

    def __init__(self, stores: Stores, uri: str) -> None:
        self.stores, self.uri = stores, uri
        self.system, _ = stores.open(uri)
        self.renames_at_once = uri.partition(":")[0].lower() in ("hdfs", "webhdfs", "swebhdfs", "viewfs")

    def path(self, name: str) -> Any:
        return self.stores.open(f"{self.uri}/{name}")[1]

    def exists(self, name: str) -> bool:
        return bool(self.system.exists(self.path(name)))

    def names(self, folder: str) -> list[str]:
        entries = self.system.listStatus(self.path(folder)) if self.exists(folder) else []
        return sorted(entry.getPath().getName() for entry in entries)

    def is_folder(self, name: str) -> bool:
        return bool(self.system.getFileStatus(self.path(name)).isDirectory())

    def download(self, name: str, target: Path) -> None:
        self.system.copyToLocalFile(False, self.path(name), self.stores.open(str(target))[1], True)

    def upload(self, source: Path, name: str) -> None:
        self.system.copyFromLocalFile(False, True, self.stores.open(str(source))[1], self.path(name))

    def create(self, name: str) -> None:
        self.system.create(self.path(name)).close()

    def delete(self, name: str) -> None:
        if self.exists(name) and not self.system.delete(self.path(name), True):
            raise OSError(f"cannot delete {self.uri}/{name}")

    def rename(self, name: str, target: str) -> None:
        self.system.mkdirs(self.path(target).getParent())
        if not self.system.rename(self.path(name), self.path(target)):
            raise OSError(f"cannot move {self.uri}/{name} to {target}")


# A run is uploaded to NEW, beside the earlier one, and one operation then commits it. Where a folder is renamed at
# once, NEW becomes CURRENT, which overrides the run's folder for shengci as it does on a disk. Elsewhere READY is
# written. Then the files move up, by this job or the next. run.json is never among another run's files.
WORK = ".shengci-work"
NEW, CURRENT, READY = f"{WORK}/new", f"{WORK}/current", f"{WORK}/ready"
RECORD, REPLACED, GONE = "run.json", "shengci-replaced", ".gone"


def parts_of(run: Path) -> set[str]:
    """Name what a new run may replace: the run's own files, and each run that was set aside."""
    files = {path.name for path in run.iterdir() if RUN_FILES.fullmatch(path.name)} - {"decisions.tsv", REPLACED}
    return files | {f"{REPLACED}/{path.name}" for path in run.glob(f"{REPLACED}/*")}


def download_run(store: Folder, run: Path) -> set[str]:
    """Copy what an earlier run left, so that its verdicts hold and it is kept. Return its parts."""
    settle(store)
    run.mkdir()
    for name in filter(RUN_FILES.fullmatch, store.names("")):
        store.download(name, run / name)
    return parts_of(run)


def publish(store: Folder, run: Path, earlier: set[str]) -> None:
    parts = parts_of(run)
    for name in sorted(parts - {name for name in earlier if name.startswith(REPLACED)}):
        store.upload(run / name, f"{NEW}/{name}")
    for name in sorted(earlier - parts):
        store.create(f"{NEW}/{name}{GONE}")
    if store.renames_at_once:
        store.rename(NEW, CURRENT)
    else:
        store.create(READY)
    settle(store)


def settle(store: Folder) -> None:
    """Move up a run that was committed, and drop one that was not."""
    staged = NEW if store.exists(READY) else CURRENT

    def move_up(name: str) -> None:
        if name.endswith(GONE):
            store.delete(name.removesuffix(GONE))
        elif store.is_folder(f"{staged}/{name}"):
            for inside in store.names(f"{staged}/{name}"):
                move_up(f"{name}/{inside}")
        else:
            store.delete(name)
            store.rename(f"{staged}/{name}", name)

    if store.exists(f"{staged}/{RECORD}"):
        store.delete(RECORD)
        for name in sorted(store.names(staged), key=lambda name: name == RECORD):
            move_up(name)
    store.delete(WORK)


def run_step(stores: Stores, binary: str, flags: list[str], line: str) -> None:
    _, shard_count, partition_count, name = line.rstrip("\n").split(" ", 3)
    spark, folder, shards, partitions = stores.spark, Path(name), int(shard_count), int(partition_count)
    spark.setJobDescription(folder.name)
    for_all = (folder / "plan.arrow", folder / "lexicon.arrow")
    common = spark.broadcast([chunk for path in for_all if path.exists() for chunk in read(path)])
    tasks = Tasks(binary, flags, common)
    inputs = [list(read(folder / f"input-{shard}.arrow")) for shard in range(shards)]
    if any(folder.glob("fetch-*.json")):
        shared = spark.broadcast(inputs)
        fetched = stores.fetch(folder / f"fetch-{shard}.json" for shard in range(shards))
        chunks = fetched.mapPartitionsWithIndex(lambda shard, corpus: chain(shared.value[shard], corpus))
    else:
        chunks = spark.parallelize(inputs, shards).flatMap(lambda shard: shard)
    chunks = chunks.mapPartitionsWithIndex(tasks.map)
    if partitions:
        chunks = chunks.keyBy(partition_of).partitionBy(partitions, int).mapPartitionsWithIndex(tasks.reduce)
    # All tasks run at once, but the driver then takes their results a few chunks at a time.
    count = chunks.persist(StorageLevel.DISK_ONLY).count()
    is_large = count > (partitions or shards) + CHUNKS_AT_ONCE
    write(folder, (in_small_partitions(chunks, count) if is_large else chunks).toLocalIterator())
    chunks.unpersist()
    common.destroy()


def in_small_partitions(chunks: "RDD[Chunk]", count: int) -> "RDD[Chunk]":
    numbered = chunks.zipWithIndex().map(lambda pair: (pair[1] // CHUNKS_AT_ONCE, pair[0]))
    return numbered.partitionBy(count // CHUNKS_AT_ONCE + 1, int).values()


def parse_arguments() -> tuple[argparse.Namespace, list[str]]:
    parser = argparse.ArgumentParser(description=__doc__, allow_abbrev=False)
    parser.add_argument("--binary", default="shengci", help="the shengci to ship (default: the one on PATH)")
    parser.add_argument("--shards", default="0", help="the most parts to divide the corpus into (default: by size)")
    parser.add_argument("--task-memory", default="1GiB", help="the memory budget of each task (default: 1GiB)")
    parser.add_argument("-o", "--output", default="shengci-run", help="the run's folder or URI")
    return parser.parse_known_args()


def lead(stores: Stores, binary: str, options: argparse.Namespace, arguments: list[str]) -> int:
    plan = [binary, "shard", "plan"]
    parsed = subprocess.run([*plan, "--print-corpus", *arguments], stdout=subprocess.PIPE, check=False)
    if parsed.returncode:
        return parsed.returncode
    corpus: list[str] = json.loads(parsed.stdout)
    flags = ["--work", str(stores.work), "--shards", options.shards]
    if any(map(is_uri, corpus)):
        listing = stores.work / "listing.json"
        listing.write_text(json.dumps(list(stores.files(corpus))))
        flags += ["--listing", str(listing)]
    uri = output = stores.plain(options.output).rstrip("/")
    earlier: set[str] = set()
    if is_uri(uri):
        output = str(stores.work / "run")
        earlier = download_run(Folder(stores, uri), Path(output))
    cores = stores.spark.getConf().get("spark.task.cpus") or "1"
    command = [*plan, *flags, "-o", output, *(stores.plain(item) if item in corpus else item for item in arguments)]
    summary = ""
    # If a step fails, leaving the block closes the leader's stdin, and it keeps any earlier run.
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, encoding="utf-8") as leader:
        assert leader.stdin and leader.stdout
        for line in leader.stdout:
            if line.startswith("step "):
                run_step(stores, Path(binary).name, ["--memory", options.task_memory, "--workers", cores], line)
                print("done", file=leader.stdin, flush=True)
            else:
                summary += line.replace(output, uri)
    if leader.returncode == 0 and is_uri(uri):
        publish(Folder(stores, uri), Path(output), earlier)
    print(summary, end="")
    return leader.returncode


def main() -> int:
    options, arguments = parse_arguments()
    binary = shutil.which(options.binary)
    if binary is None:
        print(f"discover.py: {options.binary} is no program on PATH; --binary names another", file=sys.stderr)
        return 1
    # It leads to the JVM that spark-submit has started.
    gateway = launch_gateway()  # type: ignore[no-untyped-call]
    with tempfile.TemporaryDirectory() as work, SparkContext(appName="shengci", gateway=gateway) as spark:
        spark.setLogLevel("WARN")
        spark.addFile(Path(binary).absolute().as_uri())
        try:
            return lead(Stores(spark, gateway, Path(work)), binary, options, arguments)
        except OSError as error:
            print(f"discover.py: {error}", file=sys.stderr)
            return 1


if __name__ == "__main__":
    sys.exit(main())
