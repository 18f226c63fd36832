from typing import Any

from koheesio.steps import Step


class BaseReader(Step):
    @property
    def df(self) -> Any:
        return self.read() if self.output.get("df") is None else self.output.df

    def read(self) -> Any:
        self.execute()
        return self.output.df
