from pathlib import Path
from typing import Self

from koheesio.models import ExtraParamsMixin
from koheesio.steps import Step
from viewproof.stand_ins.pydantic import model_validator


class SqlBaseStep(Step, ExtraParamsMixin):
    sql_path: Path | str | None = None
    sql: str | None = None

    @model_validator(mode="after")
    def _read_sql(self) -> Self:
        if (self.sql is None) == (self.sql_path is None):
            raise ValueError("Give either sql or sql_path.")
        if self.sql_path is not None:
            self.sql = Path(self.sql_path).read_text(encoding="utf-8")
        return self

    @property
    def query(self) -> str:
        text = self.sql or ""
        for name, value in self.params.items():
            text = text.replace("${" + name + "}", value)
        return text
