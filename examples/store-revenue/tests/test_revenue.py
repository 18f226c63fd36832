from datetime import datetime

import pytest
import tecton
from pyspark.sql import SparkSession

tecton.conf.set("TECTON_SKIP_OBJECT_VALIDATION", "True")


@pytest.fixture(scope="module")
def spark():
    session = SparkSession.builder.appName("revenue").config("spark.sql.session.timeZone", "UTC").getOrCreate()
    tecton.set_tecton_spark_session(session)
    yield session
    session.stop()


def run_fourth_of_march(repo, spark):
    sales = [(1, 900.0, datetime(2024, 3, 1)), (1, 30.0, datetime(2024, 3, 2)), (2, 10.0, datetime(2024, 3, 4))]
    mocks = {
        "sales": spark.createDataFrame(sales, "store_id long, amount double, sold_at timestamp"),
        "stores": spark.createDataFrame([(1, "north"), (2, "south")], "store_id long, region string"),
    }
    view = repo.get_feature_view("region_revenue")
    return view.run_transformation(datetime(2024, 3, 4), datetime(2024, 3, 5), mock_inputs=mocks).to_spark()


def test_one_period_sums_three_days(repo_fixture, spark):
    rows = run_fourth_of_march(repo_fixture, spark).sort("region").select("region", "revenue", "share").collect()
    assert rows == [("north", 30, 30 / 40), ("south", 10, 10 / 40)]


def test_the_view_prints_its_query_and_the_rows_that_it_was_given(repo_fixture, spark, capsys):
    run_fourth_of_march(repo_fixture, spark)
    printed = capsys.readouterr().out
    assert "TO_TIMESTAMP('2024-03-05 00:00:00+00:00')" in printed
    assert "30.0" in printed and "900.0" not in printed
