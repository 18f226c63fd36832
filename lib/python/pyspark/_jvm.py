"""The two things for which scripts reach into the JVM without needing one: a logger, and Hadoop's settings."""

import logging
from types import SimpleNamespace
from typing import Any

from pyspark.errors import refusal
from viewproof.stand_ins.log4j import Log4jLogger

_LEVELS = {"ALL": 1, "TRACE": 5, "DEBUG": 10, "INFO": 20, "WARN": 30, "ERROR": 40, "FATAL": 50, "OFF": 100}


_LOGGERS = SimpleNamespace(
    getLogger=lambda name: Log4jLogger(logging.getLogger(name)), getRootLogger=lambda: Log4jLogger(logging.root)
)
_CLASSES = {
    "org.apache.log4j.Level": SimpleNamespace(**_LEVELS),
    "org.apache.log4j.LogManager": _LOGGERS,
    "org.apache.log4j.Logger": _LOGGERS,
    "org.apache.logging.log4j.LogManager": _LOGGERS,
    "org.slf4j.LoggerFactory": _LOGGERS,
}


class JavaName:
    def __init__(self, *parts: str) -> None:
        self._parts = parts

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        parts = (*self._parts, name)
        return _CLASSES.get(".".join(parts)) or JavaName(*parts)

    def __call__(self, *args: object) -> None:
        __tracebackhide__ = True
        raise refusal(f"The JVM's {'.'.join(self._parts)}()", "Patch the function that calls it with unittest.mock.")


class JavaContext(JavaName):
    def __init__(self) -> None:
        super().__init__("JavaSparkContext")
        self._hadoop: dict[str, str] = {}

    def hadoopConfiguration(self) -> SimpleNamespace:
        return SimpleNamespace(set=self._hadoop.__setitem__, get=self._hadoop.get)
