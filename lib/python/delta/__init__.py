"""Delta Lake's interface for changing rows, on the session's in-memory catalogue. Tables keep no history."""

from delta.pip_utils import configure_spark_with_delta_pip
from delta.tables import DeltaTable

__all__ = ["DeltaTable", "configure_spark_with_delta_pip"]
