"""How the loaded project follows Tecton."""

from typing import NamedTuple

from viewproof.frames import Timestamps

Version = tuple[int, int]
LATEST: Version = (1, 2)


class Settings(NamedTuple):
    sdk: Version = LATEST
    compute: str = "spark"
    # None: as this SDK gives them on the compute in use.
    timestamps: Timestamps | None = None
    serializes: bool = True


current = Settings()
