from datetime import datetime
from typing import NamedTuple

from tecton._core.compute import Compute
from tecton._running.secrets import MockContext


class Reading(NamedTuple):
    """What a source with rows of its own is asked for. A missing end is unbounded."""

    compute: Compute
    mocked: MockContext
    start: datetime | None
    end: datetime | None
