from pyspark.sql.session import Builder


def configure_spark_with_delta_pip(spark_session_builder: Builder, extra_packages: list[str] | None = None) -> Builder:
    """There are no jars to fetch."""
    return spark_session_builder
