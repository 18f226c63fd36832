"""What SDK 0.1 to 0.3 export, as `tecton.compat` later did: views with `inputs`, and durations as text."""

from tecton._core.serialization import inlined
from tecton._definitions.infrastructure import inert_config
from tecton._generations import current, v09
from tecton._generations.v03 import durations, parts, sliding_window, views

_CLUSTER = """
    instance_type instance_availability number_of_workers first_on_demand root_volume_size_in_gb extra_pip_dependencies
    spark_config
"""
_CONFIGS = {
    "DatabricksClusterConfig": f"{_CLUSTER} dbr_version",
    "EMRClusterConfig": f"{_CLUSTER} emr_version",
    "ExistingClusterConfig": "existing_cluster_id",
    "RedisConfig": "redis_connection_string primary_endpoint authentication_token",
}

EXPORTS: dict[str, object] = {
    **v09.EXPORTS,
    **current.named_in(
        {
            parts: """
                BatchDataSource StreamDataSource RequestDataSource Entity FeatureService FeatureTable transformation
                FileDSConfig HiveDSConfig KafkaDSConfig KinesisDSConfig RedshiftDSConfig SnowflakeDSConfig
            """,
            sliding_window: "tecton_sliding_window",
            views: """
                BackfillConfig FeatureAggregation Input MonitoringConfig
                batch_feature_view batch_window_aggregate_feature_view on_demand_feature_view
                stream_feature_view stream_window_aggregate_feature_view
            """,
        }
    ),
    **{name: inert_config(name, parameters) for name, parameters in _CONFIGS.items()},
    "INPUT_WINDOW_UNBOUNDED_PRECEDING": durations.UNBOUNDED,
    "WINDOW_UNBOUNDED_PRECEDING": durations.UNBOUNDED,
    "inlined": inlined,
}
