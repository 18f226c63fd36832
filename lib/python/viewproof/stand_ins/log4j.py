"""The JVM's logger, which scripts reach through Spark or Glue."""

import logging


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
