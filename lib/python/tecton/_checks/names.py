"""What objects, features and columns may be called."""

import re
from collections.abc import Iterator, Sequence
from typing import Any

from tecton._definitions.aggregates import Aggregate
from tecton._definitions.definition import Definition
from tecton._definitions.feature_set import FeatureView
from tecton._definitions.materialized_view import MaterializedFeatureView
from tecton._definitions.realtime_view import RealtimeFeatureView
from tecton._definitions.sources import RequestSource, StreamSource
from tecton._project.kinds import kind_of_object
from tecton.types import INFERRED
from viewproof.failures import UserError

_REMEDY = "Use only letters, digits and single underscores."


def _is_allowed(name: str) -> bool:
    return re.fullmatch(r"\w+", name, re.ASCII) is not None and "__" not in name


def object_name(subject: Definition) -> Iterator[UserError]:
    # A variant follows a colon, as in fraud_service:v2.
    if kind_of_object(subject) and not all(map(_is_allowed, subject.name.split(":", 1))):
        yield UserError(f'Tecton does not allow the name "{subject.name}". {_REMEDY}', subject._location, "name")


def repeated_names(objects: Sequence[Definition]) -> Iterator[UserError]:
    firsts: dict[tuple[str | None, str], Definition] = {}
    for each in objects:
        kind = kind_of_object(each)
        first = firsts.setdefault((kind, each.name), each)
        if kind and first is not each:
            place = f", at {first._location['file']}:{first._location['line']}" if first._location else ""
            yield each._refusal(f"is already the name of another {kind}{place}. Rename one.", "name")


def declared_features(view: FeatureView) -> list[tuple[str | None, Any]]:
    """Each declaration with its name, repeats included. The name is None where only Tecton's server would tell it."""
    declared = getattr(view, "features", INFERRED)
    if not isinstance(declared, Sequence):
        return [(None, declared)]
    interval = view._interval_name() if isinstance(view, MaterializedFeatureView) else ""
    return [(each._name(interval) if isinstance(each, Aggregate) else each.name, each) for each in declared]


def feature_names(view: FeatureView) -> Iterator[UserError]:
    seen = set()
    for name, feature in declared_features(view):
        if name is None:
            continue
        if name in seen:
            yield view._refusal(f'has two features named "{name}". Remove one, or name it apart.', "name", feature)
        # Of a default name, only the column is the user's to mend.
        elif not _is_allowed(feature.name or feature.column):
            yield view._refusal(
                f'has a feature named "{name}", which Tecton does not allow. {_REMEDY}', "name", feature
            )
        seen.add(name)


def stream_columns(source: StreamSource) -> Iterator[UserError]:
    return _columns(source)


def request_columns(view: RealtimeFeatureView) -> Iterator[UserError]:
    for input in view._inputs.values():
        if isinstance(input, RequestSource):
            yield from _columns(input)


def _columns(source: StreamSource | RequestSource) -> Iterator[UserError]:
    for field in source.schema or []:
        if not _is_allowed(field.name):
            yield UserError(
                f'Tecton does not allow the column name "{field.name}". {_REMEDY}', source._location, "schema"
            )
