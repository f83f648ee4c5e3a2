"""The jobs of EventsBenchmark in Arrow C++ or Polars, on one thread.

NativePeer starts this with the name of a library. Each line of standard input is a request: the
name of a method of Worker and its arguments, between tabs. Each reply is one line.
"""

import os

# Both libraries size their thread pools as they are imported.
os.environ.update(POLARS_MAX_THREADS="1", OMP_NUM_THREADS="1", ARROW_IO_THREADS="1")

import io
import math
import sys
import time
from pathlib import Path

import polars as pl
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv
import pyarrow.json

# Groups and matches may come in any order, so that no peer pays for keeping one.
UNORDERED = ("group", "distinct", "join")


def read_stream(data):
    return pa.ipc.open_stream(data, options=pa.ipc.IpcReadOptions(use_threads=False)).read_all()


class Inputs:
    """The files that EventFiles wrote, in memory."""

    def __init__(self, folder):
        self.plain, self.lz4, self.zstd, self.random_rows, self.by_id, self.by_email = (
            (Path(folder) / f"{name}.arrows").read_bytes()
            for name in ("plain", "lz4", "zstd", "random-rows", "by-id", "by-email")
        )


def arrow_jobs(inputs):
    events = read_stream(inputs.plain)
    random_rows = read_stream(inputs.random_rows)["row"].combine_chunks()
    by_id, by_email = read_stream(inputs.by_id), read_stream(inputs.by_email)
    first_city = events["city"][0]
    fifty = pa.scalar(50, events["amount"].type)

    def write(sink, compression):
        options = pa.ipc.IpcWriteOptions(compression=compression, use_threads=False)
        with pa.ipc.new_stream(sink, events.schema, options=options) as writer:
            writer.write_table(events)
        return sink

    def write_plain():
        """Finds the size first, which is faster than a buffer that grows."""
        buffer = pa.allocate_buffer(write(pa.MockOutputStream(), None).size())
        write(pa.FixedSizeBufferWriter(buffer), None)
        return buffer

    def validate():
        opened = read_stream(inputs.plain)
        opened.validate(full=True)
        return opened.num_rows

    def count_and_sum_by(*keys):
        groups = events.group_by(list(keys), use_threads=False)
        return groups.aggregate([([], "count_all"), ("amount", "sum")])

    def csv():
        sink = pa.BufferOutputStream()
        pa.csv.write_csv(events, sink)
        return sink.getvalue()

    return {
        "readLz4": lambda: read_stream(inputs.lz4),
        "readZstd": lambda: read_stream(inputs.zstd),
        "writePlain": write_plain,
        "writeLz4": lambda: write(pa.BufferOutputStream(), "lz4").getvalue(),
        "writeZstd": lambda: write(pa.BufferOutputStream(), "zstd").getvalue(),
        "validate": validate,
        "sum": lambda: pc.sum(events["amount"]).as_py(),
        "mean": lambda: pc.mean(events["amount"]).as_py(),
        "minFloat": lambda: pc.min(events["amount"]).as_py(),
        "maxInteger": lambda: pc.max(events["id"]).as_py(),
        "maxText": lambda: pc.max(events["email"]).as_py(),
        "filterMask": lambda: events.filter(events["flag"]),
        "filterNumber": lambda: events.filter(pc.greater(events["amount"], fifty)),
        "filterText": lambda: events.filter(pc.equal(events["city"], first_city)),
        "derive": lambda: events.append_column("gross", pc.multiply(events["amount"], 1.2)),
        "take": lambda: events.take(random_rows),
        "sortInteger": lambda: events.sort_by("id"),
        "sortText": lambda: events.sort_by("email"),
        "sortTwoKeys": lambda: events.sort_by([("city", "ascending"), ("amount", "ascending")]),
        "topTen": lambda: events.take(pc.select_k_unstable(events, 10, [("id", "descending")])),
        "groupFew": lambda: count_and_sum_by("city"),
        "groupMany": lambda: count_and_sum_by("email"),
        "groupTwoKeys": lambda: count_and_sum_by("city", "level"),
        "joinInteger": lambda: events.join(by_id, "id", use_threads=False),
        "joinText": lambda: events.join(by_email, "email", use_threads=False),
        "distinct": lambda: pa.table({"email": pc.unique(events["email"])}),
        "encode": lambda: pa.table({"city": pc.dictionary_encode(events["city"])}),
        "csv": csv,
    }


def polars_jobs(inputs):
    # Polars holds the table in its own best form, one chunk with text as views, before any timing.
    events = pl.read_ipc_stream(inputs.plain).rechunk()
    random_rows = pl.read_ipc_stream(inputs.random_rows)["row"].cast(pl.UInt32)
    by_id, by_email = (pl.read_ipc_stream(x).rechunk() for x in (inputs.by_id, inputs.by_email))
    first_city = events["city"][0]
    amount = pl.col("amount")

    def written(write, **options):
        sink = io.BytesIO()
        write(sink, **options)
        return sink.getbuffer()

    def stable_sort(*keys):
        return events.sort(*keys, nulls_last=True, maintain_order=True)

    def count_and_sum_by(*keys):
        return events.group_by(*keys).agg(pl.len(), amount.sum())

    return {
        "readLz4": lambda: pl.read_ipc_stream(inputs.lz4),
        "readZstd": lambda: pl.read_ipc_stream(inputs.zstd),
        "writePlain": lambda: written(events.write_ipc_stream),
        "writeLz4": lambda: written(events.write_ipc_stream, compression="lz4"),
        "writeZstd": lambda: written(events.write_ipc_stream, compression="zstd"),
        "sum": lambda: events["amount"].sum(),
        "mean": lambda: events["amount"].mean(),
        "minFloat": lambda: events["amount"].min(),
        "maxInteger": lambda: events["id"].max(),
        "maxText": lambda: events["email"].max(),
        "filterMask": lambda: events.filter("flag"),
        "filterNumber": lambda: events.filter(amount > 50),
        "filterText": lambda: events.filter(pl.col("city") == first_city),
        "derive": lambda: events.with_columns(gross=amount.cast(pl.Float64) * 1.2),
        "take": lambda: events[random_rows],
        "sortInteger": lambda: events.sort("id"),
        "sortText": lambda: stable_sort("email"),
        "sortTwoKeys": lambda: stable_sort("city", "amount"),
        "topTen": lambda: events.top_k(10, by="id").sort("id", descending=True),
        "groupFew": lambda: count_and_sum_by("city"),
        "groupMany": lambda: count_and_sum_by("email"),
        "groupTwoKeys": lambda: count_and_sum_by("city", "level"),
        # Arrow C++ has only an approximate median.
        "groupMedian": lambda: events.group_by("city").agg(amount.median()),
        "joinInteger": lambda: events.join(by_id, on="id", how="left"),
        "joinText": lambda: events.join(by_email, on="email", how="left"),
        "distinct": lambda: events["email"].unique().to_frame(),
        "encode": lambda: events["city"].cast(pl.Categorical).to_frame(),
        "csv": lambda: written(events.write_csv),
        "jsonLines": lambda: written(events.write_ndjson),
    }


def as_frame(job, result, schema):
    """Returns any side's result as rows to compare. Text is parsed as the events' schema."""
    if isinstance(result, (bytes, memoryview, pa.Buffer)):
        data = pa.BufferReader(pa.py_buffer(result))
        if job == "csv":
            options = pa.csv.ConvertOptions(
                column_types=schema, null_values=[""], strings_can_be_null=True
            )
            result = pa.csv.read_csv(data, convert_options=options)
        elif job == "jsonLines":
            options = pa.json.ParseOptions(explicit_schema=schema)
            result = pa.json.read_json(data, parse_options=options)
        else:
            result = read_stream(data)
    frame = pl.DataFrame(result if isinstance(result, (pa.Table, pl.DataFrame)) else [result])
    frame = frame.cast({pl.Categorical: pl.String})
    if job.startswith(UNORDERED):
        # The sum of no values is 0 for some sides and null for others.
        frame = frame.with_columns(pl.selectors.float().fill_null(0))
        frame = frame.sort(frame.columns)
    return frame


def same_values(ours, theirs, is_sum):
    """Compares two columns. Only sums may differ, by what adding in float32 can lose."""
    if is_sum and ours.dtype.is_float():
        return all(math.isclose(a, b, rel_tol=1e-5, abs_tol=1e-4) for a, b in zip(ours, theirs))
    return ours.equals(theirs)


class Worker:
    def __init__(self, library):
        self.library, self.make_jobs = {
            "Arrow C++": (pa, arrow_jobs),
            "Polars": (pl, polars_jobs),
        }[library]
        self.folder = None

    def version(self):
        return self.library.__version__

    def load(self, folder):
        """Reads the inputs in a folder, and returns the names of this library's jobs."""
        if folder != self.folder:
            inputs = Inputs(folder)
            self.folder = folder
            self.schema = pa.ipc.open_stream(inputs.plain).schema
            jobs = self.make_jobs(inputs)
            # Neither library runs a function of the caller's for each row at any speed.
            self.jobs = jobs | {"lambdaNumber": jobs["filterNumber"], "lambdaText": jobs["filterText"]}
        return " ".join(self.jobs)

    def agrees(self, job, answer_file):
        ours = as_frame(job, self.jobs[job](), self.schema)
        theirs = as_frame(job, Path(answer_file).read_bytes(), self.schema)
        is_sum = job in {"sum", "mean"} or job.startswith("group")
        return ours.shape == theirs.shape and all(
            same_values(a, b, is_sum) for a, b in zip(ours, theirs)
        )

    def time(self, job, calls):
        work = self.jobs[job]
        start = time.perf_counter_ns()
        for _ in range(int(calls)):
            work()
        return time.perf_counter_ns() - start


if __name__ == "__main__":
    worker = Worker(sys.argv[1])
    for line in sys.stdin:
        method, *arguments = line.rstrip("\n").split("\t")
        print(getattr(worker, method)(*arguments), flush=True)
