"""The features that are not aggregates."""

from collections.abc import Mapping, Sequence

from tecton._core.record import Record
from tecton._definitions.calculation import parse_formula
from tecton.types import Field, SdkDataType


class Attribute(Record):
    name: str
    dtype: SdkDataType
    description: str | None = None
    tags: Mapping[str, object] | None = None

    def _field(self) -> Field:
        return Field(self.name, self.dtype)


class Calculation(Record):
    name: str
    expr: str
    description: str | None = None
    tags: Mapping[str, object] | None = None

    def __post_init__(self) -> None:
        self._formula = parse_formula(self.expr)


class Embedding(Record):
    input_column: Field
    model: str
    name: str | None = None
    description: str | None = None
    tags: Mapping[str, object] | None = None


class Inference(Record):
    model: str
    input_columns: Sequence[Field]
    name: str
    description: str | None = None
    tags: Mapping[str, object] | None = None
