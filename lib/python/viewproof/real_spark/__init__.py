"""Runs the project in CPython, with the real pyspark. lib/kernel/real-spark is the other half."""
