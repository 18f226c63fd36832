"""A test whose name ends in `as_recorded` has its expected values from SDK 0.7.13."""

import pandas
import pytest
from shared import DAY, HOUR, batch, key, may, stream

import tecton
from tecton import (
    Aggregation,
    Attribute,
    FilteredSource,
    PushSource,
    StreamProcessingMode,
    batch_feature_view,
    materialization_context,
    on_demand_feature_view,
    stream_feature_view,
)
from tecton.aggregation_functions import first, last, last_distinct
from tecton.types import Field, Int32, Int64, String, Timestamp

DAILY = {"entities": [key], "mode": "spark_sql", "batch_schedule": DAY}
SCHEMA = [Field("key", String), Field("n", Int64), Field("ts", Timestamp)]


def everything(rows):
    return f"SELECT * FROM {rows}"


def test_only_a_filtered_source_is_cut_as_recorded(rows):
    @batch_feature_view(sources=[batch, FilteredSource(batch), FilteredSource(batch, -DAY)], **DAILY)
    def seen(bare, cut, moved):
        counts = ", ".join(f"(SELECT COUNT(*) FROM {table}) AS of_{table}" for table in (bare, cut, moved))
        return f"SELECT {counts}, ts, key FROM {bare}"

    output = seen.test_run(may(3), may(4), bare=rows, cut=rows, moved=rows).to_pandas()
    assert output.values.tolist() == [[4, 1, 2, may(3, 5), "k"]]
    assert output["ts"].dtype == "datetime64[ns]"


def test_a_view_with_features_cuts_its_bare_source_as_1x_does(rows):
    @batch_feature_view(sources=[batch], features=[Attribute("seen", Int64)], timestamp_field="ts", **DAILY)
    def newer(rows):
        return f"SELECT key, ts, (SELECT COUNT(*) FROM {rows}) AS seen FROM {rows}"

    assert list(newer.test_run(may(3), may(4), rows=rows).to_pandas()["seen"]) == [1]


def test_context_times_print_with_a_t_as_recorded(rows):
    @batch_feature_view(sources=[batch], **DAILY)
    def told(rows, context=materialization_context()):
        day_before = context.end_time.subtract(days=1).to_date_string()
        return f"SELECT key, ts, '{context.end_time}' AS until, '{day_before}' AS day FROM {rows}"

    output = told.test_run(may(3), may(4), rows=rows).to_pandas()
    assert output[["until", "day"]].values.tolist() == [["2022-05-04T00:00:00+00:00", "2022-05-03"]]


def test_a_pandas_spine_s_time_follows_its_keys_as_recorded(rows):
    aggregations = [Aggregation("n", "sum", 2 * DAY), Aggregation("n", "mean", 2 * DAY, name="m")]
    view = batch_feature_view(name="v", sources=[batch], aggregation_interval=DAY, aggregations=aggregations, **DAILY)(
        everything
    )
    spine = pandas.DataFrame({"x": [1], "when": [may(3)], "key": ["k"]})

    output = view.get_historical_features(spine, mock_inputs={"rows": rows}).to_pandas()
    assert list(output.columns) == ["key", "when", "x", "v__n_sum_2d_1d", "v__m"]
    assert output.values.tolist() == [["k", may(3), 1, 3, 1.5]]


@pytest.mark.parametrize(
    ("function", "values", "expected"),
    [
        (last_distinct(10), "abc", "cba"),
        (last_distinct(10), "cba", "abc"),
        (last_distinct(2), "bdac", "db"),
        (last(10), "bdac", "cadb"),
        (last(2), "bdac", "db"),
        (first(10), "bdac", "bdac"),
        ("last", "bdac", "c"),
    ],
)
def test_lists_of_last_values_take_ties_in_reverse_as_recorded(spark, function, values, expected):
    aggregations = [Aggregation("v", function, HOUR, name="listed")]
    view = stream_feature_view(source=stream, aggregation_interval=HOUR, aggregations=aggregations, **DAILY)(everything)
    tied = spark.createDataFrame([("k", value, may(1)) for value in values], "key string, v string, ts timestamp")

    with pytest.warns(match="depends on the order of rows"):
        (listed,) = view.test_run(may(1), may(2), rows=tied).to_pandas()["listed"]
    assert "".join(listed) == expected


def test_a_deprecated_parameter_warns_and_still_acts():
    continuous = StreamProcessingMode.CONTINUOUS
    with pytest.warns(DeprecationWarning, match="Use stream_processing_mode"):
        view = stream_feature_view(
            source=stream, aggregation_mode=continuous, aggregations=[Aggregation("n", "sum", DAY)], **DAILY
        )(everything)
    assert view.get_feature_columns() == ["n_sum_1d_continuous"]


def test_a_stream_view_has_the_documented_defaults():
    view = stream_feature_view(source=stream, **DAILY)(everything)
    assert (view.name, view.online, view.offline, view.ttl) == ("everything", False, False, None)
    assert (view.data_quality_enabled, view.skip_default_expectations) == (True, False)
    assert view.stream_processing_mode is StreamProcessingMode.TIME_INTERVAL
    assert view.batch_trigger is tecton.BatchTriggerType.SCHEDULED
    assert view.offline_store == tecton.ParquetConfig()


def test_a_schema_names_and_types_the_features(rows):
    schema = [Field("key", String), Field("twice", Int32), Field("ts", Timestamp)]

    @stream_feature_view(source=PushSource(name="pushed", schema=SCHEMA), entities=[key], mode="python", schema=schema)
    def doubled(row):
        return {"key": row["key"], "twice": row["n"] * 2, "ts": row["ts"]}

    assert doubled.get_feature_columns() == ["twice"]
    twice = doubled.test_run(may(2), may(4), row=rows).to_pandas()["twice"]
    assert (list(twice), twice.dtype) == ([4, 8], "int32")


def test_inferred_features_cannot_be_listed_without_data():
    with pytest.raises(Exception, match="Run it on a mock"):
        batch_feature_view(sources=[batch], **DAILY)(everything).get_feature_columns()


def test_an_event_s_column_stands_in_for_an_inferred_feature(rows):
    latest = batch_feature_view(sources=[batch], **DAILY)(everything)

    @on_demand_feature_view(sources=[latest], mode="python", schema=[Field("next", Int64)])
    def successor(latest):
        return {"next": latest["n"] + 1}

    spine = pandas.DataFrame({"key": ["k"], "ts": [may(3)]})
    for events, expected in [(spine, 3), (spine.assign(latest__n=10), 11)]:
        output = successor.get_historical_features(events, mock_inputs={"rows": rows}).to_pandas()
        assert list(output["successor__next"]) == [expected]


def test_lookups_find_the_project_s_objects():
    assert tecton.get_data_source("stream", workspace="prod") is stream
    assert tecton.get_entity("key") is key
