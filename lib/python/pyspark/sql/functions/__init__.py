"""PySpark's functions. Each builds the same call as its name does in SQL, and one that cannot run here is refused there."""

from pyspark.sql.column import Column as Column
from pyspark.sql.functions._calls import *  # noqa: F403
from pyspark.sql.functions._special import *  # noqa: F403
from pyspark.sql.udf import PandasUDFType as PandasUDFType
from pyspark.sql.udf import UserDefinedFunction as UserDefinedFunction
from pyspark.sql.udf import pandas_udf as pandas_udf
from pyspark.sql.udf import udf as udf
