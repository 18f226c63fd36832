"""Turns each of the SDK's retrieval methods into a request to the engine (lib/model/request.ts)."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from datetime import datetime, timedelta
from typing import TYPE_CHECKING, Any

from tecton._core import settings
from tecton._core.times import micros, time_range
from tecton._definitions.features import Embedding, Inference
from tecton._running import capturing, mocks, tile_columns
from tecton._running.invocation import Invocation
from tecton._running.result import TectonDataFrame
from viewproof.failures import UserError
from viewproof.frames import is_frame
from viewproof.tables import Table

if TYPE_CHECKING:
    from tecton._definitions.stored_view import StoredView


def features_for_events(invocation: Invocation, events: object, timestamp_key: str | None) -> TectonDataFrame:
    subject = invocation.subject
    assert subject is not None
    stored = mocks.stored_views(subject)
    for view in stored:
        _check_servable(view, invocation)
    relation = Table(events, "The events table").lend_relation("events")
    result = invocation.run(
        {
            "method": "events",
            "features": subject._references(),
            "events": relation,
            "timestampKey": timestamp_key,
            "keysFirst": invocation.compute.keys_first and subject in stored,
            "timeAfterKeys": _puts_time_after_keys(stored, events, timestamp_key),
        }
    )
    capturing.retrieved(invocation, result, method="events", events=relation, timestampKey=timestamp_key)
    return result


def _puts_time_after_keys(stored: Sequence[StoredView], events: Any, timestamp_key: str | None) -> bool:
    """Spark does so for events in a pandas frame. From 1.0, only if their time column is named like the view's."""
    if not is_frame(events):
        return False
    names = list(events.columns) if timestamp_key is None else [timestamp_key]
    return settings.current.sdk < (1, 0) or any(view.get_timestamp_field() in names for view in stored)


def _check_servable(view: StoredView, invocation: Invocation) -> None:
    if any(isinstance(feature, Embedding | Inference) for feature in view._declared):
        raise view._refusal("has features that a model computes on a Tecton cluster. Run its transformation instead.")
    if getattr(view, "incremental_backfills", False) and not invocation.by_period:
        raise UserError(
            f"{view.name} has incremental_backfills, so Tecton serves it only from its offline store. "
            "Pass by_period=True, and Viewproof will run it once for each period."
        )


class RangeRetrieval:
    def __init__(
        self, invocation: Invocation, view: StoredView, start: datetime, end: datetime, entities: object = None
    ) -> None:
        self._invocation = invocation
        self._view = view
        self._start = start
        self._aggregates = getattr(view, "aggregations", [])
        self._request = {
            "view": view._model,
            "range": time_range(start, end),
            "entities": None if entities is None else Table(entities, "The entities table").as_relation("entities"),
        }

    def rows(self) -> TectonDataFrame:
        """`run_transformation`"""
        return self._run({"method": "transformation"}, "rows", effectiveColumn=None)

    def periods(self, max_lookback: timedelta | None = None) -> TectonDataFrame:
        """`get_features_in_range`"""
        _check_servable(self._view, self._invocation)
        model = self._view._model
        if max_lookback is not None and not self._aggregates:
            starts = [micros(self._start - max_lookback), model["start"]]
            model = {**model, "start": max(filter(None, starts), key=int)}
        case = {"method": "range", "maxLookback": micros(max_lookback)}
        return self._run(case, "periods", view=model, fromColumn="_valid_from", toColumn="_valid_to")

    def history(self) -> TectonDataFrame:
        """`get_historical_features` without a spine"""
        _check_servable(self._view, self._invocation)
        method = "tileEnds" if self._aggregates else "rows"
        return self._run({"method": "history"}, method, effectiveColumn="_effective_timestamp")

    def tiles(self) -> TectonDataFrame:
        """`get_partial_aggregates`"""
        return self._run(
            {"method": "tiles"}, "tiles", wholeTiles=True, columns=tile_columns.as_stored(self._aggregates)
        )

    def job(self, aggregation_level: str | None) -> TectonDataFrame:
        """`test_run` and `run`"""
        if aggregation_level not in (None, "full", "partial", "disabled"):
            message = f'There is no aggregation_level "{aggregation_level}". Use "full", "partial" or "disabled".'
            raise UserError(message, keyword="aggregation_level")
        if aggregation_level == "disabled" or (aggregation_level is None and not self._aggregates):
            return self.rows()
        case = {"method": "job", "aggregationLevel": aggregation_level}
        if aggregation_level != "partial":
            return self._run(case, "tileEnds", effectiveColumn=None)
        interval = getattr(self._view, "aggregation_interval", None) or getattr(self._view, "batch_schedule", None)
        columns = tile_columns.as_tested(
            self._aggregates, interval or timedelta(0), self._invocation.compute.keys_first
        )
        return self._run(case, "tiles", wholeTiles=False, columns=columns)

    def _run(self, case: Mapping[str, object], method: str, **details: Any) -> TectonDataFrame:
        """`case` is how a case would ask for the same."""
        result = self._invocation.run({"method": method, **self._request, **details})
        capturing.retrieved(
            self._invocation, result, **case, range=self._request["range"], entities=self._request["entities"]
        )
        return result
