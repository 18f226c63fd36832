"""Describes each view for the sidebar, for new cases and for `plan`, as lib/kernel/results.ts has it."""

from collections.abc import Iterable, Iterator
from itertools import chain
from typing import Any

from tecton._core.compute import compute_named
from tecton._definitions.definition import once_for_each
from tecton._definitions.feature_set import FeatureReference, FeatureSet
from tecton._definitions.materialized_view import BatchFeatureView, StreamFeatureView
from tecton._definitions.realtime_view import RealtimeFeatureView
from tecton._definitions.service import FeatureService
from tecton._definitions.sources import RequestSource
from tecton._definitions.stored_view import StoredView
from tecton._definitions.table import FeatureTable
from tecton._project import repo
from tecton._running import mocks
from tecton._versions.lineage import lineage_of
from tecton.types import INFERRED, Field, String, Timestamp
from viewproof import host
from viewproof.failures import UserError

_KINDS = {
    BatchFeatureView: "batch",
    StreamFeatureView: "stream",
    RealtimeFeatureView: "realtime",
    FeatureService: "service",
    FeatureTable: "table",
}


@host.answers("project.outline")
def outline() -> dict[str, Any]:
    views, problems = [], []
    for subject in repo.loaded._all(FeatureSet):
        location = subject._location or {"file": ""}
        try:
            views.append({**_describe(subject), "location": location})
        except UserError as error:
            problems.append({**location, "severity": "error", "message": str(error)})
    return {"views": views, "lineage": lineage_of(repo.loaded.get_all_objects()), "problems": problems}


def kind_of_view(subject: FeatureSet) -> str:
    return next(kind for cls, kind in _KINDS.items() if isinstance(subject, cls))


@once_for_each
def _describe(subject: FeatureSet) -> dict[str, Any]:
    stored = mocks.stored_views(subject)
    time = next((name for view in stored if (name := view.get_timestamp_field())), "timestamp")
    needed = [field for reference in subject._references() for field in _event_fields(reference, {})]
    keys = [field for field, is_key in needed if is_key]
    sockets = mocks.sockets_of(subject)
    inputs = {mocks.plain_name(socket, sockets): _likely_columns(socket) for socket in sockets}
    return {
        "name": subject.name,
        "kind": kind_of_view(subject),
        "mode": getattr(subject, "mode", None),
        "description": subject.description,
        "keys": _typed(keys),
        "timestampField": time if stored else None,
        "inputs": [{"name": name, "fields": _typed(fields)} for name, fields in inputs.items()],
        "eventFields": _typed([*keys, Field(time, Timestamp), *(field for field, _ in needed)]),
        "untypedColumns": [each.name for each in chain(keys, *inputs.values()) if each.dtype is INFERRED],
        "features": _features(subject),
    }


def _features(subject: FeatureSet) -> list[Field]:
    try:
        return [Field(each.name, each.dtype) for each in subject._features(compute_named(None)) if each.dtype]
    except UserError:
        # It asks a view for an unknown feature, which the checks report.
        return []


def _event_fields(reference: FeatureReference, outer: dict[str, str]) -> Iterator[tuple[Field, bool]]:
    """Each with whether it is a join key."""
    view = reference.feature_definition
    renamed = {**outer, **{key: outer.get(name, name) for key, name in (reference.override_join_keys or {}).items()}}
    if isinstance(view, StoredView):
        yield from ((Field(renamed.get(key.name, key.name), key.dtype), True) for key in view._keys)
    for input in view._inputs.values() if isinstance(view, RealtimeFeatureView) else []:
        if isinstance(input, RequestSource):
            yield from ((field, False) for field in input.schema)
        else:
            yield from _event_fields(input, renamed)


def _likely_columns(socket: mocks.Socket) -> list[Field]:
    """A source without a schema most likely has the columns that its view passes on."""
    source, view = socket.input.source, socket.view
    if schema := getattr(source, "schema", None):
        return list(schema)
    time = source._setting("timestamp_field") or view.get_timestamp_field() or "timestamp"
    partitions = [Field(partition["column"], String) for partition in source._describe()["partitions"]]
    return [*view._keys, *view._value_fields(), Field(time, Timestamp), *partitions]


def _typed(fields: Iterable[Field]) -> list[Field]:
    """Once each. A column whose type is left to the data starts as text."""
    return list({each.name: Field(each.name, String) if each.dtype is INFERRED else each for each in fields}.values())
