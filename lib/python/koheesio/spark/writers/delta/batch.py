from typing import Any

from delta.tables import DeltaMergeBuilder, DeltaTable
from koheesio.models import ExtraParamsMixin
from koheesio.spark import frame_for
from koheesio.spark.delta import TableOrName
from koheesio.spark.writers import BatchOutputMode, Writer
from pyspark.sql import DataFrame
from viewproof.stand_ins.pydantic import Field

__all__ = ["BatchOutputMode", "DeltaTableWriter"]


class DeltaTableWriter(Writer, ExtraParamsMixin):
    table: TableOrName
    output_mode: BatchOutputMode = Field(default=BatchOutputMode.APPEND, alias="outputMode")
    params: dict[str, Any] = Field(default_factory=dict, alias="output_mode_params")
    partition_by: list[str] | None = Field(default=None, alias="partitionBy")

    def execute(self) -> None:
        rows = frame_for(self)
        if self.output_mode not in (BatchOutputMode.MERGE, BatchOutputMode.MERGE_ALL):
            writer = rows.write.format(self.format).mode(self.output_mode).options(**self.params)
            writer.saveAsTable(self.table.table_name, partitionBy=self.partition_by)
            return
        source = rows.alias(self.params.get("source_alias", "source"))
        merges_all = self.output_mode == BatchOutputMode.MERGE_ALL
        if merges_all:
            self._required("merge_cond")
        if not self.table.exists:
            condition = self.params.get("insert_cond") if merges_all else None
            source.filter("true" if condition is None else condition).write.format("delta").saveAsTable(
                self.table.table_name
            )
        elif merges_all:
            updating = self._merge_of(source).whenMatchedUpdateAll(self.params.get("update_cond"))
            updating.whenNotMatchedInsertAll(self.params.get("insert_cond")).execute()
        else:
            self._merge_by_clauses(source).execute()

    def _merge_of(self, source: DataFrame) -> DeltaMergeBuilder:
        target = DeltaTable.forName(self.spark, self.table.table_name).alias(self.params.get("target_alias", "target"))
        return target.merge(source, self._required("merge_cond"))

    def _merge_by_clauses(self, source: DataFrame) -> DeltaMergeBuilder:
        clauses = self._required("merge_builder")
        if isinstance(clauses, DeltaMergeBuilder):
            return clauses
        merge = self._merge_of(source)
        for clause in map(dict, clauses):
            merge = getattr(merge, clause.pop("clause"))(**clause)
        return merge

    def _required(self, name: str) -> Any:
        if name not in self.params:
            raise ValueError(f'The mode {self.output_mode} needs "{name}". Add it to output_mode_params.')
        return self.params[name]
