"""Snowflake SQL, read into the same plans as Spark SQL. Its functions are in lib/spark/snowflake."""
