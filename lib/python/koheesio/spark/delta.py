from typing import Annotated, Any, Self

from koheesio.spark import SparkStep
from pyspark.sql import DataFrame
from pyspark.sql.types import DataType
from viewproof.stand_ins.pydantic import BeforeValidator, Field, model_validator


class DeltaTableStep(SparkStep):
    """A table of the session's catalogue."""

    table: str
    database: str | None = None
    catalog: str | None = None
    create_if_not_exists: bool = Field(default=False, alias="force_creation")

    @model_validator(mode="after")
    def _split_name(self) -> Self:
        *levels, self.table = self.table.split(".")
        if len(levels) > 2:
            raise ValueError("A table's name has at most three parts: catalog.database.table.")
        self.catalog, self.database = [self.catalog, self.database][: 2 - len(levels)] + levels
        return self

    def execute(self) -> None:
        """The step only names a table."""

    @property
    def table_name(self) -> str:
        return ".".join(filter(None, [self.catalog, self.database, self.table]))

    @property
    def exists(self) -> bool:
        return self.spark.catalog.tableExists(self.table_name)

    @property
    def dataframe(self) -> DataFrame:
        return self.spark.table(self.table_name)

    @property
    def columns(self) -> list[str] | None:
        return self.dataframe.columns if self.exists else None

    def get_column_type(self, column: str) -> DataType | None:
        return self.dataframe.schema[column].dataType if column in (self.columns or []) else None


def _as_table(value: Any) -> Any:
    return DeltaTableStep(table=value) if isinstance(value, str) else value


TableOrName = Annotated[DeltaTableStep, BeforeValidator(_as_table)]
