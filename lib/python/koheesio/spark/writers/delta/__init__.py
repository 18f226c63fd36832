from koheesio.spark.writers import BatchOutputMode
from koheesio.spark.writers.delta.batch import DeltaTableWriter

__all__ = ["BatchOutputMode", "DeltaTableWriter"]
