"""`tecton_sliding_window`, which repeats each row for every window that holds it, so that a query can group by window."""

from __future__ import annotations

from datetime import datetime, timedelta
from typing import TYPE_CHECKING, Any

from tecton._core.serialization import Function
from tecton._definitions.definition import declared
from tecton._definitions.transformation import ViewBody
from tecton._generations.v03.durations import UNBOUNDED, duration
from tecton._running.pipeline import CONTEXT
from viewproof.failures import UserError
from viewproof.wire import EPOCH, MICROSECOND, from_micros, to_micros

if TYPE_CHECKING:
    from pyspark.sql import DataFrame

_MOST_WINDOWS = 100_000


def _slide(
    df: DataFrame,
    timestamp_key: str,
    window_size: str,
    slide_interval: str | None = None,
    window_column_name: str = "window_end",
    context: Any = CONTEXT,
) -> DataFrame:
    """A window is named by its last instant, and only those whose last instant is in the job's range are made."""
    slide = duration(slide_interval or context.batch_schedule, "slide_interval")
    size = None if window_size == UNBOUNDED else duration(window_size, "window_size")
    ends = _window_ends(context.feature_start_time, context.feature_end_time, slide)
    windows = df.sparkSession.createDataFrame(
        [(size and end - size, end - MICROSECOND) for end in ends], "__first timestamp, __last timestamp"
    )
    stamp = df[timestamp_key]
    holds = (stamp <= windows["__last"]) & (windows["__first"].isNull() | (stamp >= windows["__first"]))
    return df.join(windows, holds).withColumn(window_column_name, windows["__last"]).drop("__first", "__last")


def _window_ends(start: datetime, end: datetime, slide: timedelta) -> list[datetime]:
    if not slide:
        raise UserError("tecton_sliding_window has a slide_interval of zero. Make it longer.")
    first, last = ((from_micros(to_micros(time)) - EPOCH) // slide for time in (start, end))
    if last - first > _MOST_WINDOWS:
        raise UserError(
            f"tecton_sliding_window would make {last - first} windows, and the limit is {_MOST_WINDOWS}. "
            "Ask for a shorter range."
        )
    return [EPOCH + slide * (index + 1) for index in range(first, last)]


class _BuiltIn(ViewBody):
    """It counts as a part of each view that calls it, and is no object of the repository."""

    def _stored_function(self) -> Function:
        return self.user_function


tecton_sliding_window = _BuiltIn(name="tecton_sliding_window", mode="pyspark", user_function=_slide)
declared.pop()
