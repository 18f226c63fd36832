"""PySpark's exceptions. Each message ends with the remedy."""

from viewproof.failures import SqlPosition, UserError
from viewproof.suggest import offer


class PySparkException(UserError):
    sql_position: SqlPosition | None = None

    def __init__(self, message: str = "", error_class: str | None = None) -> None:
        super().__init__(message)
        self.message = self.desc = message
        self.error_class = error_class

    def getErrorClass(self) -> str | None:
        return self.error_class


class AnalysisException(PySparkException):
    pass


class ParseException(AnalysisException):
    pass


class TempTableAlreadyExistsException(AnalysisException):
    pass


class IllegalArgumentException(PySparkException):
    pass


class NumberFormatException(IllegalArgumentException):
    pass


class ArithmeticException(PySparkException):
    pass


class ArrayIndexOutOfBoundsException(PySparkException):
    pass


class DateTimeException(PySparkException):
    pass


class QueryExecutionException(PySparkException):
    pass


class SparkRuntimeException(PySparkException):
    pass


class SparkUpgradeException(PySparkException):
    pass


class StreamingQueryException(PySparkException):
    pass


class PythonException(PySparkException):
    """A UDF raised the exception that is this one's cause."""


class UnsupportedOperationException(PySparkException):
    """Spark runs this, but here it could not be sure to give Spark's answer."""


class PySparkValueError(PySparkException, ValueError):
    pass


class PySparkTypeError(PySparkException, TypeError):
    pass


class PySparkAttributeError(PySparkException, AttributeError):
    pass


class PySparkRuntimeError(PySparkException, RuntimeError):
    pass


class PySparkAssertionError(PySparkException, AssertionError):
    pass


class PySparkNotImplementedError(PySparkException, NotImplementedError):
    pass


def refusal(what: str, remedy: str) -> UnsupportedOperationException:
    return UnsupportedOperationException(f"{what} cannot run here. {remedy}")


def missing_attribute(owner: object, name: str, columns: list[str] | None = None) -> PySparkAttributeError:
    known = "" if columns is None else f" {offer(name, columns, 'Its columns')}"
    remedy = "See docs/spark.md for the methods that can run here."
    return PySparkAttributeError(f"'{type(owner).__name__}' object has no attribute '{name}'.{known} {remedy}")
