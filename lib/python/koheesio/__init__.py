"""Koheesio's interface for steps and tasks, on our own pyspark. It holds none of Koheesio's code."""

from koheesio.context import Context
from koheesio.logger import LoggingFactory
from koheesio.models import BaseModel, ExtraParamsMixin
from koheesio.steps import Step, StepOutput

VERSION = __version__ = "0.11.1"
__all__ = ["VERSION", "BaseModel", "Context", "ExtraParamsMixin", "LoggingFactory", "Step", "StepOutput"]
