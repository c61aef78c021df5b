"""Run `shengci discover` on Spark: spark-submit spark/discover.py CORPUS... -o RUN [discover's flags]

`shengci shard plan` leads the run on the driver and names its steps. This script only has Spark run
each step's tasks and move their files. CORPUS and RUN may be any URI that Hadoop reads.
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

from pyspark import RDD, Broadcast, SparkConf, SparkContext, SparkFiles, StorageLevel
from pyspark.serializers import NoOpSerializer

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
import java.nio.ByteBuffer;
import java.util.Iterator;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.util.SerializableConfiguration;

/**
 * Streams a range of a file on an executor, where Python cannot reach Hadoop's file systems. Spark's own
 * readers would unpack it or hold it whole. Spark's Janino compiles this, so it has no generics.
 */
public class Fetch implements FlatMapFunction {
    private final SerializableConfiguration configuration;

    public Fetch(SerializableConfiguration configuration) {
        this.configuration = configuration;
    }

    /** Takes "NAME FROM TO URI". Each chunk is the name, a zero, the offset in 8 bytes, and the data. */
    public Iterator call(Object request) throws Exception {
        String[] parts = ((String) request).split(" ", 4);
        Path path = new Path(new java.net.URI(parts[3]));
        FSDataInputStream in = path.getFileSystem(configuration.value()).open(path);
        long from = Long.parseLong(parts[1]), to = Long.parseLong(parts[2]);
        return new Chunks(in, parts[0].getBytes("UTF-8"), from, to, parts[3]);
    }

    static class Chunks implements Iterator {
        private final FSDataInputStream in;
        private final byte[] name;
        private final String uri;
        private final long end;
        private long at;
        private boolean started;

        Chunks(FSDataInputStream in, byte[] name, long from, long end, String uri) {
            this.in = in;
            this.name = name;
            this.at = from;
            this.end = end;
            this.uri = uri;
        }

        public boolean hasNext() {
            return !started || at < end;
        }

        public Object next() {
            int size = (int) Math.min(end - at, 4L << 20);
            ByteBuffer chunk = ByteBuffer.allocate(name.length + 9 + size).put(name).put((byte) 0).putLong(at);
            try {
                if (!started && at > 0) {
                    in.seek(at);
                }
                in.readFully(chunk.array(), name.length + 9, size);
                started = true;
                at += size;
                if (at == end) {
                    in.close();
                }
            } catch (java.io.IOException cause) {
                throw new java.io.UncheckedIOException("cannot read " + uri + " as it was listed", cause);
            }
            return chunk.array();
        }
    }
}
"""

# The files that shengci leaves out of a folder, and those of a run.
HIDDEN = re.compile(r"\..*|~\$.*|__MACOSX|Thumbs\.db|desktop\.ini")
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


def unpack(fetched: bytes) -> Chunk:
    name, _, rest = fetched.partition(b"\0")
    return name.decode(), int.from_bytes(rest[:8], "big"), rest[8:]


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

    def __init__(self, spark: SparkContext, work: Path) -> None:
        self.spark, self.work = spark, work
        self.jvm: Any = spark._jvm
        self.context: Any = spark._jsc
        self.fetcher: Any = None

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
            for entry in sorted(inside):
                if not HIDDEN.fullmatch(entry) and not (is_run and RUN_FILES.fullmatch(entry)):
                    add(system, inside[entry], f"{name}/{entry}")

        for name in names:
            system, path = self.open(name)
            if not system.exists(path):
                raise FileNotFoundError(f"cannot read {name}: there is no such file or folder")
            add(system, system.getFileStatus(path), path.getName() or path.toUri().getHost())
        return files.values()

    def fetch(self, lists: Iterable[Path]) -> "RDD[Chunk]":
        """Have each executor stream what a shard's list names. The result has a partition for each list."""
        self.fetcher = self.fetcher or self.compile()
        wanted: list[list[dict[str, Any]]] = [json.loads(path.read_bytes()) if path.exists() else [] for path in lists]
        requests = [
            [f"{item['file']} {start} {end} {item['uri']}" for item in items for start, end in item["ranges"]]
            for items in wanted
        ]
        texts: Any = self.spark.parallelize(requests, len(requests)).flatMap(lambda shard: shard)
        fetched = texts._to_java_object_rdd().flatMap(self.fetcher)
        return RDD(fetched, self.spark, NoOpSerializer()).map(unpack)

    def compile(self) -> Any:
        compiler = self.jvm.org.codehaus.janino.SimpleCompiler()
        compiler.cook(FETCH_SOURCE)
        jar = self.work / "shengci-fetch.jar"
        with zipfile.ZipFile(jar, "w") as archive:
            for name, code in compiler.getBytecodes().items():
                archive.writestr(name + ".class", bytes(code))
        self.context.addJar(jar.as_uri())
        gateway: Any = self.spark._gateway
        arguments = gateway.new_array(self.jvm.java.lang.Object, 1)
        arguments[0] = self.jvm.org.apache.spark.util.SerializableConfiguration(self.context.hadoopConfiguration())
        return compiler.getClassLoader().loadClass("Fetch").getConstructors()[0].newInstance(arguments)

    def download_run(self, uri: str, folder: Path) -> set[str]:
        """Copy what an earlier run left, so that its verdicts hold and it is kept. Return the names."""
        system, path = self.open(uri)
        folder.mkdir()
        for entry in system.listStatus(path) if system.exists(path) else []:
            if RUN_FILES.fullmatch(name := entry.getPath().getName()):
                system.copyToLocalFile(False, entry.getPath(), self.open(str(folder / name))[1], True)
        return {path.name for path in folder.iterdir()}

    def upload_run(self, folder: Path, uri: str, earlier: set[str]) -> None:
        """Stores cannot swap a folder. So the earlier run is made safe first, and run.json comes last."""
        system, _ = self.open(uri)
        names = {path.name for path in folder.iterdir() if RUN_FILES.fullmatch(path.name)} - {"decisions.tsv"}
        for name in sorted(names, key=lambda name: (name != "shengci-replaced", name == "run.json")):
            if name != "shengci-replaced" and "run.json" in earlier:
                system.delete(self.open(f"{uri}/run.json")[1], False)
                earlier.remove("run.json")
            for path in (folder / name, *(folder / name).rglob("*")):
                if path.is_file():
                    target = self.open(f"{uri}/{path.relative_to(folder)}")[1]
                    system.copyFromLocalFile(False, True, self.open(str(path))[1], target)
        for name in earlier - names - {"decisions.tsv"}:
            system.delete(self.open(f"{uri}/{name}")[1], False)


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


def split_corpus(binary: str, arguments: list[str]) -> tuple[list[str], list[str]]:
    """Tell the corpus from the flags. The program's own help says which of those take a value."""
    usage = subprocess.run([binary, "shard", "plan", "--help"], capture_output=True, text=True, check=True).stdout
    with_value = {flag for flags in re.findall(r"^ +(?:(-\w), )?(--[\w-]+) \w", usage, re.MULTILINE) for flag in flags}
    corpus: list[str] = []
    flags: list[str] = []
    wants_value = False
    for argument in arguments:
        (flags if wants_value or argument.startswith("-") else corpus).append(argument)
        wants_value = not wants_value and argument in with_value
    return corpus, [flag for flag in flags if flag != "--"]


def lead(stores: Stores, binary: str, options: argparse.Namespace, arguments: list[str]) -> int:
    corpus, flags = split_corpus(binary, arguments)
    if any(map(is_uri, corpus)):
        listing = stores.work / "listing.json"
        listing.write_text(json.dumps(list(stores.files(corpus))))
        flags += ["--listing", str(listing)]
    uri = output = stores.plain(options.output).rstrip("/")
    earlier: set[str] = set()
    if is_uri(uri):
        output = str(stores.work / "run")
        earlier = stores.download_run(uri, Path(output))
    flags += ["--work", str(stores.work), "--shards", options.shards, "-o", output]
    cores = stores.spark.getConf().get("spark.task.cpus") or "1"
    command = [binary, "shard", "plan", *flags, "--", *map(stores.plain, corpus)]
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
        stores.upload_run(Path(output), uri, earlier)
    print(summary, end="")
    return leader.returncode


def main() -> int:
    options, arguments = parse_arguments()
    binary = shutil.which(options.binary)
    if binary is None:
        print(f"discover.py: {options.binary} is no program on PATH; --binary names another", file=sys.stderr)
        return 1
    with tempfile.TemporaryDirectory() as work, SparkContext(conf=SparkConf().setAppName("shengci")) as spark:
        spark.setLogLevel("WARN")
        spark.addFile(Path(binary).absolute().as_uri())
        try:
            return lead(Stores(spark, Path(work)), binary, options, arguments)
        except FileNotFoundError as error:
            print(f"discover.py: {error}", file=sys.stderr)
            return 1


if __name__ == "__main__":
    sys.exit(main())
