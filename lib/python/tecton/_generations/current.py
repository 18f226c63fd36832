"""What SDK 1.x exports."""

from types import ModuleType

from tecton._core import cluster, compute
from tecton._definitions import (
    aggregates,
    batch_configs,
    entity,
    feature_set,
    features,
    infrastructure,
    materialized_view,
    realtime_view,
    service,
    sources,
    stream_configs,
    table,
    time_bounds,
    transformation,
)
from tecton._project import repo
from tecton._running import contexts, modes, pipeline, result, secrets

_NAMES: dict[ModuleType, str] = {
    aggregates: "Aggregate LifetimeWindow TimeWindow TimeWindowSeries",
    batch_configs: """
        BigQueryConfig DatetimePartitionColumn FileConfig FilterContext HiveConfig PandasBatchConfig PyArrowBatchConfig
        RedshiftConfig SnowflakeConfig SparkBatchConfig UnityCatalogAccessMode UnityConfig
        pandas_batch_config pyarrow_batch_config spark_batch_config
    """,
    compute: "ComputeMode",
    contexts: "MaterializationContext RealtimeContext",
    entity: "Entity",
    feature_set: "FeatureMetadata FeatureReference FeatureView",
    features: "Attribute Calculation Embedding Inference",
    infrastructure: "FeatureServerGroup TransformServerGroup",
    materialized_view: """
        AggregationLeadingEdge BatchFeatureView BatchTriggerType MaterializedFeatureView StreamFeatureView
        StreamProcessingMode batch_feature_view stream_feature_view
    """,
    modes: "set_tecton_spark_session",
    pipeline: "const materialization_context",
    realtime_view: "RealtimeFeatureView realtime_feature_view",
    repo: "TestRepo",
    result: "TectonDataFrame",
    secrets: "MockContext Secret resource_provider",
    service: "FeatureService",
    sources: "BatchSource DataSource RequestSource StreamSource",
    stream_configs: "KafkaConfig KinesisConfig PushConfig SparkStreamConfig spark_stream_config",
    table: "FeatureTable",
    time_bounds: "TectonTimeConstant",
    transformation: "Transformation transformation",
}


def named_in(modules: dict[ModuleType, str]) -> dict[str, object]:
    return {name: getattr(module, name) for module, names in modules.items() for name in names.split()}


EXPORTS: dict[str, object] = {
    **named_in(_NAMES),
    **{f"{mode.upper()}_MODE": mode for mode in modes.MODES},
    **infrastructure.INFRASTRUCTURE,
    **cluster.CLUSTER_EXPORTS,
    "DataFrame": result.TectonDataFrame,
}
