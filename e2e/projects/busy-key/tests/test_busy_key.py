"""With this many rows and events for one key, the engine sums the rows up in blocks of time."""

import random
from datetime import datetime, timedelta

import pytest
from views import busy

START = datetime(2024, 3, 1)


def test_each_window_holds_its_own_rows(tecton_pytest_spark_session):
    numbers = random.Random(1)
    rows = [("a", START + timedelta(minutes=10 * step), numbers.randrange(5)) for step in range(3000)]
    events = [("a", START + timedelta(hours=step)) for step in range(1, 500, 3)]
    frame = tecton_pytest_spark_session.createDataFrame
    result = busy.get_features_for_events(
        frame(events, "user string, ts timestamp"),
        mock_inputs={"rows": frame(rows, "user string, ts timestamp, n long")},
    )
    found = result.to_spark().collect()
    assert [row.ts for row in found] == [time for _, time in events]
    assert "__parent" in "".join(step["sql"] or "" for step in result._steps)
    for row in found:
        held = [n for _, time, n in rows if row.ts - timedelta(days=9) <= time < row.ts]
        assert {name.removeprefix("busy__"): value for name, value in row.asDict().items()} == {
            "user": "a",
            "ts": row.ts,
            "sum": sum(held),
            "count": len(held),
            "min": min(held),
            "max": max(held),
            "mean": pytest.approx(sum(held) / len(held)),
            "first": held[:3],
            "last": held[-3:],
            "first_distinct": list(dict.fromkeys(held))[:3],
            "last_distinct": list(dict.fromkeys(reversed(held)))[:3][::-1],
        }
