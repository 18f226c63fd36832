from __future__ import annotations

from collections.abc import Mapping
from functools import reduce
from typing import Any, NamedTuple, NoReturn

from pyspark.errors import AnalysisException, PySparkAttributeError, refusal
from pyspark.sql import Column, DataFrame, SparkSession
from pyspark.sql import functions as F
from pyspark.sql.types import IntegralType, StructField

Expression = Column | str
Assignments = Mapping[str, Expression]


class _Clause(NamedTuple):
    condition: Expression | None
    # `None` deletes the row.
    assignments: Assignments | None


def _missing(name: str) -> NoReturn:
    __tracebackhide__ = True
    raise PySparkAttributeError(f"DeltaTable.{name} cannot run here. docs/scripts.md lists what can.")


class _TableClass(type):
    def __getattr__(cls, name: str) -> Any:
        _missing(name)


class DeltaTable(metaclass=_TableClass):
    def __init__(self, spark: SparkSession, name: str, alias: str | None = None) -> None:
        self._spark = spark
        self._name = name
        self._alias = alias

    @classmethod
    def forName(cls, sparkSession: SparkSession, tableOrViewName: str) -> DeltaTable:
        __tracebackhide__ = True
        table = cls(sparkSession, tableOrViewName)
        table.toDF()
        return table

    @classmethod
    def forPath(cls, sparkSession: SparkSession, path: str, *args: Any) -> NoReturn:
        raise refusal("A Delta table at a path", "Use saveAsTable and DeltaTable.forName, or patch this call.")

    isDeltaTable = forPath

    def __getattr__(self, name: str) -> Any:
        _missing(name)

    def alias(self, aliasName: str) -> DeltaTable:
        return DeltaTable(self._spark, self._name, aliasName)

    def toDF(self) -> DataFrame:
        rows = self._spark.table(self._name)
        return rows.alias(self._alias) if self._alias else rows

    def delete(self, condition: Expression | None = None) -> None:
        self._change(_Clause(condition, None))

    def update(self, condition: Expression | None = None, set: Assignments | None = None) -> None:
        if set is None:
            raise ValueError("update needs `set`. Give it the new value of each column to change.")
        self._change(_Clause(condition, set))

    def merge(self, source: DataFrame, condition: Expression) -> DeltaMergeBuilder:
        return DeltaMergeBuilder(self, source, condition)

    def _change(self, clause: _Clause) -> None:
        rows = self.toDF()
        self._replace(self._outcomes(rows, [clause], rows))

    def _outcomes(self, rows: DataFrame, clauses: list[_Clause], old: DataFrame | None) -> list[DataFrame]:
        """Each row takes the first clause that holds. With `old`, whose columns they have, the others stay."""
        outcomes = []
        for condition, assignments in [*clauses, *([] if old is None else [_Clause(None, {})])]:
            holds = F.lit(True) if condition is None else F.coalesce(_as_column(condition), F.lit(False))
            if assignments is not None:
                outcomes.append(self._assigned(rows.filter(holds), assignments, old))
            rows = rows.filter(~holds)
        return outcomes

    def _assigned(self, rows: DataFrame, assignments: Assignments, old: DataFrame | None) -> DataFrame:
        __tracebackhide__ = True
        qualifier = f"{self._alias or self._name}.".lower()
        values = {name.replace("`", "").lower().removeprefix(qualifier): value for name, value in assignments.items()}
        columns = []
        for field in self.toDF().schema:
            kept = F.lit(None) if old is None else old[f"`{field.name}`"]
            value = _as_column(values.pop(field.name.lower(), kept))
            columns.append(_stored(value, field, rows))
        for name in values:
            raise AnalysisException(f'{self._name} has no column "{name}" to set. Name a whole column of the table.')
        return rows.select(*columns)

    def _replace(self, parts: list[DataFrame]) -> None:
        reduce(DataFrame.union, parts).write.format("delta").mode("overwrite").saveAsTable(self._name)


class DeltaMergeBuilder:
    def __init__(self, table: DeltaTable, source: DataFrame, condition: Expression) -> None:
        self._table = table
        self._source = source
        self._condition = condition
        self._matched: list[_Clause] = []
        self._only_in_source: list[_Clause] = []
        self._only_in_target: list[_Clause] = []

    def _add(
        self, clauses: list[_Clause], condition: Expression | None, values: Assignments | None
    ) -> DeltaMergeBuilder:
        if clauses and clauses[-1].condition is None:
            raise AnalysisException("Only the last clause of a kind may have no condition. Reorder the clauses.")
        clauses.append(_Clause(condition, values))
        return self

    def _all_of_source(self) -> Assignments:
        return {name: self._source[f"`{name}`"] for name in self._table.toDF().columns}

    def whenMatchedUpdate(
        self, condition: Expression | None = None, set: Assignments | None = None
    ) -> DeltaMergeBuilder:
        return self._add(self._matched, condition, set or {})

    def whenMatchedUpdateAll(self, condition: Expression | None = None) -> DeltaMergeBuilder:
        return self._add(self._matched, condition, self._all_of_source())

    def whenMatchedDelete(self, condition: Expression | None = None) -> DeltaMergeBuilder:
        return self._add(self._matched, condition, None)

    def whenNotMatchedInsert(
        self, condition: Expression | None = None, values: Assignments | None = None
    ) -> DeltaMergeBuilder:
        return self._add(self._only_in_source, condition, values or {})

    def whenNotMatchedInsertAll(self, condition: Expression | None = None) -> DeltaMergeBuilder:
        return self._add(self._only_in_source, condition, self._all_of_source())

    def whenNotMatchedBySourceUpdate(
        self, condition: Expression | None = None, set: Assignments | None = None
    ) -> DeltaMergeBuilder:
        return self._add(self._only_in_target, condition, set or {})

    def whenNotMatchedBySourceDelete(self, condition: Expression | None = None) -> DeltaMergeBuilder:
        return self._add(self._only_in_target, condition, None)

    def execute(self) -> None:
        __tracebackhide__ = True
        table, source, on = self._table, self._source, _as_column(self._condition)
        target = table.toDF()
        matched = target.join(source, on, "left_semi")
        if self._matched:
            pairs = target.join(source, on)
            # Deleting a row twice is no conflict.
            only_deletes = all(part is None for clause in self._matched for part in clause)
            if not only_deletes and pairs.count() > matched.count():
                raise refusal("A merge in which multiple source rows match one target row", "Deduplicate the source.")
            matched = pairs
        table._replace(
            [
                *table._outcomes(matched, self._matched, target),
                *table._outcomes(target.join(source, on, "left_anti"), self._only_in_target, target),
                *table._outcomes(source.join(target, on, "left_anti"), self._only_in_source, None),
            ]
        )


def _as_column(expression: Expression) -> Column:
    return F.expr(expression) if isinstance(expression, str) else expression


def _stored(value: Column, field: StructField, rows: DataFrame) -> Column:
    """Delta fails where a plain cast would give NULL or wrap around."""
    __tracebackhide__ = True
    stored = value.cast(field.dataType)
    if rows.select(value).schema[0].dataType != field.dataType:
        is_lost = ~stored.eqNullSafe(value) if isinstance(field.dataType, IntegralType) else stored.isNull()
        if not rows.filter(value.isNotNull() & is_lost).isEmpty():
            raise refusal(
                f'Storing a value that "{field.name}" cannot hold', f"Cast it to {field.dataType.simpleString()}."
            )
    return stored.alias(field.name)
