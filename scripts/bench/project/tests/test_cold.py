"""One small test for each compute, which is timed as a whole process."""

from datetime import datetime

import pandas
import views

ROWS = {"user_id": ["a", "a"], "ts": [datetime(2024, 3, 1, 12), datetime(2024, 2, 27)], "amount": [10.0, 100.0]}
EVENTS = {"user_id": ["a"], "ts": [datetime(2024, 3, 2)]}


def sums(view, events, rows, compute):
    result = view.get_features_for_events(events, mock_inputs={"rows": rows}, compute_mode=compute).to_pandas()
    return [result[f"{view.name}__amount_sum_{days}d_1d"][0] for days in (1, 7, 30)]


def test_on_spark(tecton_pytest_spark_session):
    events, rows = (tecton_pytest_spark_session.createDataFrame(pandas.DataFrame(each)) for each in (EVENTS, ROWS))
    assert sums(views.on_spark, events, rows, "spark") == [10, 110, 110]


def test_on_rift():
    assert sums(views.on_rift, pandas.DataFrame(EVENTS), pandas.DataFrame(ROWS), "rift") == [10, 110, 110]
