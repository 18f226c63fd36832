import random
from contextlib import nullcontext
from datetime import datetime

import pandas
import pytest
from shared import DAILY, DAY, END, START, payments, request

import tecton
from tecton import (
    Aggregate,
    Attribute,
    BatchSource,
    Calculation,
    FeatureService,
    HiveConfig,
    MockContext,
    RealtimeFeatureView,
    Secret,
    batch_feature_view,
    const,
    realtime_feature_view,
    transformation,
)
from tecton.types import Field, Float64, Int32, Int64

ROWS = pandas.DataFrame({"id": ["a", "a"], "ts": [datetime(2024, 2, 1), START], "amount": [1, 10]})
EVENTS = pandas.DataFrame({"id": ["a"], "ts": [END]})


@pytest.fixture(autouse=True)
def default_compute():
    yield
    tecton.conf.unset("TECTON_OFFLINE_RETRIEVAL_COMPUTE_MODE")


def passing_through(name, source=payments, **parameters):
    return batch_feature_view(name=name, mode="pandas", sources=[source], **DAILY, **parameters)(lambda rows: rows)


def amounts(result):
    return result.to_pandas().filter(like="amount").to_numpy().flatten().tolist()


@pytest.mark.parametrize(
    "time, columns", [("ts", ["id", "ts", "x", "view__amount"]), ("at", ["id", "x", "view__amount", "at"])]
)
def test_spark_orders_the_columns_of_pandas_events_as_recorded(time, columns):
    @batch_feature_view(mode="spark_sql", sources=[payments], **DAILY)
    def view(rows):
        return f"SELECT * FROM {rows}"

    events = pandas.DataFrame({"x": [1], "id": ["a"], time: [END]})
    assert list(view.get_features_for_events(events, mock_inputs={"rows": ROWS}).to_pandas().columns) == columns


def test_a_view_can_print_its_query_and_query_its_inputs(capsys):
    @batch_feature_view(mode="spark_sql", sources=[payments], **DAILY)
    def view(rows):
        from pyspark.sql import SparkSession

        SparkSession.builder.getOrCreate().sql(f"SELECT amount FROM {rows}").show()
        return f"SELECT * FROM {rows}"

    view.run_transformation(START, END, {"rows": ROWS}).explain()
    printed = capsys.readouterr().out
    assert printed.startswith("+------+\n|amount|\n+------+\n|    10|\n+------+\n")
    assert "SELECT * FROM tecton_rows" in printed


@pytest.mark.parametrize(
    "function, declared, returned, result",
    [
        (None, Int64, "INT", "int"),
        ("sum", Int64, "INT", "bigint"),
        (None, Float64, "FLOAT", None),
        ("sum", Float64, "FLOAT", None),
        ("sum", Int64, "DOUBLE", None),
        ("count", Int32, "BIGINT", None),
    ],
)
def test_spark_takes_only_an_int32_for_an_int64_as_recorded(function, declared, returned, result):
    feature = Aggregate(function, DAY, Field("amount", declared)) if function else Attribute("amount", declared)
    parameters = {**DAILY, "features": [feature], "aggregation_interval": function and DAY}

    @batch_feature_view(mode="spark_sql", sources=[payments], **parameters)
    def view(rows):
        return f"SELECT id, ts, CAST(amount AS {returned}) AS amount FROM {rows}"

    with nullcontext() if result else pytest.raises(Exception, match="but it is declared as"):
        assert view.get_features_for_events(EVENTS, mock_inputs={"rows": ROWS}).to_spark().dtypes[-1][1] == result


def test_asking_for_rift_once_changes_the_default():
    view = passing_through("view")
    units = [
        str(view.run_transformation(START, END, {"rows": ROWS}, mode).to_pandas()["ts"].dtype)
        for mode in (None, "rift", None)
    ]
    assert units == ["datetime64[us, UTC]", "datetime64[ns, UTC]", "datetime64[ns, UTC]"]


def test_a_transformation_runs_alone_and_takes_only_wrapped_values_in_a_pipeline():
    @transformation(mode="spark_sql")
    def above(rows, least):
        return f"SELECT * FROM {rows} WHERE amount > {least}"

    assert amounts(above.run(ROWS, 5)) == [10]
    declare = batch_feature_view(name="view", mode="pipeline", sources=[payments.unfiltered()], **DAILY)
    assert amounts(declare(lambda rows: above(rows, const(5))).run_transformation(START, END, {"rows": ROWS})) == [10]
    with pytest.raises(TypeError, match=r"wrap a value in const\(\)"):
        declare(lambda rows: above(rows, 5))


def test_a_batch_view_takes_mocked_secrets():
    @batch_feature_view(mode="pandas", sources=[payments], secrets={"fee": Secret("a", "b")}, **DAILY)
    def view(rows, context):
        return rows.assign(amount=rows["amount"] + int(context.secrets["fee"]))

    mocks = {"rows": ROWS, "context": MockContext(secrets={"fee": "2"})}
    assert amounts(view.run_transformation(START, END, mocks)) == [12]


def test_max_lookback_leaves_out_older_rows():
    view = passing_through("view")
    found = [
        amounts(view.get_features_in_range(START, END, max_lookback=back, mock_inputs={"rows": ROWS}))
        for back in (None, DAY)
    ]
    assert found == [[1], []]


def test_an_incremental_view_serves_events_only_by_period():
    view = passing_through("view", incremental_backfills=True, ttl=DAY)
    with pytest.raises(Exception, match="by_period=True"):
        view.get_features_for_events(EVENTS, mock_inputs={"rows": ROWS})
    assert amounts(view.get_features_for_events(EVENTS, mock_inputs={"rows": ROWS}, by_period=True)) == [10]


def test_a_mock_that_could_feed_two_sources_is_refused():
    refunds = BatchSource(name="refunds", batch_config=HiveConfig("refunds", "db", timestamp_field="ts"))
    service = FeatureService(name="service", features=[passing_through("paid"), passing_through("back", refunds)])
    with pytest.raises(Exception, match='Call them "payments" and "refunds"'):
        service.get_features_for_events(EVENTS, mock_inputs={"rows": ROWS})
    mocks = {"payments": ROWS, "refunds": ROWS[:1]}
    assert amounts(service.get_features_for_events(EVENTS, mock_inputs=mocks)) == [10, 1]


def test_spark_fills_in_a_missing_feature_and_rift_casts_an_int_as_recorded():
    def result(compute, function):
        features = [Attribute("a", Float64), Attribute("b", Int64)]
        view = realtime_feature_view(name="v", mode="python", sources=[request], features=features)(function)
        frame = view.get_features_for_events(pandas.DataFrame({"x": [1]}), compute_mode=compute).to_pandas()
        return frame[["v__a", "v__b"]].fillna(-1).iloc[0].tolist()

    assert result("spark", lambda request: {"a": 1.0}) == [1, -1]
    with pytest.raises(Exception, match="will not take for a Float64"):
        result("spark", lambda request: {"a": 1, "b": 2})
    assert result("rift", lambda request: {"a": 1, "b": 2}) == [1, 2]
    with pytest.raises(Exception, match='returned no "b"'):
        result("rift", lambda request: {"a": 1.0})


@pytest.mark.parametrize(
    "call", [lambda: tecton.get_workspace("prod"), lambda: passing_through("view").get_online_features({})]
)
def test_a_call_that_needs_a_cluster_says_so(call):
    with pytest.raises(Exception, match="needs a Tecton cluster"):
        call()


def test_calculations_bind_as_arithmetic_does():
    """Python has the same precedence for these operators, so it is the model."""
    draw = random.Random(7)

    def number(depth):
        if depth == 0:
            return draw.choice(["request.x", str(draw.randint(0, 9))])
        left, right = number(draw.randrange(depth)), number(draw.randrange(depth))
        return draw.choice([f"{left} + {right}", f"{left} - {right}", f"{left} * {right}", f"- {left}", f"({left})"])

    def condition(depth):
        if depth == 0:
            return f"{number(2)} {draw.choice(['<', '<=', '!=', '>'])} {number(2)}"
        left, right = condition(draw.randrange(depth)), condition(depth - 1)
        return draw.choice([f"{left} and {right}", f"{left} or {right}", f"not {right}", f"({right})"])

    texts = [number(5) for _ in range(60)] + [condition(3) for _ in range(60)]
    features = [Calculation(f"f{index}", text) for index, text in enumerate(texts)]
    view = RealtimeFeatureView(name="v", sources=[request], features=features)
    row = view.get_features_for_events(pandas.DataFrame({"x": [3]})).to_pandas().iloc[0].tolist()
    assert row[1:] == [eval(text.replace("request.x", "3")) for text in texts]
