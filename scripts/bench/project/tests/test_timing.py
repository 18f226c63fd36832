"""Times retrievals. TECTON_BENCH holds the workloads as JSON, and their median seconds are printed the same way."""

import json
import os
import statistics
import time

import numpy
import pandas
import pytest
import views

START = pandas.Timestamp("2024-02-01", tz="UTC")
DAY = pandas.Timedelta(days=1)
DAYS = 60


def random_rows(random, count, keys):
    names = numpy.array([f"user_{key}" for key in range(keys)], dtype=object)
    micros = random.integers(0, DAYS * 86_400_000_000, count)
    return pandas.DataFrame(
        {
            "user_id": names[random.integers(0, keys, count)],
            "ts": pandas.to_datetime(micros + START.value // 1000, unit="us", utc=True),
        }
    )


def check(view, result, rows, events):
    """A fast wrong answer must not count, so the sums of some events are worked out by hand."""
    assert len(result) == len(events)
    (name,) = (name for name in result if "amount_sum_1d" in name)
    for event in result.head(5).to_dict("records"):
        at = pandas.to_datetime(event["ts"], utc=True)
        end = at.floor("D") if view.startswith("on_") else at + pandas.Timedelta(microseconds=1)
        inside = (rows.ts >= end - DAY) & (rows.ts < end) & (rows.user_id == event["user_id"])
        assert event[name] == pytest.approx(rows.amount[inside].sum()) if inside.any() else pandas.isna(event[name])


def test_timing(request):
    medians = []
    random = numpy.random.default_rng(0)
    for work in json.loads(os.environ["TECTON_BENCH"]):
        compute = "spark" if work["view"] == "on_spark" else "rift"
        frame = request.getfixturevalue("tecton_pytest_spark_session").createDataFrame if compute == "spark" else None
        seconds = []
        for _ in range(work["warmUps"] + work["rounds"]):
            rows = random_rows(random, work["rows"], work["keys"]).assign(amount=random.random(work["rows"]) * 100)
            events = random_rows(random, work["events"], work["keys"])
            began = time.perf_counter()
            given, mock = (frame(events), frame(rows)) if frame else (events, rows)
            view = getattr(views, work["view"])
            result = view.get_features_for_events(given, mock_inputs={"rows": mock}, compute_mode=compute).to_pandas()
            seconds.append(time.perf_counter() - began)
            check(work["view"], result, rows, events)
        medians.append(statistics.median(seconds[work["warmUps"] :]))
    print(f"\nTIMED {json.dumps(medians)}")
