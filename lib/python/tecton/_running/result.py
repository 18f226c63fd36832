from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from tecton._core.compute import Compute
from tecton.types import SdkDataType, from_neutral
from viewproof import arrow
from viewproof.tables import Table

if TYPE_CHECKING:
    import pandas
    import pyarrow

    from pyspark.sql import DataFrame


class TectonDataFrame(Table):
    """A result. Unlike the SDK's, it has been computed already, so errors come from the call that made it."""

    def __init__(self, value: object, compute: Compute, steps: Sequence[dict[str, Any]] = ()) -> None:
        super().__init__(value, "The result")
        self._compute = compute
        self._steps = steps

    @property
    def columns(self) -> list[str]:
        return [name for name, _ in self.schema]

    @property
    def schema(self) -> list[tuple[str, SdkDataType]]:
        return [(name, from_neutral(type)) for name, type in self.as_relation().fields]

    def to_pandas(self, pretty_sql: bool = False) -> pandas.DataFrame:
        return self.as_pandas(self._compute.timestamps)

    def to_spark(self) -> DataFrame:
        return self.as_spark()

    def to_arrow(self) -> pyarrow.Table:
        return arrow.to_arrow(self.as_relation())

    def explain(self, *_: object, **__: object) -> None:
        """Prints the engine's steps, in place of Tecton's query tree."""
        print("\n\n".join(f"-- {step['name']}\n{step['sql'] or '(Python)'}" for step in self._steps))
