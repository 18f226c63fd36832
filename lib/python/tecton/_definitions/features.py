"""The features that are not aggregates."""

from collections.abc import Mapping, Sequence

from tecton._core.record import PlacedRecord
from tecton._definitions.calculation import parse_formula
from tecton.types import Field, SdkDataType


class Attribute(PlacedRecord):
    name: str
    dtype: SdkDataType
    description: str | None = None
    tags: Mapping[str, object] | None = None

    def _field(self) -> Field:
        return Field(self.name, self.dtype)


class Calculation(PlacedRecord):
    name: str
    expr: str
    description: str | None = None
    tags: Mapping[str, object] | None = None

    def __post_init__(self) -> None:
        self._formula = parse_formula(self.expr)


class Embedding(PlacedRecord):
    input_column: Field
    model: str
    name: str | None = None
    description: str | None = None
    tags: Mapping[str, object] | None = None


class Inference(PlacedRecord):
    model: str
    input_columns: Sequence[Field]
    name: str
    description: str | None = None
    tags: Mapping[str, object] | None = None
