"""Keeps the table of customers up to date with their feed."""

from koheesio import Context
from koheesio.models import Field, model_validator
from koheesio.spark.etl_task import EtlTask
from koheesio.spark.readers.delta import DeltaTableReader
from koheesio.spark.transformations import Transformation
from koheesio.spark.transformations.transform import Transform
from koheesio.spark.writers import BatchOutputMode
from koheesio.spark.writers.delta import DeltaTableWriter
from pyspark.sql import DataFrame, Window
from pyspark.sql import functions as F


def latest_per_key(df: DataFrame, key: str) -> DataFrame:
    """A merge fails if two rows have one key."""
    newest_first = Window.partitionBy(key).orderBy(F.col("version").desc())
    return df.withColumn("place", F.row_number().over(newest_first)).filter("place = 1").drop("place", "version")


class Tier(Transformation):
    """Ranks each customer by what they have spent."""

    silver_from: int = Field(gt=0)
    gold_from: int

    @model_validator(mode="after")
    def _check_order(self):
        if self.gold_from <= self.silver_from:
            raise ValueError("gold must start above silver")
        return self

    def execute(self):
        spent = F.col("spent")
        tier = F.when(spent >= self.gold_from, "gold").when(spent >= self.silver_from, "silver").otherwise("bronze")
        self.output.df = self.df.withColumn("tier", tier)


def customers_task(context: Context) -> EtlTask:
    return EtlTask(
        source=DeltaTableReader(**context.source),
        transformations=[Transform(latest_per_key, key="id"), Tier(**context.tier)],
        target=DeltaTableWriter(
            **context.target,
            output_mode=BatchOutputMode.MERGEALL,
            output_mode_params={"merge_cond": "target.id = source.id"},
        ),
    )
