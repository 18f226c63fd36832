from dataclasses import dataclass
from typing import Any


@dataclass
class Broadcast:
    value: Any

    def unpersist(self, blocking: bool = False) -> None:
        """There are no executors to remove it from."""

    destroy = unpersist
