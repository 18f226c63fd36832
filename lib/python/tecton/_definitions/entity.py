from collections.abc import Sequence
from typing import cast

from tecton._definitions.definition import Definition
from tecton.types import INFERRED, Field


class Entity(Definition, kw_only=True):
    join_keys: Sequence[Field] | None = None

    def _define(self) -> None:
        self._keys = list(self.join_keys or [Field(self.name, INFERRED)])
        # The SDK takes fields, and gives back their names.
        self.join_keys = cast(list[Field], [key.name for key in self._keys])
