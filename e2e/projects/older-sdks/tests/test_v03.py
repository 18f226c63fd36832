from datetime import timedelta

import pytest
from shared import batch, key, may

from tecton.compat import Input, batch_feature_view, const, materialization_context, tecton_sliding_window

DAILY = {"entities": [key], "batch_schedule": "1d"}


@pytest.mark.parametrize(("window", "seen"), [(None, 1), ("2d", 2), ("43h", 2), ("42h", 1), ("unbounded_preceding", 3)])
def test_an_input_s_window_counts_back_from_the_period_s_end(rows, window, seen):
    @batch_feature_view(inputs={"rows": Input(batch, window)}, mode="spark_sql", **DAILY)
    def counted(rows):
        return f"SELECT key, COUNT(*) AS seen, MAX(ts) AS ts FROM {rows} GROUP BY key"

    assert list(counted.test_run(may(3), may(4), rows=rows).to_pandas()["seen"]) == [seen]


def test_without_a_backfill_config_a_view_that_reads_its_context_has_a_job_for_each_period(rows):
    @batch_feature_view(inputs={"rows": Input(batch, "2d")}, mode="spark_sql", **DAILY)
    def summed(rows, context=materialization_context()):
        return f"SELECT key, SUM(n) AS n, TIMESTAMP('{context.feature_start_time}') AS ts FROM {rows} GROUP BY key"

    assert list(summed.test_run(may(2), may(5), rows=rows).to_pandas()["n"]) == [1 + 2, 2 + 4, 4 + 8]


# As SDK 0.3.8 gives them. 4 May 2022 is a Wednesday, the last day of a week that is counted from 1970.
@pytest.mark.parametrize(
    ("stamp", "size", "slide", "start", "end", "last_days"),
    [
        (may(3, 5), "3d", None, may(1), may(10), [3, 4, 5]),
        (may(3), "2d", None, may(1), may(10), [3, 4]),
        (may(3, 5), "5d", None, may(4), may(6), [4, 5]),
        (may(3, 5), "36h", None, may(1), may(10), [3]),
        (may(3, 15), "36h", None, may(1), may(10), [3, 4]),
        (may(3, 5), "3d", None, may(4, 7), may(6, 7), [4, 5]),
        (may(3, 5), "14d", "7d", may(1), may(31), [4, 11]),
        (may(3, 5), "unbounded_preceding", None, may(1), may(7), [3, 4, 5, 6]),
    ],
)
def test_a_sliding_window_repeats_a_row_for_each_window_that_holds_it(spark, stamp, size, slide, start, end, last_days):
    @batch_feature_view(inputs={"rows": Input(batch, "30d")}, mode="pipeline", timestamp_key="window_end", **DAILY)
    def windows(rows):
        return tecton_sliding_window(rows, const("ts"), const(size), const(slide))

    rows = spark.createDataFrame([("k", stamp)], "key string, ts timestamp")
    ends = windows.test_run(start, end, rows=rows).to_pandas()["window_end"]
    assert sorted(ends) == [may(day + 1) - timedelta(microseconds=1) for day in last_days]


@pytest.mark.parametrize(
    ("text", "seconds"),
    [
        ("1w", 604800),
        ("1.5h", 5400),
        ("1h30m", 5400),
        ("1d, 2h", 93600),
        ("24 hours", 86400),
        ("1minutes", 60),
        ("1H", 3600),
    ],
)
def test_a_duration_is_read_from_text(text, seconds):
    view = batch_feature_view(inputs={"rows": Input(batch)}, mode="pyspark", ttl=text, **DAILY)(lambda rows: rows)
    assert view.ttl == timedelta(seconds=seconds)
