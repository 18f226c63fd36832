from uuid import uuid4

from koheesio.models.sql import SqlBaseStep
from koheesio.spark import frame_for
from koheesio.spark.transformations import Transformation


class SqlTransform(SqlBaseStep, Transformation):
    """The query knows its input as `${table_name}`."""

    def execute(self) -> None:
        view = self.params["table_name"] = f"sql_transform_{uuid4().hex}"
        frame_for(self).createTempView(view)
        self.output.df = self.spark.sql(self.query)
