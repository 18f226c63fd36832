"""Sets up the real Spark, and hands frames between it and the engine."""

import importlib
import importlib.metadata
import itertools
import os
import shlex
import sys
import tempfile
from contextlib import suppress
from pathlib import Path
from typing import Any, NoReturn

from viewproof import host, modules
from viewproof.datatypes import DataType, fields_from_json, fields_to_json
from viewproof.failures import UserError
from viewproof.real_spark.types import from_spark, to_spark
from viewproof.relation import Relation
from viewproof.spark import Spark

_ZONE = "spark.sql.session.timeZone"
_UTC = ("UTC", "Etc/UTC", "GMT", "Z", "+00:00")

# On a few rows, planning and compiling take longer than the work.
_FOR_A_FEW_ROWS = {
    "spark.sql.shuffle.partitions": "1",
    "spark.sql.adaptive.enabled": "false",
    "spark.sql.autoBroadcastJoinThreshold": "-1",
    "spark.sql.codegen.wholeStage": "false",
    "spark.sql.codegen.factoryMode": "NO_CODEGEN",
    "spark.databricks.delta.snapshotPartitions": "1",
    "spark.ui.enabled": "false",
    "spark.ui.showConsoleProgress": "false",
}
_WAREHOUSE = tempfile.TemporaryDirectory(prefix="viewproof-warehouse-", ignore_cleanup_errors=True)


class RealSpark(Spark):
    def __init__(
        self, master: str | None = None, remote: str | None = None, isLarge: bool = False, usesDelta: bool = False
    ) -> None:
        """The settings go in the environment, so that a session which the project builds itself has them too."""
        self.is_large = isLarge
        self._is_remote = remote is not None
        self._numbers = itertools.count(1)
        self._prepared: object = None
        added = {"SPARK_REMOTE": remote} if remote else _for_the_jvm(master, isLarge, usesDelta)
        modules.ENVIRONMENT.update({"PYSPARK_PYTHON": sys.executable, **modules.ENVIRONMENT, **added})

    def session(self) -> Any:
        session = super().session()
        if self._is_remote and session is not self._prepared:
            session.conf.set(_ZONE, "UTC")
            self._prepared = session
        return session

    def is_a(self, value: object, name: str) -> bool:
        return super().is_a(value, name) or any(
            cls.__name__ == name and cls.__module__.startswith("pyspark.sql.connect") for cls in type(value).__mro__
        )

    def prepare(self, what: str) -> None:
        if (zone := self.session().conf.get(_ZONE)) not in _UTC:
            raise UserError(f"{what} cannot run in the session zone {zone}. Set {_ZONE} to UTC.")
        # Executors cannot import the project, so a UDF takes along the code that it calls.
        pickling = importlib.import_module("pyspark.cloudpickle")
        for module in modules.project_modules().values():
            with suppress(ValueError):
                pickling.register_pickle_by_value(module)

    def sql(self, query: str) -> Any:
        # Spark Connect looks a name up only when a frame runs, but a view keeps what its names meant.
        name = f"viewproof_query_{next(self._numbers)}"
        self.session().sql(query).createOrReplaceTempView(name)
        return self.session().table(name)

    def relation_behind(self, frame: Any) -> None:
        return None

    def to_relation(self, frame: Any, label: str) -> Relation:
        fields = fields_to_json(from_spark(frame.schema).fields)
        return Relation(as_view(frame, host.call("realSpark.name", {"fields": fields, "label": label})))

    def from_relation(self, relation: Relation) -> Any:
        return self.session().table(relation.name).toDF(*(field.name for field in relation.fields))

    def last_sql(self, frame: Any) -> None:
        return None

    def storage_of(self, type: Any) -> DataType:
        return from_spark(type)

    def snowflake(self) -> NoReturn:
        raise UserError("Snowflake SQL cannot run on Spark. Run this view with --engine duckdb.")


def as_view(frame: Any, view: dict[str, Any]) -> dict[str, Any]:
    """Under the names and with exactly the types by which the engine knows its columns."""
    types = [to_spark(field.type) for field in fields_from_json(view["fields"])]
    named = frame.toDF(*view["columns"]) if types else frame.select()
    if [each.simpleString() for each in types] != [field.dataType.simpleString() for field in named.schema]:
        quoted = (f"`{name.replace('`', '``')}`" for name in view["columns"])
        named = named.select([named[name].cast(type) for name, type in zip(quoted, types, strict=True)])
        named = named.toDF(*view["columns"])
    named.createOrReplaceTempView(view["name"])
    return view


def _for_delta() -> dict[str, str]:
    try:
        version = importlib.metadata.version("delta-spark")
    except importlib.metadata.PackageNotFoundError:
        return {}
    scala = "2.12" if version.startswith("3.") else "2.13"
    return {
        "spark.jars.packages": f"io.delta:delta-spark_{scala}:{version}",
        "spark.sql.extensions": "io.delta.sql.DeltaSparkSessionExtension",
        "spark.sql.catalog.spark_catalog": "org.apache.spark.sql.delta.catalog.DeltaCatalog",
    }


def _for_the_jvm(master: str | None, is_large: bool, uses_delta: bool) -> dict[str, str]:
    settings = {_ZONE: "UTC", **(_for_delta() if uses_delta else {})}
    java = [
        "-Duser.timezone=UTC",
        f"-Dlog4j2.configurationFile={Path(__file__).with_name('log4j2.properties').as_uri()}",
    ]
    words = ["--master", master or ("local[*]" if is_large else "local[1]")]
    if not is_large:
        # Tests that save tables must not leave them in the project.
        settings |= {**_FOR_A_FEW_ROWS, "spark.sql.warehouse.dir": _WAREHOUSE.name}
        java += ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"]
    words += ["--driver-java-options", " ".join(java), *(f"--conf={key}={value}" for key, value in settings.items())]
    # The caller's own arguments come last, and so win.
    own = os.environ.get("PYSPARK_SUBMIT_ARGS", "").replace("pyspark-shell", "")
    local = {} if master else {"SPARK_LOCAL_IP": "127.0.0.1"}
    return {**local, "PYSPARK_SUBMIT_ARGS": f"{shlex.join(words)} {own} pyspark-shell"}
