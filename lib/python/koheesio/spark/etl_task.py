from datetime import UTC, datetime

from koheesio.spark.readers import Reader
from koheesio.spark.transformations import Transformation
from koheesio.spark.writers import Writer
from koheesio.steps import Step
from pyspark.sql import DataFrame
from viewproof.stand_ins.pydantic import Field, InstanceOf


class EtlTask(Step):
    source: InstanceOf[Reader]
    transformations: list[InstanceOf[Transformation]] = Field(default_factory=list, alias="transforms")
    target: InstanceOf[Writer]
    etl_date: datetime = Field(default_factory=lambda: datetime.now(UTC))

    class Output(Step.Output):
        source_df: DataFrame
        transform_df: DataFrame
        target_df: DataFrame

    def extract(self) -> DataFrame:
        frame: DataFrame = self.source.read()
        return frame

    def transform(self, df: DataFrame) -> DataFrame:
        for transformation in self.transformations:
            df = transformation.transform(df)
        return df

    def load(self, df: DataFrame) -> DataFrame:
        self.target.write(df)
        return df

    def execute(self) -> None:
        output = self.output
        output.source_df = self.extract()
        output.transform_df = self.transform(output.source_df)
        output.target_df = self.load(output.transform_df)
        # The name in Koheesio's testing guide, though not in the package.
        output.df = output.target_df
