"""The two things for which scripts reach into the JVM without needing one: a logger, and Hadoop's settings."""

import logging
from types import SimpleNamespace
from typing import Any

from pyspark.errors import refusal

_LEVELS = {"ALL": 1, "TRACE": 5, "DEBUG": 10, "INFO": 20, "WARN": 30, "ERROR": 40, "FATAL": 50, "OFF": 100}


class Log4jLogger:
    """Writes to Python's logging, where `caplog` sees it."""

    def __init__(self, logger: logging.Logger) -> None:
        self._logger = logger

    def getName(self) -> str:
        return self._logger.name

    def setLevel(self, level: int) -> None:
        # The root logger is also that of the user's own Python, which log4j's level does not govern.
        if self._logger is not logging.root:
            self._logger.setLevel(level)

    def debug(self, message: object) -> None:
        self._logger.debug(message, stacklevel=2)

    def info(self, message: object) -> None:
        self._logger.info(message, stacklevel=2)

    def warn(self, message: object) -> None:
        self._logger.warning(message, stacklevel=2)

    def error(self, message: object) -> None:
        self._logger.error(message, stacklevel=2)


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
