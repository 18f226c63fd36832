from datetime import datetime

import pandas

from features import is_long_ride, ride_totals


def test_a_ride_is_long_at_over_twice_the_usual():
    totals = {"minutes_mean_1d_10m": 10.0}
    assert is_long_ride.test_run(request={"planned_minutes": 21.0}, totals=totals) == {"is_long": True}
    assert is_long_ride.test_run(request={"planned_minutes": 20.0}, totals=totals) == {"is_long": False}


def test_a_job_gives_the_totals_at_the_end_of_each_tile(tecton_pytest_spark_session):
    rides = tecton_pytest_spark_session.createDataFrame(
        [("ana", 10.0, datetime(2023, 6, 10, 8, 1)), ("ana", 30.0, datetime(2023, 6, 10, 8, 4))],
        ["rider_id", "minutes", "ended_at"],
    )

    output = ride_totals.test_run(start_time=datetime(2023, 6, 10), end_time=datetime(2023, 6, 11), rides=rides)

    expected = {
        "rider_id": ["ana"],
        "minutes_sum_1h_10m": [40.0],
        "minutes_mean_1d_10m": [20.0],
        "ended_at": [datetime(2023, 6, 10, 8, 10)],
    }
    pandas.testing.assert_frame_equal(output.to_pandas(), pandas.DataFrame(expected))
