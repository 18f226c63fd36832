from __future__ import annotations

import functools
import itertools
import operator
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from pyspark import _analyser, _plans
from pyspark._plans import Node
from pyspark.errors import IllegalArgumentException, PySparkTypeError, missing_attribute, refusal
from pyspark.rdd import RDD
from pyspark.sql import functions
from pyspark.sql._frame import Frame
from pyspark.sql.column import Column, as_column, as_columns, as_sort_key, flattened
from pyspark.sql.group import GroupedData
from pyspark.sql.missing import DataFrameNaFunctions
from pyspark.sql.readwriter import DataFrameWriter
from pyspark.sql.statistics import DataFrameStatFunctions, summary
from pyspark.sql.types import StructType

_JOIN_TYPES = {
    **dict.fromkeys(("inner", "cross"), "inner"),
    **dict.fromkeys(("outer", "full", "fullouter"), "full"),
    **dict.fromkeys(("left", "leftouter"), "left"),
    **dict.fromkeys(("right", "rightouter"), "right"),
    **dict.fromkeys(("semi", "leftsemi"), "semi"),
    **dict.fromkeys(("anti", "leftanti"), "anti"),
}


class DataFrame(Frame):
    """Each method analyses its step at once, so that a mistake is raised on the line that made it."""

    isStreaming = is_cached = False

    def __getattr__(self, name: str) -> Column:
        if name.startswith("__") or name in ("_handle", "_attributes"):
            raise AttributeError(name)
        if name not in self.columns:
            raise missing_attribute(self, name, self.columns)
        return self._column([name])

    def __getitem__(self, item: Any) -> Any:
        __tracebackhide__ = True
        if isinstance(item, int):
            return Column(self._attributes[item])
        if isinstance(item, Column):
            return self.filter(item)
        if not isinstance(item, str):
            return self.select(*item)
        if item == "*":
            return Column({"kind": "star", "qualifier": [], "columns": self._attributes})
        return self._column(_plans.name_parts(item))

    def _column(self, parts: list[str]) -> Column:
        __tracebackhide__ = True
        found = _analyser.call("resolve", {"frame": self._handle, "parts": parts})
        name, *fields = found["path"]
        root = Column({"kind": "attribute", "id": found["id"], "name": name, "frame": self._handle})
        return functools.reduce(Column.getField, fields, root).alias(fields[-1]) if fields else root

    def select(self, *cols: Any) -> DataFrame:
        __tracebackhide__ = True
        return self._step("select", items=as_columns(cols))

    def colRegex(self, colName: str) -> Column:
        __tracebackhide__ = True
        if not (colName.startswith("`") and colName.endswith("`")):
            return self._column(_plans.name_parts(colName))
        names = self.sparkSession.createDataFrame([(name,) for name in self.columns], "name string")
        tests = names.select(names.name.rlike(f"(?i)^(?:{colName[1:-1]})$")).collect()
        columns = [column for column, [matches] in zip(self._attributes, tests, strict=True) if matches]
        return Column({"kind": "star", "qualifier": [], "columns": columns})

    def selectExpr(self, *expr: str | list[str]) -> DataFrame:
        __tracebackhide__ = True
        return self.select(*map(functions.expr, flattened(expr)))

    def withColumn(self, colName: str, col: Column) -> DataFrame:
        __tracebackhide__ = True
        return self.withColumns({colName: col})

    def withColumns(self, colsMap: Mapping[str, Column]) -> DataFrame:
        __tracebackhide__ = True
        for name, value in colsMap.items():
            if not isinstance(value, Column):
                raise PySparkTypeError(f'The value for "{name}" is {value!r}, not a Column. Wrap it in lit() or col().')
        return self._step(
            "withColumns", columns=[{"name": name, "value": as_column(value)} for name, value in colsMap.items()]
        )

    def withColumnRenamed(self, existing: str, new: str) -> DataFrame:
        return self._step("rename", **{"from": existing, "to": new})

    def withColumnsRenamed(self, colsMap: Mapping[str, str]) -> DataFrame:
        return functools.reduce(lambda frame, names: frame.withColumnRenamed(*names), colsMap.items(), self)

    def withMetadata(self, columnName: str, metadata: dict[str, Any]) -> DataFrame:
        return self.withColumn(columnName, self[columnName].alias(columnName, metadata=metadata))

    def drop(self, *cols: Column | str) -> DataFrame:
        __tracebackhide__ = True
        return self._step("drop", columns=[col if isinstance(col, str) else as_column(col) for col in cols])

    def toDF(self, *cols: str) -> DataFrame:
        __tracebackhide__ = True
        return self._step("alias", columns=cols)

    def to(self, schema: StructType) -> DataFrame:
        __tracebackhide__ = True
        if not isinstance(schema, StructType):
            raise PySparkTypeError(f"to() was given {schema!r}. Give it a StructType.")
        return self._step("conform", schema=schema.jsonValue())

    def alias(self, alias: str) -> DataFrame:
        return self._step("alias", name=alias)

    def filter(self, condition: Column | str) -> DataFrame:
        __tracebackhide__ = True
        return self._step(
            "filter", condition=as_column(functions.expr(condition) if isinstance(condition, str) else condition)
        )

    where = filter

    def sort(self, *cols: Any, ascending: bool | Sequence[bool] = True) -> DataFrame:
        __tracebackhide__ = True
        keys = [as_sort_key(key) for key in flattened(cols)]
        flags = ascending if isinstance(ascending, Sequence) else [ascending] * len(keys)
        return self._step(
            "sort",
            keys=[key if up else _plans.sort_key(key["value"], True) for key, up in zip(keys, flags, strict=False)],
        )

    # All rows are in one partition.
    orderBy = sortWithinPartitions = sort

    def distinct(self) -> DataFrame:
        __tracebackhide__ = True
        return self._step("distinct")

    def dropDuplicates(self, subset: Sequence[str] | None = None) -> DataFrame:
        __tracebackhide__ = True
        if isinstance(subset, str):
            raise PySparkTypeError(f'dropDuplicates takes a list of names. Write ["{subset}"].')
        return self.distinct() if subset is None else self._step("distinct", columns=list(subset))

    drop_duplicates = dropDuplicates

    def join(self, other: DataFrame, on: Any = None, how: str | None = None) -> DataFrame:
        __tracebackhide__ = True
        type = _JOIN_TYPES.get((how or "inner").lower().replace("_", ""))
        if type is None:
            raise IllegalArgumentException(
                f'There is no join "{how}". Use inner, left, right, outer, semi, anti or cross.'
            )
        keys = [] if on is None else flattened((on,))
        plan: Node = {"kind": "join", "type": type, "left": self._plan, "right": _plan_of(other)}
        if all(isinstance(key, str) for key in keys):
            plan["using"] = keys
        else:
            plan["on"] = as_column(functools.reduce(operator.and_, keys))
        return self.sparkSession._frame(plan)

    def crossJoin(self, other: DataFrame) -> DataFrame:
        return self.join(other)

    def _combine(self, operator: str, all: bool, other: DataFrame, **options: Any) -> DataFrame:
        __tracebackhide__ = True
        plan = {"kind": "set", "operator": operator, "all": all, "left": self._plan, "right": _plan_of(other)}
        return self.sparkSession._frame(plan | options)

    def union(self, other: DataFrame) -> DataFrame:
        return self._combine("union", True, other)

    unionAll = union

    def unionByName(self, other: DataFrame, allowMissingColumns: bool = False) -> DataFrame:
        return self._combine("union", True, other, byName={"allowMissing": allowMissingColumns})

    def intersect(self, other: DataFrame) -> DataFrame:
        return self._combine("intersect", False, other)

    def intersectAll(self, other: DataFrame) -> DataFrame:
        return self._combine("intersect", True, other)

    def subtract(self, other: DataFrame) -> DataFrame:
        return self._combine("except", False, other)

    def exceptAll(self, other: DataFrame) -> DataFrame:
        return self._combine("except", True, other)

    def groupBy(self, *cols: Any) -> GroupedData:
        return GroupedData(self, as_columns(cols))

    groupby = groupBy

    def rollup(self, *cols: Any) -> GroupedData:
        return GroupedData(self, as_columns(cols), _plans.rollup)

    def cube(self, *cols: Any) -> GroupedData:
        return GroupedData(self, as_columns(cols), _plans.cube)

    def agg(self, *exprs: Any) -> DataFrame:
        __tracebackhide__ = True
        return self.groupBy().agg(*exprs)

    def unpivot(self, ids: Any, values: Any, variableColumnName: str, valueColumnName: str) -> DataFrame:
        __tracebackhide__ = True
        melted = {} if values is None else {"values": as_columns([values])}
        return self._step(
            "unpivot", keys=as_columns([ids]), names=[variableColumnName, valueColumnName], keepNulls=True, **melted
        )

    melt = unpivot

    def mapInPandas(self, func: Callable[..., Any], schema: StructType | str) -> DataFrame:
        import pandas

        def apply(batch: pandas.DataFrame) -> pandas.DataFrame:
            return pandas.concat(list(func(iter([batch]))) or [pandas.DataFrame()])

        return self.groupBy(functions.lit(1)).applyInPandas(apply, schema)

    def transform(self, func: Callable[..., DataFrame], *args: Any, **kwargs: Any) -> DataFrame:
        result = func(self, *args, **kwargs)
        if not isinstance(result, DataFrame):
            raise PySparkTypeError(f"The function given to transform() returned {result!r}. Return a DataFrame.")
        return result

    @property
    def na(self) -> DataFrameNaFunctions:
        return DataFrameNaFunctions(self)

    def fillna(self, value: Any, subset: str | Sequence[str] | None = None) -> DataFrame:
        return self.na.fill(value, subset)

    def dropna(
        self, how: str = "any", thresh: int | None = None, subset: str | Sequence[str] | None = None
    ) -> DataFrame:
        return self.na.drop(how, thresh, subset)

    def replace(self, *args: Any, **kwargs: Any) -> DataFrame:
        return self.na.replace(*args, **kwargs)

    @property
    def stat(self) -> DataFrameStatFunctions:
        return DataFrameStatFunctions(self)

    def corr(self, col1: str, col2: str, method: str | None = None) -> float:
        return self.stat.corr(col1, col2, method)

    def cov(self, col1: str, col2: str) -> float:
        return self.stat.cov(col1, col2)

    def approxQuantile(self, col: Any, probabilities: Sequence[float], relativeError: float) -> list[Any]:
        return self.stat.approxQuantile(col, probabilities, relativeError)

    def crosstab(self, col1: str, col2: str) -> DataFrame:
        return self.stat.crosstab(col1, col2)

    def sample(self, *args: Any, **kwargs: Any) -> DataFrame:
        __tracebackhide__ = True
        given = args if args and isinstance(args[0], bool | None) else (None, *args)
        options = dict(zip(("withReplacement", "fraction", "seed"), given, strict=False)) | kwargs
        fraction = options.get("fraction")
        if not isinstance(fraction, float) or not 0 <= fraction <= 1:
            raise PySparkTypeError(f"The fraction of a sample is {fraction!r}. Give a float from 0 to 1.")
        if options.get("withReplacement"):
            raise refusal("A sample with replacement", "Sample without it.")
        return self.filter(functions.rand(options.get("seed")) < fraction)

    def randomSplit(self, weights: Sequence[float], seed: int | None = None) -> list[DataFrame]:
        __tracebackhide__ = True
        drawn = self.select("*", functions.rand(seed) * float(sum(weights)))
        draw, edges = drawn[len(self.columns)], itertools.pairwise([0.0, *itertools.accumulate(weights)])
        return [drawn.filter((draw >= low) & (draw < high)).drop(draw) for low, high in edges]

    def summary(self, *statistics: Any) -> DataFrame:
        return summary(self, flattened(statistics) or ["count", "mean", "stddev", "min", "25%", "50%", "75%", "max"])

    def describe(self, *cols: Any) -> DataFrame:
        return self.select(*cols or ["*"]).summary("count", "mean", "stddev", "min", "max")

    def toJSON(self) -> RDD:
        return self.select(functions.to_json(functions.struct("*"))).rdd.map(lambda row: row[0])

    @property
    def write(self) -> DataFrameWriter:
        return DataFrameWriter(self)

    def createOrReplaceTempView(self, name: str) -> None:
        self.sparkSession.catalog._add_view(name, self, replace=True)

    registerTempTable = createOrReplaceTempView

    def createTempView(self, name: str) -> None:
        self.sparkSession.catalog._add_view(name, self, replace=False)

    def createOrReplaceGlobalTempView(self, name: str) -> None:
        self.sparkSession.catalog._add_view(name, self, replace=True, is_global=True)

    def createGlobalTempView(self, name: str) -> None:
        self.sparkSession.catalog._add_view(name, self, replace=False, is_global=True)

    def checkpoint(self, eager: bool = True) -> DataFrame:
        return self._stored()

    localCheckpoint = checkpoint

    def cache(self, storageLevel: object = None) -> DataFrame:
        self.is_cached = True
        return self

    persist = cache

    def unpersist(self, blocking: bool = False) -> DataFrame:
        self.is_cached = False
        return self

    def hint(self, *args: Any, **kwargs: Any) -> DataFrame:
        """Advice on how to run a query, which changes no result. A watermark does nothing to a batch."""
        return self

    repartition = repartitionByRange = coalesce = withWatermark = hint


def _plan_of(other: object) -> Node:
    if isinstance(other, DataFrame):
        return other._plan
    raise PySparkTypeError(f"A {type(other).__name__} is not a Spark DataFrame. Convert it with spark.createDataFrame.")
