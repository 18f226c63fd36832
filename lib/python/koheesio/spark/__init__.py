from koheesio.steps import Step
from pyspark.errors import AnalysisException, ParseException
from pyspark.sql import Column, DataFrame, DataFrameReader, DataFrameWriter, SparkSession
from pyspark.sql.types import DataType
from viewproof.stand_ins.pydantic import Field, field_validator

__all__ = [
    "AnalysisException",
    "Column",
    "DataFrame",
    "DataFrameReader",
    "DataFrameWriter",
    "DataType",
    "ParseException",
    "SparkSession",
    "SparkStep",
]


class SparkStep(Step):
    spark: SparkSession = Field(default=None, repr=False)

    class Output(Step.Output):
        df: DataFrame | None = None

    @field_validator("spark", mode="before")
    def _default_session(cls, given: SparkSession | None) -> SparkSession:
        """Koheesio wants one to be active already, but its guide builds a task before any test has made one."""
        return given or SparkSession.active()


def frame_for(step: Step, given: DataFrame | None = None) -> DataFrame:
    __tracebackhide__ = True
    frame: DataFrame | None = step.df if given is None else given
    if frame is None:
        raise RuntimeError(f"{step.name} has no DataFrame. Pass one to this call, or as df= when you make the step.")
    return frame
