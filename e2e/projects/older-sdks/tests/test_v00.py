import math

import pandas
import pytest
from shared import batch, key, may, stream

from tecton.compat import MaterializationConfig, TemporalFeaturePackage, pyspark_transformation, sql_transformation
from tecton_spark.function_serialization import inlined

LIMIT = 2


def unmarked():
    return 2


@inlined
def marked():
    return 2


@inlined
def marked_but_leaning():
    return unmarked()


@pytest.mark.parametrize(
    ("function", "lost"),
    [
        (lambda rows: rows.limit(LIMIT), "'LIMIT'.*define it inside"),
        (lambda rows: rows.limit(math.ceil(2)), "'math'.*Import"),
        (lambda rows: rows.limit(unmarked()), "'unmarked'.*@inlined"),
        (lambda rows: rows.limit(marked_but_leaning()), "'unmarked'.*@inlined"),
    ],
)
def test_a_transformation_loses_what_is_outside_its_body(rows, function, lost):
    with pytest.raises(NameError, match=lost):
        pyspark_transformation(inputs=batch)(function).run(rows)


def test_a_transformation_keeps_an_inlined_function(rows):
    assert pyspark_transformation(inputs=batch)(lambda rows: rows.limit(marked())).run(rows).to_spark().count() == 2


def package_of(transformation, **materialization):
    config = MaterializationConfig(schedule_interval="1d", serving_ttl="1d", **materialization)
    return TemporalFeaturePackage(name="p", entities=[key], transformation=transformation, materialization=config)


def test_the_context_s_raw_times_reach_back_by_the_lookback(rows):
    @sql_transformation(inputs=batch, has_context=True)
    def told(context, rows):
        times = [context.raw_data_start_time, context.raw_data_end_time]
        times += [context.feature_data_start_time, context.feature_data_end_time]
        return (
            f"SELECT key, SUM(n) AS n, '{[time.day for time in times]}' AS days, MAX(ts) AS ts FROM {rows} GROUP BY key"
        )

    output = package_of(told, data_lookback_period="3d").test_run(may(4), may(5), rows=rows).to_pandas()
    assert output[["n", "days"]].values.tolist() == [[2 + 4 + 8, "[2, 5, 4, 5]"]]


def test_two_sources_that_share_a_parameter_s_name_go_by_their_own(rows):
    left, right = (pyspark_transformation(inputs=source)(lambda rows: rows) for source in (batch, stream))

    @pyspark_transformation(inputs=[left, right])
    def both(left, right):
        return left.union(right)

    output = package_of(both).test_run(may(1), may(2), batch=rows, stream=rows.selectExpr("key", "-n AS n", "ts"))
    assert sorted(output.to_pandas()["n"]) == [-1, 1]


@pytest.mark.parametrize(("source", "served"), [(batch, 2), (stream, 4)])
def test_a_package_on_a_stream_serves_a_row_at_once(rows, source, served):
    package = package_of(pyspark_transformation(inputs=source)(lambda rows: rows))
    spine = pandas.DataFrame({"key": ["k"], "ts": [may(3, 6)]})
    assert list(package.get_historical_features(spine, mock_inputs={"rows": rows}).to_pandas()["p__n"]) == [served]
