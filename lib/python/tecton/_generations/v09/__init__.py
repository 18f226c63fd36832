"""What SDK 0.4 to 0.9 export: views that infer their schema, `Aggregation` and `FilteredSource`."""

from enum import Enum

from tecton._core.cluster import needs_cluster
from tecton._definitions.infrastructure import inert_config
from tecton._definitions.materialized_view import StreamProcessingMode
from tecton._generations import current
from tecton._generations.v09 import lookups, parts, views

_CLUSTER_FUNCTIONS = """
    set_credentials clear_credentials who_am_i login_with_code list_data_sources list_datasets list_entities
    list_feature_services list_feature_tables list_feature_views list_transformations
"""


class ValidationMode(Enum):
    EXPLICIT = "explicit"
    AUTOMATIC = "auto"
    SKIP = "skip"


def set_validation_mode(mode: ValidationMode | str) -> None:
    """It says when objects are sent to a cluster to be validated. Here each is checked as it is defined."""


EXPORTS: dict[str, object] = {
    **current.EXPORTS,
    **current.named_in(
        {
            parts: """
                Aggregation DatetimePartitionColumn Entity FeatureService FeaturesConfig FilteredSource PushSource
                RequestSource
            """,
            views: """
                BatchFeatureView FeatureTable OnDemandFeatureView StreamFeatureView
                batch_feature_view on_demand_feature_view stream_feature_view
            """,
        }
    ),
    **lookups.LOOKUPS,
    **{name: needs_cluster(name) for name in _CLUSTER_FUNCTIONS.split()},
    "AggregationMode": StreamProcessingMode,
    "DataprocJsonClusterConfig": inert_config("DataprocJsonClusterConfig", "json kind"),
    "ValidationMode": ValidationMode,
    "set_validation_mode": set_validation_mode,
}
