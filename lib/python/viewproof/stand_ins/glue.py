"""The opening lines of a Glue script. Reading, writing and Glue's own transforms need the service."""

from __future__ import annotations

import logging
from typing import Any

from pyspark import SparkContext
from pyspark.sql import DataFrame, SparkSession, SQLContext
from viewproof.stand_ins.log4j import Log4jLogger
from viewproof.stand_ins.placeholder import Client, refuse


class GlueContext(SQLContext, Client):
    _path = "awsglue.context.GlueContext"
    _members = (
        *("create_data_frame", "create_dynamic_frame", "write_data_frame", "write_dynamic_frame"),
        *("create_data_frame_from_catalog", "create_dynamic_frame_from_catalog", "create_dynamic_frame_from_options"),
        *("write_dynamic_frame_from_catalog", "write_dynamic_frame_from_options"),
        *("extract_jdbc_conf", "getSink", "getSource", "purge_s3_path", "purge_table"),
    )

    def __init__(self, sparkContext: SparkContext | SparkSession, **options: Any) -> None:
        super().__init__(sparkContext.sparkContext if isinstance(sparkContext, SparkSession) else sparkContext)

    @property
    def spark_session(self) -> SparkSession:
        return self.sparkSession

    def get_logger(self) -> Log4jLogger:
        return Log4jLogger(logging.getLogger("GlueLogger"))


class Job(Client):
    _path = "awsglue.job.Job"

    def init(self, job_name: str, args: dict[str, Any] | None = None) -> None:
        """There is no bookmark to load."""

    def commit(self) -> None:
        """There is no bookmark to save."""


class DynamicFrame(Client):
    """Only carries a DataFrame from `fromDF` to `toDF`, or to a mocked writer."""

    _path = "awsglue.dynamicframe.DynamicFrame"
    _frame: DataFrame

    @classmethod
    def fromDF(cls, dataframe: DataFrame, glue_ctx: GlueContext, name: str = "") -> DynamicFrame:
        dynamic = cls()
        vars(dynamic).update(_frame=dataframe, glue_ctx=glue_ctx, name=name)
        return dynamic

    def toDF(self) -> DataFrame:
        __tracebackhide__ = True
        # Glue finds the columns in the records, so it may not give back those that went in.
        if self._frame.isEmpty():
            refuse("toDF() of an empty DynamicFrame")
        return self._frame

    def count(self) -> int:
        return self._frame.count()
