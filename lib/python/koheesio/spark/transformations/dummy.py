from koheesio.spark import frame_for
from koheesio.spark.transformations import Transformation
from pyspark.sql.functions import lit


class DummyTransformation(Transformation):
    def execute(self) -> None:
        self.output.df = frame_for(self).withColumn("hello", lit("world"))
