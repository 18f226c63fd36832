from koheesio.spark import frame_for
from koheesio.spark.transformations import ColumnsTransformation


class DropColumn(ColumnsTransformation):
    def execute(self) -> None:
        self.output.df = frame_for(self).drop(*self.columns)
