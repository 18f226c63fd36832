"""Calls a user's function in the form that its mode promises: with names of tables, Spark frames, pandas frames or dicts."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any, NamedTuple

import viewproof.spark
from tecton._core.compute import Compute
from tecton._core.record import ParameterError
from tecton._core.serialization import Function
from viewproof.failures import UserError
from viewproof.frames import is_frame
from viewproof.places import place_of_code
from viewproof.tables import Table, is_spark_frame, is_spark_session, kind_of

if TYPE_CHECKING:
    from pyspark.sql import SparkSession


class Body(NamedTuple):
    name: str
    mode: str
    function: Function

    def refusal(self, complaint: str) -> UserError:
        return UserError(f"{self.name} {complaint}", place_of_code(self.function.__code__))


class Call(NamedTuple):
    body: Body
    positional: Sequence[object]
    named: Mapping[str, object]

    def make(self, convert: Callable[[Table, str], object], fits: Callable[[object], bool], wanted: str) -> Any:
        """`convert` is given each table, with the name of its parameter."""
        code = self.body.function.__code__
        names = dict(enumerate(code.co_varnames[: code.co_argcount]))

        def given(value: object, name: str) -> object:
            return convert(value, name) if isinstance(value, Table) else value

        result = self.body.function(
            *(given(value, names.get(index, f"input_{index}")) for index, value in enumerate(self.positional)),
            **{name: given(value, name) for name, value in self.named.items()},
        )
        if not fits(result):
            raise self.body.refusal(f"returned {kind_of(result)}. In {self.body.mode} mode, return {wanted}.")
        return result


class Runner:
    """Runs bodies for one job, and keeps the SQL that they assemble."""

    def __init__(self, compute: Compute) -> None:
        self.compute = compute
        self.queries: list[str] = []

    def apply(self, body: Body, positional: Sequence[object], named: Mapping[str, object]) -> Table | dict[str, Any]:
        mode = MODES[body.mode]
        if mode.needs_spark and not self.compute.runs_spark_modes:
            raise body.refusal(f'is in {body.mode} mode, which Rift cannot run. Use the compute "spark".')
        if mode.needs_spark:
            viewproof.spark.current.prepare("A Tecton transformation")
        return mode.run(self, Call(body, positional, named))


def spark_session() -> SparkSession:
    return viewproof.spark.current.session()


def set_tecton_spark_session(spark: object) -> None:
    """A process has one session, which views run on whoever built it."""
    if not is_spark_session(spark):
        raise ParameterError(f"set_tecton_spark_session() is given {kind_of(spark)}. Pass a SparkSession.")


@contextmanager
def blaming(function: Function) -> Iterator[None]:
    """For work on a function's result: it has returned, so no frame of it would show where the fault is."""
    try:
        yield
    except Exception as error:
        if getattr(error, "location", None) is None:
            error.location = place_of_code(function.__code__)  # type: ignore[attr-defined]
        raise


def _run_spark_sql(runner: Runner, call: Call) -> Table:
    spark = spark_session()
    views: list[str] = []

    def as_view(table: Table, parameter: str) -> str:
        views.append(f"tecton_{parameter}")
        table.as_spark().createOrReplaceTempView(views[-1])
        return views[-1]

    try:
        query = call.make(as_view, lambda result: isinstance(result, str), "the text of a query")
        runner.queries.append(query)
        with blaming(call.body.function):
            return Table(viewproof.spark.current.sql(query), call.body.name)
    finally:
        for name in views:
            spark.catalog.dropTempView(name)


def _run_pyspark(_: Runner, call: Call) -> Table:
    return Table(call.make(lambda table, _: table.as_spark(), is_spark_frame, "a Spark DataFrame"), call.body.name)


def _run_pandas(runner: Runner, call: Call) -> Table:
    timestamps = runner.compute.function_timestamps
    return Table(
        call.make(lambda table, _: table.as_pandas(timestamps), is_frame, "a pandas DataFrame"), call.body.name
    )


def _run_python(_: Runner, call: Call) -> dict[str, Any]:
    def refuse(_: Table, parameter: str) -> None:
        raise call.body.refusal(f'is in python mode, but "{parameter}" is a DataFrame. Pass a dict.')

    row: dict[str, Any] = call.make(refuse, lambda result: isinstance(result, Mapping), "a dict")
    return row


def _run_snowflake_sql(runner: Runner, call: Call) -> Table:
    run = viewproof.spark.current.snowflake().run
    tables = {}

    def as_table(table: Table, parameter: str) -> str:
        name = f"TECTON_{parameter.upper()}"
        tables[name] = table.as_spark()
        return name

    query = call.make(as_table, lambda result: isinstance(result, str), "the text of a query")
    runner.queries.append(query)
    with blaming(call.body.function):
        return Table(run(query, tables, spark_session()), call.body.name)


class Mode(NamedTuple):
    run: Callable[[Runner, Call], Table | dict[str, Any]]
    family: str

    def can_feed(self, other: Mode) -> bool:
        """What Snowflake gives can be fetched into pandas. Otherwise a pipeline keeps to one family."""
        return self.family == other.family or (self.family, other.family) == ("snowflake", "pandas")

    @property
    def needs_spark(self) -> bool:
        return self.family == "spark"


MODES = {
    "spark_sql": Mode(_run_spark_sql, "spark"),
    "pyspark": Mode(_run_pyspark, "spark"),
    "snowflake_sql": Mode(_run_snowflake_sql, "snowflake"),
    "pandas": Mode(_run_pandas, "pandas"),
    "python": Mode(_run_python, "python"),
}
