"""Spark SQL text to plans. sqlglot parses it, and is imported only when there is text to parse."""
