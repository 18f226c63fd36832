"""Every object with its version and what it depends on, as lib/lineage/lineage.ts has it."""

from collections.abc import Iterator, Sequence
from typing import Any

from tecton._definitions.definition import Definition, once_for_each
from tecton._definitions.materialized_view import MaterializedFeatureView
from tecton._definitions.realtime_view import RealtimeFeatureView
from tecton._definitions.transformation import Transformation
from tecton._project.kinds import kind_of_object
from tecton._versions.arguments import METADATA, ArgumentReducer, arguments_of
from tecton._versions.syntax import digest

_CODE = ("feature_view_function", "user_function")

# A function that is not serialized can name its own view.
_under_way: set[Definition] = set()


def lineage_of(objects: Sequence[Definition]) -> list[dict[str, Any]]:
    _under_way.clear()
    return [_describe(each) for each in objects if kind_of_object(each)]


@once_for_each
def _describe(subject: Definition) -> dict[str, Any]:
    parts, metadata, dependencies = {}, {}, []
    for name, reducer, data in _reduced_arguments(subject):
        if name in METADATA:
            metadata[name] = digest(data)
            continue
        parts[name] = digest(data)
        dependencies += reducer.dependencies
        if reducer.notes:
            metadata[name] = digest(reducer.notes)
    _under_way.add(subject)
    upstream = [_describe(each) for each in dict.fromkeys(dependencies) if each not in _under_way]
    _under_way.remove(subject)
    return {
        "kind": kind_of_object(subject),
        "name": subject.name,
        "location": subject._location or {"file": ""},
        "version": digest([sorted(parts.items()), sorted(each["version"] for each in upstream)]),
        "dependsOn": [{"kind": each["kind"], "name": each["name"]} for each in upstream],
        "parts": parts,
        "metadata": metadata,
        "preventDestroy": subject.prevent_destroy,
    }


def _reduced_arguments(subject: Definition) -> Iterator[tuple[str, ArgumentReducer, object]]:
    for name, value in arguments_of(subject):
        reducer = ArgumentReducer()
        if name in _CODE:
            yield "code", reducer, _code(subject, reducer)
        elif name in ("source", "sources") and isinstance(subject, MaterializedFeatureView):
            # With the range that is read from each, which for a bare source depends on the SDK.
            yield name, reducer, reducer.reduce([input.range for input in subject._inputs])
        else:
            yield name, reducer, reducer.reduce(value)


def _code(subject: Definition, reducer: ArgumentReducer) -> object:
    if isinstance(subject, Transformation):
        return reducer.code(subject)
    assert isinstance(subject, MaterializedFeatureView | RealtimeFeatureView) and subject._pipeline
    # A pipeline function has done its work by now, so what counts is the calls that it made, and on which inputs.
    reducer.dependencies += [each for each in subject.transformations if kind_of_object(each)]
    inputs = [input if isinstance(input, str) else input.name for input in subject._inputs]
    return [inputs, reducer.reduce(subject._pipeline.root)]
