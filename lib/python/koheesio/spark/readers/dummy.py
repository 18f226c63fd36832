from koheesio.spark.readers import Reader
from pyspark.sql import DataFrame
from viewproof.stand_ins.pydantic import Field


class DummyReader(Reader):
    range: int = 100
    # Koheesio's testing guide passes `df`, which the package ignores.
    given_df: DataFrame | None = Field(default=None, alias="df", exclude=True)

    def execute(self) -> None:
        self.output.df = self.spark.range(self.range) if self.given_df is None else self.given_df
