"""PySpark's interface, without Spark. It only builds plans: lib/spark analyses them, and DuckDB runs them."""

from pyspark.accumulators import Accumulator
from pyspark.broadcast import Broadcast
from pyspark.conf import SparkConf
from pyspark.context import SparkContext
from pyspark.rdd import RDD
from pyspark.sql import HiveContext, Row, SQLContext
from pyspark.storagelevel import StorageLevel

__version__ = "3.5.10"
__all__ = [
    "RDD",
    "Accumulator",
    "Broadcast",
    "HiveContext",
    "Row",
    "SQLContext",
    "SparkConf",
    "SparkContext",
    "StorageLevel",
]
