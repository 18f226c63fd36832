"""Makes the data for the cluster benchmark, and checks its result. It runs in the Spark engine's own environment."""

import sys
from pathlib import Path

import numpy
import pandas

START = pandas.Timestamp("2024-02-01", tz="UTC").value // 1000
DAY = 86_400_000_000
PART = 1_000_000
# The first is the busy key, where there is one. Only the last ten days' events are compared, so that its rows fit in DuckDB.
SAMPLE_FROM = pandas.Timestamp(START + 50 * DAY, unit="us", tz="UTC")
SAMPLE = [f"user_{key}" for key in range(1000)]


def write(folder: Path, count: int, keys: int, busy_share: float, has_amount: bool) -> None:
    """Beside the folder goes one file with the rows of the sample's keys."""
    folder.mkdir()
    random = numpy.random.default_rng(count)
    names = numpy.array([f"user_{key}" for key in range(keys)], dtype=object)
    samples = []
    for part, first in enumerate(range(0, count, PART)):
        size = min(PART, count - first)
        users = numpy.where(random.random(size) < busy_share, 0, random.integers(0, keys, size))
        times = (START + random.integers(0, 60 * DAY, size)).astype("datetime64[us]")
        frame = pandas.DataFrame({"user_id": names[users], "ts": pandas.Series(times).dt.tz_localize("UTC")})
        frame = frame.assign(amount=random.random(size) * 100) if has_amount else frame
        frame.to_parquet(folder / f"{part}.parquet")
        earliest = SAMPLE_FROM - pandas.Timedelta(days=30 if has_amount else 0)
        samples.append(frame[(users < len(SAMPLE)) & (frame.ts >= earliest)])
    pandas.concat(samples).to_parquet(f"{folder}-sample.parquet", index=False)


def compare(whole: str, sample: str, events: int) -> None:
    on_spark, on_duckdb = pandas.read_parquet(whole), pandas.read_parquet(sample)
    assert len(on_spark) == events and len(on_duckdb) > 0
    frames = [
        each.sort_values(["user_id", "ts"], ignore_index=True)
        for each in (on_spark[on_spark.user_id.isin(SAMPLE) & (on_spark.ts >= SAMPLE_FROM)], on_duckdb)
    ]
    pandas.testing.assert_frame_equal(*frames, check_dtype=False, rtol=1e-9, atol=0)
    print(len(on_duckdb))


if __name__ == "__main__":
    match sys.argv[1:]:
        case ["make", folder, rows, events, busy_share]:
            keys = int(rows) // 100
            write(Path(folder, "rows"), int(rows), keys, float(busy_share), has_amount=True)
            write(Path(folder, "events"), int(events), keys, float(busy_share), has_amount=False)
        case ["compare", whole, sample, events]:
            compare(whole, sample, int(events))
