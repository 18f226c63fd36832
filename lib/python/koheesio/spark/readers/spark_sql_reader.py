from koheesio.models.sql import SqlBaseStep
from koheesio.spark.readers import Reader


class SparkSqlReader(SqlBaseStep, Reader):
    def execute(self) -> None:
        self.output.df = self.spark.sql(self.query)
