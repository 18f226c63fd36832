from abc import abstractmethod
from collections.abc import Iterator
from typing import Self

from koheesio.models import ListOfColumns
from koheesio.spark import SparkStep, frame_for
from koheesio.spark.utils import SparkDatatype
from pyspark.sql import Column, DataFrame
from pyspark.sql.functions import col
from pyspark.sql.types import DataType
from viewproof.stand_ins.pydantic import Field, model_validator


class Transformation(SparkStep):
    df: DataFrame | None = None

    def transform(self, df: DataFrame | None = None) -> DataFrame:
        self.df = frame_for(self, df)
        self.execute()
        result: DataFrame = self.output.df
        return result

    def __call__(self, df: DataFrame | None = None) -> DataFrame:
        return self.transform(df)


class ColumnsTransformation(Transformation):
    columns: ListOfColumns = Field(default="", alias="column")

    class ColumnConfig:
        run_for_all_data_type: list[SparkDatatype] | None = None
        limit_data_type: list[SparkDatatype] | None = None
        data_type_strict_mode = False

    def _type_names(self, setting: str) -> list[str]:
        return [each.value for each in getattr(self.ColumnConfig, setting, None) or [] if each is not None]

    @model_validator(mode="after")
    def _default_to_all(self) -> Self:
        if self._type_names("run_for_all_data_type"):
            self.columns = self.columns or ["*"]
        elif self.columns[:1] == ["*"]:
            raise ValueError('The column "*" needs run_for_all_data_type in the ColumnConfig.')
        return self

    def column_type_of_col(
        self, col: str, df: DataFrame | None = None, simple_return_mode: bool = True
    ) -> DataType | str:
        rows = frame_for(self, df)
        if col not in rows.columns:
            raise ValueError(f"The DataFrame has no column '{col}'. Its columns are: {', '.join(rows.columns)}.")
        found: DataType = rows.schema[col].dataType
        return found.typeName() if simple_return_mode else found

    def get_all_columns_of_specific_type(self, data_type: str | SparkDatatype) -> list[str]:
        wanted = SparkDatatype.from_string(data_type) if isinstance(data_type, str) else data_type
        return [name for name in frame_for(self).columns if self.column_type_of_col(name) == wanted.value]

    def is_column_type_correct(self, column: str) -> bool:
        allowed = self._type_names("limit_data_type")
        if not allowed or self.column_type_of_col(column) in allowed:
            return True
        fault = f"{self.name} takes columns of type {' or '.join(allowed)}, and '{column}' is not one."
        if getattr(self.ColumnConfig, "data_type_strict_mode", False):
            raise ValueError(fault)
        self.log.warning("%s It is skipped.", fault)
        return False

    def get_columns(self) -> Iterator[str]:
        names = self.columns or frame_for(self).columns
        if names[:1] == ["*"]:
            kinds = self._type_names("run_for_all_data_type")
            names = [name for kind in kinds for name in self.get_all_columns_of_specific_type(kind)]
        return filter(self.is_column_type_correct, names)


class ColumnsTransformationWithTarget(ColumnsTransformation):
    target_column: str | None = Field(default=None, alias="target_suffix")

    @abstractmethod
    def func(self, column: Column) -> Column: ...

    def get_columns_with_target(self) -> Iterator[tuple[str, str]]:
        """With several columns, the target is a suffix."""
        names = list(self.get_columns())
        for name in names:
            target = self.target_column or name
            yield (target if len(names) == 1 or target == name else f"{name}_{target}"), name

    def execute(self) -> None:
        rows = frame_for(self)
        for target, name in self.get_columns_with_target():
            rows = rows.withColumn(target, self.func(col(name)))
        self.output.df = rows
