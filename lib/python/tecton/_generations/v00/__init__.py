"""What the earliest SDK exports: transformations that name their own inputs, and feature packages.

Its last releases had the views of 0.3 as well, so this front end serves everything before 0.4.
"""

from tecton._generations import current, v03
from tecton._generations.v00 import packages, transformations

_SAME_AS = {
    "NewDatabricksClusterConfig": "DatabricksClusterConfig",
    "NewEMRClusterConfig": "EMRClusterConfig",
    "get_feature_package": "get_feature_view",
    "get_virtual_data_source": "get_data_source",
}

EXPORTS: dict[str, object] = {
    **v03.EXPORTS,
    **current.named_in(
        {
            packages: """
                DataSourceConfig MaterializationConfig VirtualDataSource
                OnlineFeaturePackage PushFeaturePackage TemporalAggregateFeaturePackage TemporalFeaturePackage
            """,
            transformations: """
                MaterializationContext OnlineTransformation PySparkTransformation RequestContext SQLTransformation
                online_transformation pyspark_transformation sql_transformation
            """,
        }
    ),
    **{name: v03.EXPORTS[later] for name, later in _SAME_AS.items()},
}
