"""What a function is told about the job or the request that it serves."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from datetime import UTC, datetime, timedelta
from typing import TYPE_CHECKING, Any

from viewproof.failures import UserError
from viewproof.wire import MICROSECOND

if TYPE_CHECKING:
    import pandas


class IsoDatetime(datetime):
    """Stands for the pendulum times of Rift's context, and of every context before SDK 1.0. Arithmetic keeps the class."""

    @staticmethod
    def of(time: datetime) -> IsoDatetime:
        return IsoDatetime.combine(time.date(), time.timetz())

    def __str__(self) -> str:
        return self.isoformat()

    def to_date_string(self) -> str:
        return self.date().isoformat()

    def to_datetime_string(self) -> str:
        return self.strftime("%Y-%m-%d %H:%M:%S")

    def add(self, **duration: float) -> IsoDatetime:
        return self + timedelta(**duration)

    def subtract(self, **duration: float) -> IsoDatetime:
        return self - timedelta(**duration)


class MaterializationContext:
    def __init__(
        self,
        batch_schedule: timedelta | None = None,
        secrets: Mapping[str, Any] | None = None,
        resources: Mapping[str, Any] | None = None,
        *,
        start_time: datetime,
        end_time: datetime,
    ) -> None:
        self.start_time = self.feature_start_time = start_time
        self.end_time = self.feature_end_time = end_time
        self.end_time_inclusive = end_time - MICROSECOND
        self.feature_start_time_string = start_time.isoformat()
        self.feature_end_time_string = end_time.isoformat()
        self.batch_schedule = batch_schedule
        self.secrets = secrets or {}
        self.resources = resources or {}

    def time_filter_sql(self, timestamp_expr: str) -> str:
        start, end = self.feature_start_time_string, self.feature_end_time_string
        return f"('{start}' <= ({timestamp_expr}) AND ({timestamp_expr}) < '{end}')"


class RealtimeContext:
    def __init__(
        self,
        secrets: Mapping[str, Any] | None = None,
        resources: Mapping[str, Any] | None = None,
        request_timestamp: datetime | None = None,
        *,
        times: Sequence[datetime | None] | None = None,
    ) -> None:
        """`times` has the time of each request that one call serves. It is None if the events have no time."""
        self.secrets = secrets or {}
        self.resources = resources or {}
        self._times = times if request_timestamp is None else [request_timestamp]

    def _known_times(self) -> Sequence[datetime | None]:
        if self._times is None:
            raise UserError(
                "The request's time is not known. Give the events one Timestamp column, or a timestamp_key."
            )
        return self._times

    @property
    def request_timestamp(self) -> datetime | None:
        time, *others = dict.fromkeys(self._known_times())
        if others:
            raise UserError("A pandas function serves many requests at once. Read context.request_timestamp_series.")
        return time and (time.astimezone(UTC) if time.tzinfo else time.replace(tzinfo=UTC))

    @property
    def request_timestamp_series(self) -> pandas.Series:
        import pandas

        return pandas.Series(pandas.to_datetime(list(self._known_times()), utc=True))
