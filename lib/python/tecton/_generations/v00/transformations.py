"""Transformations that name their inputs, and so form a chain without a pipeline function."""

import inspect
from collections.abc import Iterator, Mapping, Sequence
from datetime import UTC, datetime
from typing import Any

from tecton._core.compute import compute_named
from tecton._core.record import Record
from tecton._core.serialization import Function, serialized_body
from tecton._definitions.definition import Definition, decorator
from tecton._definitions.sources import DataSource
from tecton._definitions.transformation import Transformation
from tecton._generations.v03.renaming import Renaming
from tecton._generations.v09.schemas import fields_of
from tecton._running.contexts import IsoDatetime
from tecton._running.modes import Runner
from tecton._running.pipeline import CONTEXT, Input, Step
from tecton._running.result import TectonDataFrame
from viewproof.failures import UserError
from viewproof.suggest import offer
from viewproof.tables import Table, is_table


class MaterializationContext(Record):
    feature_data_start_time: datetime | None = None
    feature_data_end_time: datetime | None = None
    raw_data_start_time: datetime | None = None
    raw_data_end_time: datetime | None = None

    @staticmethod
    def default() -> "MaterializationContext":
        now = IsoDatetime.of(datetime.now(UTC))
        return MaterializationContext(now, now, now, now)


class _Earliest(Renaming, Transformation):
    def _translated(self, given: dict[str, Any]) -> dict[str, Any]:
        function = {"user_function": given.pop("transformer")} if "transformer" in given else {}
        return given | function

    def _parameter_names(self) -> list[str]:
        return list(inspect.signature(self.user_function).parameters)


class ChainedTransformation(_Earliest, kw_only=True):
    inputs: DataSource | Transformation | Sequence[DataSource | Transformation]
    has_context: bool = False

    def _define(self) -> None:
        given = list(self.inputs) if isinstance(self.inputs, Sequence) else [self.inputs]
        if not given or not all(isinstance(each, DataSource | ChainedTransformation) for each in given):
            raise self._refusal(
                "must read data sources, or SQL or PySpark transformations. Change its inputs.", "inputs"
            )
        names = self._parameter_names()
        if len(names) != len(given) + self.has_context:
            wanted = f"{'the context and ' * self.has_context}{len(given)} input{'s' * (len(given) != 1)}"
            raise self._refusal(
                f"is given {wanted}, but its function takes ({', '.join(names)}). Give it one parameter for each.",
                "inputs",
            )
        self._inputs: dict[str, Any] = dict(zip(names[self.has_context :], given, strict=True))
        super()._define()

    def _stored_function(self) -> Function:
        return serialized_body(self.user_function)

    def _dependencies(self) -> Sequence[Definition]:
        return list(self._inputs.values())

    def _sources(self) -> Iterator[tuple[str, DataSource]]:
        """Those of the whole chain, each with the parameter that takes it."""
        for name, input in self._inputs.items():
            yield from [(name, input)] if isinstance(input, DataSource) else input._sources()

    def _step(self, names: Mapping[DataSource, str]) -> Step:
        tables = [
            Input(names[each]) if isinstance(each, DataSource) else each._step(names) for each in self._inputs.values()
        ]
        return Step(self, [CONTEXT] * self.has_context + tables, {})

    def run(self, *inputs: object, context: object = None) -> TectonDataFrame:
        """On these frames alone: the transformations before it are not run."""
        if len(inputs) != len(self._inputs):
            raise UserError(
                f"{self.name} takes ({', '.join(self._inputs)}), and is given {len(inputs)}. Pass a DataFrame for each."
            )
        tables = [Table(each, f'The input "{name}"') for name, each in zip(self._inputs, inputs, strict=True)]
        contexts = [context or MaterializationContext.default()] * self.has_context
        runner = Runner(compute_named("spark"))
        return TectonDataFrame(runner.apply(self._body, contexts + [*tables], {}), runner.compute)

    dataframe = run


class SQLTransformation(ChainedTransformation, kw_only=True):
    mode: str = "spark_sql"


class PySparkTransformation(ChainedTransformation, kw_only=True):
    mode: str = "pyspark"


class RequestContext(Record):
    schema: Mapping[str, Any]

    def __post_init__(self) -> None:
        from pyspark.sql.types import StructField, StructType

        self._fields = fields_of(StructType([StructField(name, type) for name, type in self.schema.items()]))


class OnlineTransformation(_Earliest, kw_only=True):
    """Its function takes a pandas Series for each field of the request."""

    mode: str = "pandas"
    request_context: RequestContext
    # Given as `output_schema`.
    schema: Any = None

    def _define(self) -> None:
        if self.schema is None:
            raise self._refusal("has no output_schema. Pass a StructType of the columns that it returns.")
        self.schema = fields_of(self.schema)
        for name in self._parameter_names():
            if name not in self.request_context.schema:
                remedy = offer(name, self.request_context.schema, "Its fields")
                raise self._refusal(f'takes "{name}", which is not in its request context. {remedy}', "request_context")
        super()._define()

    def _stored_function(self) -> Function:
        # Its signature speaks of pandas.Series, so pandas is the one module that it need not import.
        function, names = serialized_body(self.user_function, provided="pandas"), self._parameter_names()
        return lambda request: function(**{name: request[name] for name in names})

    def run(self, *inputs: object, context: object = None) -> object:
        """On one frame of requests, or on the values of each parameter."""
        import pandas

        names = self._parameter_names()
        if len(inputs) == 1 and is_table(inputs[0]):
            request = Table(inputs[0], self.name).as_pandas("naive")
        else:
            request = pandas.DataFrame(dict(zip(names, map(pandas.Series, inputs), strict=False)))
        if len(inputs) > max(len(names), 1) or not set(names) <= set(request.columns):
            raise UserError(
                f"{self.name} takes ({', '.join(names)}). Pass a DataFrame with those columns, or a Series for each."
            )
        return super().run(request)

    dataframe = run


sql_transformation = decorator(SQLTransformation, "user_function")
pyspark_transformation = decorator(PySparkTransformation, "user_function")
online_transformation = decorator(OnlineTransformation, "user_function")
