from __future__ import annotations

from typing import TYPE_CHECKING, Any, NamedTuple

from pyspark import _plans
from pyspark._plans import Node
from pyspark.errors import AnalysisException, TempTableAlreadyExistsException

if TYPE_CHECKING:
    from pyspark.sql.dataframe import DataFrame


class Table(NamedTuple):
    name: str
    catalog: str | None
    namespace: list[str]
    description: str | None
    tableType: str
    isTemporary: bool

    @property
    def database(self) -> str | None:
        return self.namespace[0] if self.namespace else None


class Database(NamedTuple):
    name: str
    catalog: str = "spark_catalog"


class Catalog:
    """Temporary views and saved tables, all in memory. Names are kept in lower case."""

    def __init__(self) -> None:
        self._views: dict[str, DataFrame] = {}
        self._tables: dict[tuple[str, str], DataFrame] = {}
        self._databases = {"default"}
        self._current = "default"

    def _key(self, parts: list[str]) -> tuple[str, str]:
        database = [part for part in parts[:-1] if part != "spark_catalog"]
        return ".".join(database).lower() or self._current, parts[-1].lower()

    def _find(self, parts: list[str]) -> DataFrame | None:
        view = self._views.get(".".join(parts).lower())
        return self._tables.get(self._key(parts)) if view is None else view

    def _plan(self, parts: list[str]) -> Node:
        """The name may yet be that of a WITH table, so it is for the analyser to say that it is unknown."""
        found = self._find(parts)
        if found is not None:
            return {"kind": "table", "name": parts, "frame": found._handle}
        return {"kind": "table", "name": parts, "known": [*self._views, *map(".".join, self._tables)]}

    def _add_view(self, name: str, frame: DataFrame, replace: bool, is_global: bool = False) -> None:
        parts = _plans.name_parts(name)
        if len(parts) > 1:
            raise AnalysisException(f'A temporary view cannot be called "{name}". Leave out the dots.')
        key = ("global_temp." if is_global else "") + parts[0].lower()
        if key in self._views and not replace:
            raise TempTableAlreadyExistsException(f'The view "{name}" already exists. Use createOrReplaceTempView.')
        self._views[key] = frame

    def dropTempView(self, viewName: str) -> bool:
        return self._views.pop(viewName.strip("`").lower(), None) is not None

    def dropGlobalTempView(self, viewName: str) -> bool:
        return self.dropTempView(f"global_temp.{viewName}")

    def tableExists(self, tableName: str, dbName: str | None = None) -> bool:
        return self._find([*([dbName] if dbName else []), *_plans.name_parts(tableName)]) is not None

    def listTables(self, dbName: str | None = None) -> list[Table]:
        wanted = (dbName or self._current).lower()
        saved = [
            Table(name, "spark_catalog", [wanted], None, "MANAGED", False)
            for database, name in sorted(self._tables)
            if database == wanted
        ]
        return saved + [
            Table(name, None, [], None, "TEMPORARY", True) for name in sorted(self._views) if "." not in name
        ]

    def databaseExists(self, dbName: str) -> bool:
        return dbName.lower() in self._databases

    def listDatabases(self) -> list[Database]:
        return [Database(name) for name in sorted(self._databases)]

    def currentDatabase(self) -> str:
        return self._current

    def setCurrentDatabase(self, dbName: str) -> None:
        self._current = self._existing(dbName)

    def _existing(self, database: str) -> str:
        if not self.databaseExists(database):
            raise AnalysisException(
                f'The database "{database}" cannot be found. Make it with CREATE DATABASE.', "SCHEMA_NOT_FOUND"
            )
        return database.lower()

    def clearCache(self, *args: Any, **kwargs: Any) -> None:
        """Caching changes no result."""

    cacheTable = uncacheTable = refreshTable = clearCache
