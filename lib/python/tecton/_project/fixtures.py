"""The fixtures that `tecton test` supplies."""

from typing import TYPE_CHECKING

import pytest

from tecton._project import repo
from tecton._running.modes import spark_session

if TYPE_CHECKING:
    from pyspark.sql import SparkSession


@pytest.fixture(scope="session")
def tecton_pytest_spark_session() -> "SparkSession":
    return spark_session()


@pytest.fixture(scope="session")
def repo_fixture() -> repo.TestRepo:
    return repo.loaded
