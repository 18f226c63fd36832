from __future__ import annotations

from dataclasses import dataclass
from typing import Any


@dataclass
class Accumulator:
    value: Any

    def add(self, term: Any) -> None:
        self.value += term

    def __iadd__(self, term: Any) -> Accumulator:
        self.add(term)
        return self
