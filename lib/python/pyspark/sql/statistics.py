"""`df.stat`, `describe` and `summary`."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from pyspark.errors import IllegalArgumentException
from pyspark.sql import functions as F
from pyspark.sql import types as T
from pyspark.sql.column import Column

if TYPE_CHECKING:
    from pyspark.sql.dataframe import DataFrame

_SUMMARIES = {
    "count": F.count,
    "mean": F.avg,
    "stddev": F.stddev,
    "min": F.min,
    "max": F.max,
    "count_distinct": F.count_distinct,
}


def summary(frame: DataFrame, statistics: Sequence[str]) -> DataFrame:
    def measure(statistic: str, column: Column) -> Column:
        if statistic.endswith("%"):
            return F.percentile_approx(column, float(statistic[:-1]) / 100)
        if statistic not in _SUMMARIES:
            raise IllegalArgumentException(
                f'There is no statistic "{statistic}". Use a percentage, or: {", ".join(_SUMMARIES)}.'
            )
        return _SUMMARIES[statistic](column)

    fields = enumerate(frame.schema)
    columns = {place: field.name for place, field in fields if isinstance(field.dataType, T.NumericType | T.StringType)}
    rows = (
        F.array(F.lit(name), *(measure(name, frame[place]).cast("string") for place in columns)) for name in statistics
    )
    table = frame.agg(F.array(*rows).alias("rows")).select(F.explode("rows"))
    return table.select([table.col[place].alias(name) for place, name in enumerate(["summary", *columns.values()])])


class DataFrameStatFunctions:
    def __init__(self, df: DataFrame) -> None:
        self.df = df

    def _of_pair(self, function: Any, col1: str, col2: str) -> Any:
        """Here NULL counts as 0, unlike in the functions of the same names."""
        [[result]] = self.df.agg(
            function(*(F.coalesce(F.col(name).cast("double"), F.lit(0.0)) for name in (col1, col2)))
        ).collect()
        return result

    def corr(self, col1: str, col2: str, method: str | None = None) -> float:
        if method not in (None, "pearson"):
            raise IllegalArgumentException(f'Spark has no correlation "{method}". Use pearson.')
        result = self._of_pair(F.corr, col1, col2)
        return float("nan" if result is None else result)

    def cov(self, col1: str, col2: str) -> float:
        return float(self._of_pair(F.covar_samp, col1, col2) or 0)

    def crosstab(self, col1: str, col2: str) -> DataFrame:
        row, column = (F.coalesce(F.col(name).cast("string"), F.lit("null")) for name in (col1, col2))
        pairs = self.df.select(row.alias("row"), F.replace(column, F.lit("`")).alias("column"))
        return pairs.groupBy(pairs.row.alias(f"{col1}_{col2}")).pivot("column").count().fillna(0)

    def approxQuantile(
        self, col: str | Sequence[str], probabilities: Sequence[float], relativeError: float
    ) -> list[Any]:
        if not isinstance(col, str):
            return [self.approxQuantile(name, probabilities, relativeError) for name in col]
        accuracy = int(1 / max(relativeError, 1e-9))
        values = self.df.select(F.col(col).cast("double").alias("value")).dropna()
        [[quantiles]] = values.agg(F.percentile_approx("value", [float(p) for p in probabilities], accuracy)).collect()
        return list(quantiles or [])
