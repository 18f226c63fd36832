from koheesio.models import ListOfColumns
from koheesio.spark.delta import TableOrName
from koheesio.spark.readers import Reader
from pyspark.errors import UnsupportedOperationException
from pyspark.sql import Column
from viewproof.stand_ins.pydantic import Field


class DeltaTableReader(Reader):
    table: TableOrName
    filter_cond: Column | str | None = Field(default=None, alias="filterCondition")
    columns: ListOfColumns | None = None
    streaming: bool | None = False
    read_change_feed: bool = Field(default=False, alias="readChangeFeed")

    def execute(self) -> None:
        if self.streaming or self.read_change_feed:
            option = "streaming" if self.streaming else "read_change_feed"
            remedy = "Tables keep no history. Patch its read() with unittest.mock."
            raise UnsupportedOperationException(f"{self.name} with {option} cannot run here. {remedy}")
        rows = self.spark.table(self.table.table_name)
        rows = rows if self.filter_cond is None else rows.filter(self.filter_cond)
        self.output.df = rows if self.columns is None else rows.select(*self.columns)


class DeltaTableStreamReader(DeltaTableReader):
    streaming: bool | None = True
