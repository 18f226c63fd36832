import logging
from logging import Logger


class LoggingFactory:
    LOGGER_NAME = "koheesio"

    def __init__(
        self, name: str | None = None, env: str | None = None, level: str | None = None, logger_id: str | None = None
    ) -> None:
        """The handlers are left as they are, so that pytest's capture goes on working."""
        LoggingFactory.LOGGER_NAME = name or LoggingFactory.LOGGER_NAME
        logging.getLogger(LoggingFactory.LOGGER_NAME).setLevel(level or logging.WARNING)

    @staticmethod
    def get_logger(name: str, inherit_from_koheesio: bool = False) -> Logger:
        return logging.getLogger(f"{LoggingFactory.LOGGER_NAME}.{name}" if inherit_from_koheesio else name)


# As in Koheesio, steps are quiet whatever the root logger's level.
LoggingFactory()
