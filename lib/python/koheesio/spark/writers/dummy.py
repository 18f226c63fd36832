from typing import Any

from koheesio.spark import frame_for
from koheesio.spark.utils import show_string
from koheesio.spark.writers import Writer
from viewproof.stand_ins.pydantic import PositiveInt


class DummyWriter(Writer):
    n: PositiveInt = 20
    truncate: bool | PositiveInt = True
    vertical: bool = False

    class Output(Writer.Output):
        head: dict[str, Any]
        df_content: str

    def execute(self) -> None:
        rows = frame_for(self)
        self.output.df_content = show_string(rows, self.n, self.truncate, self.vertical)
        self.output.head = next((row.asDict() for row in rows.take(1)), {})
        self.log.info("%s was given:\n%s", self.name, self.output.df_content)
