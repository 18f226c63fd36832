from enum import Enum
from typing import Any

from koheesio.spark import SparkStep, frame_for
from pyspark.sql import DataFrame
from viewproof.stand_ins.pydantic import Field


class BatchOutputMode(str, Enum):  # noqa: UP042 - a StrEnum would print differently
    APPEND = "append"
    OVERWRITE = "overwrite"
    IGNORE = "ignore"
    ERROR = ERRORIFEXISTS = "error"
    MERGE = "merge"
    MERGE_ALL = MERGEALL = "merge_all"


class Writer(SparkStep):
    df: DataFrame | None = Field(default=None, exclude=True)
    format: str = "delta"

    def write(self, df: DataFrame | None = None) -> Any:
        self.df = frame_for(self, df)
        self.execute()
        return self.output
