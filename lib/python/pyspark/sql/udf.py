"""Users' functions inside a query. The database calls them back a batch of rows at a time."""

from __future__ import annotations

import functools
import inspect
import itertools
import weakref
from collections.abc import Callable, Sequence
from itertools import compress, islice
from typing import Any

from pyspark import _plans
from pyspark.errors import PySparkException, PySparkRuntimeError, PySparkTypeError, PythonException
from pyspark.sql import _pandas
from pyspark.sql import types as T
from pyspark.sql._values import from_wire, storage_of, to_wire
from pyspark.sql.column import Column, as_column
from pyspark.sql.types._nested import as_type
from viewproof import datatypes, host, wire

# One argument's values for a batch, as `wire` gives them, with their type.
Argument = tuple[Sequence[Any], datatypes.DataType]

_ids = itertools.count()
_by_id: weakref.WeakValueDictionary[int, UserDefinedFunction] = weakref.WeakValueDictionary()


class UserDefinedFunction:
    """Called once for each row."""

    _is_aggregate = False
    _uses_pandas = False

    def __init__(
        self, func: Callable[..., Any], returnType: T.DataType | str = "string", name: str | None = None
    ) -> None:
        if not callable(func):
            raise PySparkTypeError(f"{func!r} cannot be called. Give udf() a function.")
        functools.update_wrapper(self, func, updated=())
        self.func = func
        self.returnType = as_type(returnType)
        self._name = name or getattr(func, "__name__", type(func).__name__)
        self._id = next(_ids)
        _by_id[self._id] = self

    def __call__(self, *cols: Column | str) -> Column:
        return Column(_plans.call(self._name, *map(as_column, cols), python=self))

    def asNondeterministic(self) -> UserDefinedFunction:
        return self

    def to_json(self) -> dict[str, Any]:
        return {
            "id": self._id,
            "type": self.returnType.jsonValue(),
            "aggregate": self._is_aggregate,
            "pandas": self._uses_pandas,
        }

    def _run(self, args: list[Argument], count: int) -> Sequence[Any]:
        rows = zip(*(from_wire(*arg) for arg in args), strict=True) if args else [()] * count
        results = [self.func(*row) for row in rows]
        if (found := _numpy_in(results)) is not None:
            kind = f"numpy.{type(found).__name__}"
            raise PySparkTypeError(f"{self._name} returned a {kind}, which Spark cannot take. Call .tolist() on it.")
        return results


def _numpy_in(value: object) -> object:
    if isinstance(value, list | tuple | dict):
        items = value.values() if isinstance(value, dict) else value
        return next((found for found in map(_numpy_in, items) if found is not None), None)
    return value if type(value).__module__ == "numpy" else None


class SeriesFunction(UserDefinedFunction):
    """A pandas_udf from Series to a Series."""

    _uses_pandas = True

    def _apply(self, series: list[Any]) -> Any:
        return self.func(*series)

    def _run(self, args: list[Argument], count: int) -> Sequence[Any]:
        results = _pandas.values_of(self._apply([_pandas.series_of(*arg) for arg in args]), self.returnType)
        if len(results) != count:
            raise PySparkRuntimeError(
                f"{self._name} returned {len(results)} values for {count} rows. Return one for each."
            )
        return results


class IteratorFunction(SeriesFunction):
    """A pandas_udf from an iterator of batches to an iterator of Series."""

    def _apply(self, series: list[Any]) -> Any:
        import pandas

        return pandas.concat(self.func(iter([series[0] if len(series) == 1 else tuple(series)])))


class AggregateFunction(UserDefinedFunction):
    """A pandas_udf from a group's Series to one value."""

    _is_aggregate = _uses_pandas = True

    def _run(self, args: list[Argument], count: int) -> Sequence[Any]:
        results = (
            self.func(*(_pandas.series_of(groups[row], type.item) for groups, type in args)) for row in range(count)
        )
        return [_pandas.plain(result, self.returnType) for result in results]


class GroupFunction(UserDefinedFunction):
    """applyInPandas, as an aggregate that gives an array of rows.

    `sides` has the column names of each frame: one for a group, two for a cogroup. Its arguments are the side that a
    row is from, each side's columns, and the keys.
    """

    _is_aggregate = _uses_pandas = True

    def __init__(self, func: Callable[..., Any], schema: T.StructType | str, sides: list[list[str]]) -> None:
        shape = as_type(schema)
        if not isinstance(shape, T.StructType):
            raise PySparkTypeError('The schema must name its columns. Write one like "id int, amount double".')
        super().__init__(func, T.ArrayType(shape))
        self._shape, self._sides = shape, sides
        self.takes_key = len(inspect.getfullargspec(func).args) == len(sides) + 1

    def _run(self, args: list[Argument], count: int) -> Sequence[Any]:
        return [self._run_group([(groups[row], type.item) for groups, type in args]) for row in range(count)]

    def _run_group(self, args: list[Argument]) -> list[Any]:
        (origins, _), rest = args[0], iter(args[1:])
        if not origins:
            return []
        frames = []
        for side, names in enumerate(self._sides):
            is_own = [origin == side for origin in origins]
            columns = [([*compress(values, is_own)], type) for values, type in islice(rest, len(names))]
            frames.append(_pandas.frame_of(names, columns))
        key = tuple(_pandas.series_of(values[:1], type)[0] for values, type in rest)
        return _pandas.values_of(self.func(key, *frames) if self.takes_key else self.func(*frames), self._shape)


class PandasUDFType:
    SCALAR, SCALAR_ITER, GROUPED_AGG = 200, 204, 202


_BY_FUNCTION_TYPE = {
    PandasUDFType.SCALAR: SeriesFunction,
    PandasUDFType.SCALAR_ITER: IteratorFunction,
    PandasUDFType.GROUPED_AGG: AggregateFunction,
}


def udf(f: Any = None, returnType: T.DataType | str = "string", *, useArrow: bool | None = None) -> Any:
    if f is None or isinstance(f, T.DataType | str):
        return functools.partial(udf, returnType=returnType if f is None else f)
    return UserDefinedFunction(f, returnType)


def pandas_udf(f: Any = None, returnType: Any = None, functionType: int | None = None) -> Any:
    if f is None or isinstance(f, T.DataType | str):
        given = (returnType, functionType) if f is None else (f, functionType or returnType)
        return lambda function: pandas_udf(function, *given)
    if returnType is None:
        raise PySparkTypeError('A pandas_udf needs a return type. Write one like @pandas_udf("double").')
    return _BY_FUNCTION_TYPE[functionType or _function_type(f)](f, returnType)


def _function_type(function: Callable[..., Any]) -> int:
    """Told by the return annotation, which may be text."""
    returned = inspect.signature(function).return_annotation
    if "Iterator" in str(returned):
        return PandasUDFType.SCALAR_ITER
    is_column = returned is inspect.Signature.empty or "Series" in str(returned) or "DataFrame" in str(returned)
    return PandasUDFType.SCALAR if is_column else PandasUDFType.GROUPED_AGG


class UDFRegistration:
    def __init__(self) -> None:
        self._registered: dict[str, UserDefinedFunction] = {}

    def register(
        self, name: str, f: Callable[..., Any], returnType: T.DataType | str | None = None
    ) -> UserDefinedFunction:
        function = (
            f
            if isinstance(f, UserDefinedFunction)
            else UserDefinedFunction(f, "string" if returnType is None else returnType, name)
        )
        self._registered[name.lower()] = function
        return function


@host.answers("spark.udf")
def _run_batch(id: int, table: dict[str, Any]) -> dict[str, Any]:
    function, count = _by_id[id], table["rowCount"]
    fields = datatypes.fields_from_json(table["fields"])
    args = [(wire.decode(column, type), type) for column, (_, type) in zip(table["columns"], fields, strict=True)]
    try:
        results = function._run(list(args), count)
    except PySparkException:
        raise
    except Exception as error:
        failure = PythonException(f"{function._name} raised {type(error).__name__}: {error}")
        raise failure.with_traceback(error.__traceback__) from error
    stored = storage_of(function.returnType)
    column = wire.encode(to_wire(results, T.StructField(function._name, function.returnType), verify=False), stored)
    return {"fields": [{"name": "result", "type": stored}], "columns": [column], "rowCount": count}
