"""PySpark's functions. Each builds the same call as its name does in SQL, and one that cannot run here is refused there."""

from pyspark.sql.column import Column as Column
from pyspark.sql.functions._calls import *  # noqa: F403
from pyspark.sql.functions._special import (  # noqa: F401
    asc,
    asc_nulls_first,
    asc_nulls_last,
    broadcast,
    call_function,
    call_udf,
    col,
    column,
    desc,
    desc_nulls_first,
    desc_nulls_last,
    expr,
    from_json,
    lit,
    log,
    schema_of_json,
    to_json,
    when,
)
from pyspark.sql.udf import PandasUDFType, UserDefinedFunction, pandas_udf, udf  # noqa: F401
