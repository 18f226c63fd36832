"""A table in whichever form it came, which is converted only when another form is needed."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

from viewproof import arrow, frames, spark
from viewproof.datatypes import DataType, Field
from viewproof.failures import UserError
from viewproof.relation import Relation
from viewproof.values import conform_column, infer_column_type, to_plain

if TYPE_CHECKING:
    import pandas

    from pyspark.sql import DataFrame

Types = Mapping[str, DataType]


def is_spark_frame(value: object) -> bool:
    return spark.current.is_a(value, "DataFrame")


def is_spark_session(value: object) -> bool:
    return spark.current.is_a(value, "SparkSession")


def is_table(value: object) -> bool:
    return (
        isinstance(value, Relation | Table) or frames.is_frame(value) or is_spark_frame(value) or arrow.is_arrow(value)
    )


class Table:
    def __init__(self, value: Any, title: str) -> None:
        """`title` is how a message speaks of the value, such as `The mock "rows"`."""
        if not is_table(value):
            raise UserError(f"{title} is {kind_of(value)}. Make it a pandas or Spark DataFrame.")
        self.value: Any = value.value if isinstance(value, Table) else value

    def as_relation(self, label: str = "table", expected: Types | None = None) -> Relation:
        if isinstance(self.value, Relation):
            return self.value
        if frames.is_frame(self.value):
            return frames.from_pandas(self.value, label, expected=expected)
        if arrow.is_arrow(self.value):
            return arrow.from_arrow(self.value, label)
        return spark.current.to_relation(self.value, label)

    def lend_relation(self, label: str) -> Relation:
        """As `as_relation`, but perhaps shared with a DataFrame, so it must not be released."""
        shared = spark.current.relation_behind(self.value) if is_spark_frame(self.value) else None
        return shared or self.as_relation(label)

    def as_pandas(self, timestamps: frames.Timestamps) -> pandas.DataFrame:
        return self.value if frames.is_frame(self.value) else frames.to_pandas(self.as_relation(), timestamps)

    def as_spark(self) -> DataFrame:
        frame: DataFrame = self.value
        return frame if is_spark_frame(frame) else spark.current.from_relation(self.as_relation())

    def as_dicts(self) -> list[dict[str, Any]]:
        relation = self.as_relation()
        row_type = DataType("struct", relation.fields)
        return [to_plain(row, row_type) if row else {} for row in relation.rows()]


def from_dicts(rows: list[dict[str, Any]], names: Iterable[str], expected: Types, label: str) -> Relation:
    """A row that lacks one of the names has NULL there."""
    columns = {name: [row.get(name) for row in rows] for name in names}
    fields = [Field(name, expected.get(name) or infer_column_type(values, name)) for name, values in columns.items()]
    return Relation.of(fields, [conform_column(columns[name], type, name) for name, type in fields], len(rows), label)


def kind_of(value: object) -> str:
    """Such as "a dict" or "an int", for messages."""
    if value is None:
        return "None"
    name = "Spark DataFrame" if is_spark_frame(value) else type(value).__name__
    return f"{'an' if name[0].lower() in 'aeiou' else 'a'} {name}"
