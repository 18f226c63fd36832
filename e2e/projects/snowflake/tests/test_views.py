from datetime import datetime

import pandas as pd
import pytest
from features import (
    SHARE,
    as_percent,
    daily_orders,
    declared_in_lower_case,
    declared_too_narrow,
    into_pandas,
    last_order,
    thirds,
)

from tecton import Attribute, batch_feature_view, conf
from tecton.types import Float64

ORDERS = pd.DataFrame(
    {
        "shopper_id": ["a", "a"],
        "placed_at": [datetime(2024, 3, 3, 9), datetime(2024, 3, 3, 17)],
        "items": [1, 3],
        "total": [5, 10],
    }
)
DAY = datetime(2024, 3, 3), datetime(2024, 3, 4)


@pytest.fixture(autouse=True, params=["spark", "rift"])
def compute(request):
    conf.set("TECTON_OFFLINE_RETRIEVAL_COMPUTE_MODE", request.param)
    yield
    conf.unset("TECTON_OFFLINE_RETRIEVAL_COMPUTE_MODE")


def rows_of(view, mock=ORDERS):
    return view.run_transformation(*DAY, mock_inputs={"orders": mock}).to_pandas()


@pytest.mark.parametrize("spell", [str.lower, str.upper])
def test_a_mock_may_be_in_either_case(spell):
    [row] = rows_of(last_order, ORDERS.rename(columns=spell)).to_dict("records")
    assert (row["SHOPPER_ID"], row["ITEMS"], row["UNIT_PRICE"], row["WEEKDAY"]) == ("a", 3, 3.333333, 0)


def test_a_name_that_is_declared_in_lower_case_takes_the_upper_case_column():
    events = pd.DataFrame({"shopper_id": ["a"], "at": [datetime(2024, 3, 5)]})
    found = declared_in_lower_case.get_features_for_events(events, mock_inputs={"orders": ORDERS}).to_pandas()
    assert found["declared_in_lower_case__doubled_7d"].tolist() == [8]


def test_the_times_of_a_context_are_read_as_either_compute_prints_them():
    [row] = rows_of(daily_orders).to_dict("records")
    assert (row["TIMESTAMP"].replace(tzinfo=None), row["ORDERS"]) == (datetime(2024, 3, 3, 23, 59, 59, 999999), 2)


def test_a_number_keeps_its_scale_between_queries_and_reaches_pandas_as_a_float():
    assert rows_of(into_pandas)["SHARE"].tolist() == [0.999999 * 100, 300.0]


def test_a_fraction_is_not_cut_to_fit_a_declared_integer():
    with pytest.raises(Exception, match="cannot hold all its values"):
        rows_of(declared_too_narrow)


def test_pandas_cannot_feed_snowflake():
    with pytest.raises(Exception, match="cannot feed each other"):

        @batch_feature_view(features=[Attribute("share", Float64)], **SHARE)
        def backwards(orders):
            return thirds(as_percent(orders))
