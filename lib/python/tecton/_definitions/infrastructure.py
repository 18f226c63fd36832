"""Clusters, stores and the like. They have no bearing on a feature's value, so only their parameters' names are checked."""

from typing import Any

from tecton._core.record import Record
from tecton._definitions.definition import Definition

_CLUSTER = (
    "kind instance_type instance_availability number_of_workers first_on_demand extra_pip_dependencies spark_config"
)

_PARAMETERS = {
    "AutoscalingConfig": "min_nodes max_nodes",
    "BigtableConfig": "kind",
    "CacheConfig": "max_age_seconds",
    "DatabricksClusterConfig": f"{_CLUSTER} dbr_version",
    "DatabricksJsonClusterConfig": "json kind",
    "DeltaConfig": "time_partition_size subdirectory_override kind",
    "DynamoConfig": "kind replica_regions",
    "EMRClusterConfig": f"{_CLUSTER} root_volume_size_in_gb emr_version python_version",
    "EMRJsonClusterConfig": "json kind",
    "KafkaOutputStream": "kafka_bootstrap_servers topics options include_features",
    "KinesisOutputStream": "stream_name region options include_features",
    "LoggingConfig": "sample_rate log_effective_times",
    "ModelConfig": "name model_type model_file environments input_schema output_schema artifact_files description tags",
    "OfflineStoreConfig": "staging_table_format publish_full_features publish_start_time kind",
    "OnlineServingIndex": "join_keys",
    "ParquetConfig": "subdirectory_override kind",
    "ProvisionedScalingConfig": "desired_nodes",
    "PublishFeaturesConfig": "publish_offline publish_sink publish_start_time",
    "RedisConfig": "primary_endpoint authentication_token kind",
    "RiftBatchConfig": "instance_type root_volume_size_in_gb kind",
}


def inert_config(name: str, parameters: str) -> type[Record]:
    names = parameters.split()
    return type(name, (Record,), {"__annotations__": dict.fromkeys(names, Any), **dict.fromkeys(names)})


INFRASTRUCTURE = {name: inert_config(name, parameters) for name, parameters in _PARAMETERS.items()}


class FeatureServerGroup(Definition, kw_only=True):
    scaling_config: Record


class TransformServerGroup(Definition, kw_only=True):
    scaling_config: Record
    environment: str | None = None
