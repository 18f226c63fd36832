"""Tells the host of each retrieval that a test makes, so that it can become a case. See lib/export/retrieval.ts."""

from __future__ import annotations

import json
from collections.abc import Callable, Mapping
from datetime import datetime
from typing import TYPE_CHECKING, Any

from tecton._core import settings
from tecton._core.times import micros
from tecton._running.secrets import MockContext
from tecton.types import known_types
from viewproof import host
from viewproof.failures import UserError
from viewproof.relation import Relation
from viewproof.tables import Table, Types, from_dicts

if TYPE_CHECKING:
    from tecton._definitions.realtime_view import RealtimeFeatureView
    from tecton._running.invocation import Invocation

Json = dict[str, Any]

_is_on = False


@host.answers("capture.switch")
def switch(on: bool) -> None:
    global _is_on
    _is_on = on


def retrieved(invocation: Invocation, result: Table, **keys: object) -> None:
    """`keys` are the case's method and what that takes."""
    if not _is_on or invocation.subject is None or invocation.is_nested():
        return
    compute = invocation.compute.name

    def describe() -> Json:
        return {
            **keys,
            "compute": None if compute == settings.current.compute else compute,
            "byPeriod": invocation.by_period,
            "context": _context(invocation.mocked),
            "inputs": list(invocation.mocks_read.items()),
            "output": result.as_relation(),
        }

    _tell(invocation.subject.name, describe)


def ran_directly(view: RealtimeFeatureView, given: Mapping[str, object], result: object, time: datetime | None) -> None:
    if not _is_on:
        return
    mocked = next((value for value in given.values() if isinstance(value, MockContext)), MockContext())

    def describe() -> Json:
        inputs = [
            (name, _as_relation(value, known_types(getattr(view._inputs[name], "schema", [])), name))
            for name, value in given.items()
            if value is not mocked
        ]
        return {
            "method": "transformation",
            "context": _context(mocked),
            "requestTimestamp": micros(time),
            "inputs": inputs,
            "output": _as_relation(result, known_types(view._attributes), view.name),
        }

    _tell(view.name, describe)


def _tell(subject: str, describe: Callable[[], Json]) -> None:
    """What no case can hold must not fail the test."""
    try:
        retrieval = describe()
    except UserError as error:
        retrieval = {"refusal": str(error)}
    host.call("capture.retrieval", {"subject": subject, **retrieval})


def _as_relation(value: object, types: Types, label: str) -> Relation:
    if isinstance(value, Mapping):
        return from_dicts([dict(value)], value, types, label)
    return Table(value, label).as_relation(label, types)


def _context(mocked: MockContext) -> Json:
    for name, secret in mocked.secrets.items():
        if not isinstance(secret, str):
            raise UserError(f'The secret "{name}" is mocked with something other than text.')
    for name, resource in mocked.resources.items():
        if not _is_data(resource):
            raise UserError(f'The resource "{name}" is mocked with an object, and a case holds only plain data.')
    return {"secrets": dict(mocked.secrets), "resources": json.dumps(dict(mocked.resources), ensure_ascii=False)}


def _is_data(value: object) -> bool:
    try:
        return bool(json.loads(json.dumps(value, allow_nan=False)) == value)
    except (TypeError, ValueError):
        return False
