"""The rules that only Tecton's server checks. Its documentation states each, and the SDK lets each pass offline.

A false error blocks a valid repository, so a rule that the documentation does not state has no place here.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any

from tecton._checks import aggregates, names, older, parameters, references
from tecton._definitions.definition import Definition, once_for_each
from tecton._definitions.feature_set import FeatureView
from tecton._definitions.materialized_view import BatchFeatureView, MaterializedFeatureView, StreamFeatureView
from tecton._definitions.realtime_view import RealtimeFeatureView
from tecton._definitions.service import FeatureService
from tecton._definitions.sources import StreamSource
from tecton._definitions.stored_view import StoredView
from tecton._generations.v09 import views as older_views
from viewproof.failures import UserError

_CHECKS: list[tuple[type[Definition], Callable[[Any], Iterable[UserError]]]] = [
    (Definition, names.object_name),
    (FeatureView, names.feature_names),
    (StreamSource, names.stream_columns),
    (RealtimeFeatureView, names.request_columns),
    (StreamSource, parameters.push_post_processor),
    (StoredView, parameters.serving_index),
    (BatchFeatureView, parameters.has_schedule),
    (MaterializedFeatureView, parameters.schedule),
    (MaterializedFeatureView, parameters.start_time),
    (MaterializedFeatureView, parameters.backfill_end_time),
    (MaterializedFeatureView, parameters.ttl),
    (MaterializedFeatureView, parameters.freshness),
    (MaterializedFeatureView, parameters.compaction_runtime),
    (StreamFeatureView, parameters.output_stream),
    (older_views.StreamFeatureView, older.stream_schema),
    (MaterializedFeatureView, older.filtered_sources),
    (MaterializedFeatureView, aggregates.windows),
    (MaterializedFeatureView, aggregates.functions),
    (MaterializedFeatureView, aggregates.lifetime),
    (MaterializedFeatureView, aggregates.secondary_key),
    (RealtimeFeatureView, references.realtime_sources),
    (FeatureService, references.service_members),
    (FeatureService, references.service_environment),
]


def faults_of(objects: Sequence[Definition]) -> Iterator[UserError]:
    yield from names.repeated_names(objects)
    for each in objects:
        yield from _own_faults(each)


@once_for_each
def _own_faults(subject: Definition) -> list[UserError]:
    return [fault for kind, check in _CHECKS if isinstance(subject, kind) for fault in check(subject)]
