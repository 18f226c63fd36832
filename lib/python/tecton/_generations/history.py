"""The SDK versions that have each name and keyword, for those that some versions lack."""

from typing import NamedTuple

from tecton._core.settings import LATEST, Version


class Span(NamedTuple):
    first: Version
    last: Version


def spell_version(version: Version) -> str:
    return "{}.{}".format(*version)


def _by_name(table: dict[Span, str]) -> dict[str, Span]:
    return {name: span for span, names in table.items() for name in names.split()}


UP_TO_03 = Span((0, 0), (0, 3))
UP_TO_09 = Span((0, 0), (0, 9))
FROM_10 = Span((1, 0), LATEST)

NAMES = _by_name(
    {
        Span((0, 0), (0, 0)): """
            sql_transformation pyspark_transformation online_transformation SQLTransformation PySparkTransformation
            OnlineTransformation RequestContext VirtualDataSource DataSourceConfig MaterializationConfig
            TemporalFeaturePackage TemporalAggregateFeaturePackage OnlineFeaturePackage PushFeaturePackage
            get_feature_package get_virtual_data_source NewDatabricksClusterConfig NewEMRClusterConfig
        """,
        UP_TO_03: """
            Input FeatureAggregation BackfillConfig MonitoringConfig tecton_sliding_window inlined
            batch_window_aggregate_feature_view stream_window_aggregate_feature_view
            BatchDataSource StreamDataSource RequestDataSource ExistingClusterConfig
            FileDSConfig HiveDSConfig KafkaDSConfig KinesisDSConfig RedshiftDSConfig SnowflakeDSConfig
            WINDOW_UNBOUNDED_PRECEDING INPUT_WINDOW_UNBOUNDED_PRECEDING
        """,
        UP_TO_09: "on_demand_feature_view OnDemandFeatureView FeaturesConfig",
        Span((0, 4), (0, 9)): "Aggregation AggregationMode FilteredSource",
        Span((0, 6), (0, 9)): "PushSource",
        Span((0, 4), LATEST): "BatchSource StreamSource RequestSource",
        Span((0, 6), LATEST): "StreamProcessingMode first last first_distinct",
        Span((0, 7), LATEST): "approx_count_distinct approx_percentile",
        Span((0, 8), LATEST): "TimeWindow PushConfig pandas_batch_config RiftBatchConfig",
        Span((0, 9), LATEST): "LifetimeWindow TimeWindowSeries",
        FROM_10: "Aggregate Attribute Calculation Embedding Inference realtime_feature_view RealtimeFeatureView",
    }
)

# Of a call to one of Tecton's functions or classes.
KEYWORDS = _by_name(
    {
        UP_TO_03: "inputs family name_override default_join_keys output_schema offline_config",
        Span((0, 4), (0, 7)): "aggregation_mode",
        UP_TO_09: "aggregations on_demand_environment",
    }
)

MODULES = _by_name(
    {
        Span((0, 0), (0, 0)): "tecton_spark.materialization_common",
        UP_TO_03: "tecton.feature_views tecton.feature_views.feature_view tecton.feature_table.feature_table",
        Span((0, 4), (0, 5)): "tecton.compat",
        FROM_10: "tecton.v09_compat",
    }
)
