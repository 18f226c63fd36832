"""Rules for parameters that SDK 1.0 dropped."""

from collections.abc import Iterator

from tecton._core import settings
from tecton._definitions.materialized_view import MaterializedFeatureView
from tecton._generations.v09.parts import FilteredSource
from tecton._generations.v09.views import StreamFeatureView
from viewproof.failures import UserError


def stream_schema(view: StreamFeatureView) -> Iterator[UserError]:
    # From 0.8 on, any view may declare its schema.
    if view.schema and settings.current.sdk < (0, 8) and not (view._is_pushed() and view.transformations):
        yield view._refusal(
            "has a schema, which is only for a view that has a push source and a transformation. Remove it.", "schema"
        )


def filtered_sources(view: MaterializedFeatureView) -> Iterator[UserError]:
    for input in view._inputs:
        source = input.source
        can_filter = source._setting("timestamp_field") or source._setting("supports_time_filtering")
        if isinstance(input.range, FilteredSource) and source.batch_config and not can_filter:
            yield view._refusal(
                f"filters {source.name} by time, which that source cannot do. "
                "Give its batch_config a timestamp_field, or its function supports_time_filtering=True.",
                "sources",
            )
