"""Writes frames for Sagitta to edit, and compares its results with the same edits made here.

    frames.py write DIRECTORY
    frames.py check DIRECTORY

Each frame is two shards, NAME.0.arrow and NAME.1.arrow. EditedFramesTest edits them and lists in
edits.tsv, for each result, its file, its frame and the edits.
"""

import json
import sys
from pathlib import Path

import geopandas as gpd
import pandas as pd
import polars as pl
import pyarrow as pa
from pyarrow import feather
from shapely import LineString, Point

ROWS = 6


def pandas_shard(part):
    numbers = [(7 * row + 3 * part) % 11 for row in range(ROWS)]
    return pd.DataFrame(
        {
            "plain": numbers,
            "nullable": pd.array([None] + numbers[1:], dtype="Int8" if part == 0 else "Int64"),
            "large": pd.array([2**60 + n for n in numbers[1:]] + [None], dtype="Int64"),
            "backed": pd.array(numbers, dtype="int32[pyarrow]"),
            "digits": [str(n * 3) for n in numbers],
            "at": pd.to_datetime(numbers, unit="D", utc=True).as_unit("us").tz_convert("Europe/Oslo"),
            "month": pd.PeriodIndex([f"2024-{n + 1:02}" for n in numbers], freq="M"),
            "kind": pd.Categorical([f"k{n % 3}" for n in numbers], categories=["k0", "k1", "k2"]),
        }
    )


def numbers_shard(part, labels):
    return pandas_shard(part)[["plain", "nullable", "large"]].set_axis(labels, axis=1)


def geo_shard(part):
    shapes = [
        Point(row, row * 2) if part == 0 else LineString([(50, 50), (60 + row, 60)])
        for row in range(ROWS)
    ]
    frame = pandas_shard(part)[["plain", "nullable"]]
    frame["metres"] = gpd.GeoSeries([Point(5e5 + row, 6e6) for row in range(ROWS)], crs=32632)
    return gpd.GeoDataFrame(frame, geometry=shapes, crs=4326)


def polars_shard(part):
    members = ["1", "5"] if part == 0 else ["1", "3", "5"]
    values = [members[row % len(members)] for row in range(ROWS)]
    return pl.DataFrame(
        {
            "plain": pandas_shard(part)["plain"].tolist(),
            "level": pl.Series(values, dtype=pl.Enum(members)),
            "tag": pl.Series([str(row % 2 + part) for row in range(ROWS)], dtype=pl.Categorical),
            "levels": pl.Series([[value] for value in values], dtype=pl.List(pl.Enum(members))),
        }
    )


def years(part):
    return pd.RangeIndex(2020 + 2 * ROWS * part, 2020 + 2 * ROWS * (part + 1), 2, name="year")


FRAMES = {
    "default": pandas_shard,
    "range": lambda part: pandas_shard(part).set_axis(years(part)),
    "indexed": lambda part: pandas_shard(part).set_index(["digits", "at"]),
    "numbered": lambda part: numbers_shard(part, [0, 1, 2]),
    "levelled": lambda part: numbers_shard(
        part, pd.MultiIndex.from_tuples([("a", "x"), ("a", "y"), ("b", "x")])
    ),
    "geo": geo_shard,
    "polars": polars_shard,
}


def write(directory):
    for name, make in FRAMES.items():
        for part in 0, 1:
            frame, path = make(part), directory / f"{name}.{part}.arrow"
            if name == "polars":
                frame.write_ipc(path)
            elif name == "geo":
                frame.to_feather(path)
            else:
                feather.write_feather(frame, path, chunksize=4)


def values_of(series):
    """Returns values that are equal only if their classes and zones are, too."""
    values = series.to_list()
    return [None if not isinstance(v, list) and pd.isna(v) else (type(v), str(v)) for v in values]


class Expected:
    """Plain lists of a frame's values, and what else its tool should give back."""

    def __init__(self, frame):
        self.index_columns, self.labels, self.systems, self.dtypes = [], None, {}, {}
        if isinstance(frame, pd.DataFrame):
            if isinstance(frame.index, pd.RangeIndex):
                self.labels = list(frame.index)
            else:
                self.index_columns = list(frame.index.names)
                frame = frame.reset_index()
            self.systems = {
                name: frame[name].crs for name in frame.columns if frame[name].dtype == "geometry"
            }
        self.columns = {str(name): values_of(frame[name]) for name in frame.columns}
        # The text of a dtype has the members of a Polars enum, but not the categories of pandas,
        # which a selection of rows may trim.
        self.dtypes = {str(name): str(frame[name].dtype) for name in frame.columns}
        self.labels_may_go = False

    def rename(self, old, new):
        for named in self.columns, self.systems, self.dtypes:
            if old in named:
                named[new] = named.pop(old)
        self.index_columns = [new if name == old else name for name in self.index_columns]

    def drop(self, name):
        for named in self.columns, self.systems, self.dtypes:
            named.pop(name, None)
        self.index_columns = [other for other in self.index_columns if other != name]

    def slice(self, *rows):
        self.columns = {name: [v[int(row)] for row in rows] for name, v in self.columns.items()}
        self.labels = self.labels and [self.labels[int(row)] for row in rows]

    def take(self, *rows):
        self.slice(*rows)
        self.labels_may_go = True

    def cast(self, name, target):
        convert = {
            "text": lambda text: text,
            "integer": int,
            "tokyo": lambda text: pd.Timestamp(text).tz_convert("Asia/Tokyo"),
        }[target]
        converted = [value and convert(value[1]) for value in self.columns[name]]
        self.columns[name] = [None if v is None else (type(v), str(v)) for v in converted]
        self.dtypes.pop(name, None)

    def replace(self, name):
        self.systems.pop(name, None)
        self.dtypes.pop(name, None)
        rows = len(next(iter(self.columns.values())))
        self.columns[name] = [(str, f"r{row}") for row in range(rows)]

    def plain(self):
        """Other layouts must change no value and no dtype."""

    def join(self, other):
        self.columns = {name: values + other.columns[name] for name, values in self.columns.items()}
        self.labels = self.labels and self.labels + other.labels
        self.labels_may_go |= not self.labels or self.labels[0] == 0
        self.dtypes = other.dtypes


def check_bounds(path, frame):
    for name, stated in json.loads(pa.ipc.open_file(path).schema.metadata[b"geo"])["columns"].items():
        if "bbox" in stated:
            assert stated["bbox"] == list(frame[name].total_bounds), f"the bounds of {name}"
        if stated["geometry_types"]:
            assert set(stated["geometry_types"]) == set(frame[name].geom_type), f"the kinds of {name}"


def check_one(path, name, edits):
    expected = Expected(FRAMES[name](0))
    for verb, *arguments in (edit.split("|") for edit in edits):
        if verb == "join":
            expected.join(Expected(FRAMES[name](1)))
        else:
            getattr(expected, verb)(*arguments)
    if expected.systems:
        frame = gpd.read_feather(path)
        check_bounds(path, frame)
    else:
        frame = pl.read_ipc(path) if name == "polars" else pd.read_feather(path)
    found = Expected(frame)
    assert found.columns == expected.columns, f"{found.columns} is not {expected.columns}"
    assert found.index_columns == expected.index_columns, f"the index {found.index_columns}"
    assert found.systems == expected.systems, "the coordinate systems"
    for column, dtype in expected.dtypes.items():
        assert found.dtypes[column] == dtype, f"{column} is {found.dtypes[column]}, not {dtype}"
    if expected.labels and found.labels != expected.labels:
        plain = list(range(len(expected.labels)))
        assert expected.labels_may_go and found.labels == plain, f"the labels {found.labels}"


def check(directory):
    lines = (directory / "edits.tsv").read_text().splitlines()
    for line in lines:
        file, name, *edits = line.split("\t")
        try:
            check_one(directory / file, name, edits)
        except Exception as error:
            print(f"{line}: {error!r}")
    print(f"compared {len(lines)}")


if __name__ == "__main__":
    {"write": write, "check": check}[sys.argv[1]](Path(sys.argv[2]))
