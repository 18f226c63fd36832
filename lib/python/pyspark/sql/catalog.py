from __future__ import annotations

import json
from typing import TYPE_CHECKING, Any, NamedTuple

from pyspark import _plans
from pyspark._plans import Node
from pyspark.errors import AnalysisException, TempTableAlreadyExistsException
from viewproof.suggest import offer

if TYPE_CHECKING:
    from pyspark.sql.dataframe import DataFrame


def _as_nullable(node: dict[str, object]) -> dict[str, object]:
    """As in files, every part of a saved table may be NULL."""
    return node | dict.fromkeys(node.keys() & {"nullable", "containsNull", "valueContainsNull"}, True)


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

    def _save(self, parts: list[str], frame: DataFrame, mode: str) -> None:
        key = self._key(parts)
        self._existing(key[0])
        table = self._tables.get(key)
        if table is None or mode == "overwrite":
            if len({name.lower() for name in frame.columns}) < len(frame.columns):
                raise AnalysisException("Two columns of the table have one name. Rename one.", "COLUMN_ALREADY_EXISTS")
            schema = json.loads(frame.schema.json(), object_hook=_as_nullable)
            plan = {"kind": "relation", "relation": frame._to_relation("table"), "schema": schema}
            self._tables[key] = frame.sparkSession._frame(plan)
        elif mode == "append":
            self._insert(parts, table.limit(0).unionByName(frame), replaces=False)
        elif mode != "ignore":
            message = f'The table "{".".join(parts)}" already exists. Drop it, or use the mode overwrite or append.'
            raise AnalysisException(message, "TABLE_OR_VIEW_ALREADY_EXISTS")

    def _insert(self, parts: list[str], frame: DataFrame, replaces: bool) -> None:
        table = self._tables.get(self._key(parts))
        if table is None:
            raise self._not_found(parts)
        if len(frame.columns) != len(table.columns):
            raise AnalysisException(
                f"The table has {len(table.columns)} columns. Insert as many.", "INSERT_COLUMN_ARITY_MISMATCH"
            )
        types = (_plans.literal(field.dataType.simpleString()) for field in table.schema)
        values = [_plans.call("store", *pair) for pair in zip(frame._attributes, types, strict=True)]
        rows = frame._step("select", items=values).toDF(*table.columns)
        self._save(parts, rows if replaces else table.union(rows), "overwrite")

    def _drop(self, parts: list[str], if_exists: bool) -> None:
        is_dropped = self.dropTempView(".".join(parts)) or self._tables.pop(self._key(parts), None) is not None
        if not is_dropped and not if_exists:
            raise self._not_found(parts)

    def _not_found(self, parts: list[str]) -> AnalysisException:
        known = offer(".".join(parts), map(".".join, self._tables), "The tables")
        return AnalysisException(f'The table "{".".join(parts)}" cannot be found. {known}', "TABLE_OR_VIEW_NOT_FOUND")

    def _add_database(self, name: str, if_missing: bool) -> None:
        if self.databaseExists(name) and not if_missing:
            raise AnalysisException(
                f'The database "{name}" already exists. Add IF NOT EXISTS.', "SCHEMA_ALREADY_EXISTS"
            )
        self._databases.add(name.lower())

    def _drop_database(self, name: str, if_exists: bool, cascade: bool) -> None:
        database = name.lower() if if_exists else self._existing(name)
        others = {key: table for key, table in self._tables.items() if key[0] != database}
        if len(others) < len(self._tables) and not cascade:
            raise AnalysisException(f'The database "{name}" has tables. Add CASCADE.', "SCHEMA_NOT_EMPTY")
        self._tables = others
        self._databases.discard(database)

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
