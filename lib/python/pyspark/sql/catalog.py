from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from pyspark import _plans
from pyspark._plans import Node
from pyspark.errors import AnalysisException, TempTableAlreadyExistsException, refusal
from pyspark.sql._saved import Find, SavedTable, SqlView
from viewproof.suggest import offer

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


class Column(NamedTuple):
    name: str
    description: str | None
    dataType: str
    nullable: bool
    isPartition: bool
    isBucket: bool


class Database(NamedTuple):
    name: str
    catalog: str = "spark_catalog"


class Catalog:
    """Temporary views and saved tables, all in memory. Names are kept in lower case."""

    def __init__(self) -> None:
        self._views: dict[str, DataFrame | SqlView] = {}
        self._tables: dict[tuple[str, str], SavedTable] = {}
        self._databases = {"default"}
        self._current = "default"

    def _key(self, parts: list[str]) -> tuple[str, str]:
        database = [part for part in parts[:-1] if part != "spark_catalog"]
        return ".".join(database).lower() or self._current, parts[-1].lower()

    def _find(self, parts: list[str]) -> DataFrame | None:
        __tracebackhide__ = True
        view = self._views.get(".".join(parts).lower())
        found = view.resolve(self._find) if isinstance(view, SqlView) else view
        table = self._tables.get(self._key(parts))
        return table.frame if found is None and table else found

    def _plan(self, parts: list[str], find: Find | None = None) -> Node:
        """The name may yet be that of a WITH table, so it is for the analyser to say that it is unknown."""
        __tracebackhide__ = True
        found = (find or self._find)(parts)
        if found is not None:
            return {"kind": "table", "name": parts, "frame": found._handle}
        return {"kind": "table", "name": parts, "known": [*self._views, *map(".".join, self._tables)]}

    def _saved_rows(self) -> dict[str, str]:
        return {table.name: table.rows.name for table in self._tables.values()}

    def _add_view(self, name: str, view: DataFrame | SqlView, replace: bool, is_global: bool = False) -> None:
        __tracebackhide__ = True
        parts = _plans.name_parts(name)
        if len(parts) > 1:
            raise AnalysisException(f'A temporary view cannot be called "{name}". Leave out the dots.')
        key = ("global_temp." if is_global else "") + parts[0].lower()
        if key in self._views and not replace:
            raise TempTableAlreadyExistsException(f'The view "{name}" already exists. Use createOrReplaceTempView.')
        before, self._views = self._views, self._views | {key: view}
        try:
            self._find([key])
        except AnalysisException:
            self._views = before
            raise

    def _save(self, parts: list[str], frame: DataFrame, mode: str, format: str, partitions: Sequence[str] = ()) -> None:
        __tracebackhide__ = True
        key = self._key(parts)
        self._existing(key[0])
        table = self._tables.get(key)
        if table and mode == "append":
            self._insert(parts, table.frame.limit(0).unionByName(frame), replaces=False)
        elif table and mode == "overwrite" and format == "delta" and frame.dtypes == table.frame.dtypes:
            self._insert(parts, frame, replaces=True)
        elif not table or mode == "overwrite":
            # Delta keeps the order of columns, and the other formats put the partitions last.
            moved = [] if format == "delta" else partitions
            ordered = frame.select(frame.drop(*moved)["*"], *moved)
            self._replace(key, SavedTable.of(ordered, format, partitions), ordered)
        elif mode != "ignore":
            message = f'The table "{".".join(parts)}" already exists. Drop it, or use the mode overwrite or append.'
            raise AnalysisException(message, "TABLE_OR_VIEW_ALREADY_EXISTS")

    def _insert(self, parts: list[str], frame: DataFrame, replaces: bool) -> None:
        __tracebackhide__ = True
        key, table = self._key(parts), self._table(parts)
        mode = frame.sparkSession.conf.get("spark.sql.sources.partitionOverwriteMode", "static")
        if replaces and table.partitions and str(mode).lower() == "dynamic":
            raise refusal("Overwriting only some partitions", "Build the whole table, and overwrite it.")
        rows = table.fitted(frame)
        self._replace(key, table.holding(rows if replaces else table.frame.union(rows)), rows)

    def _truncate(self, parts: list[str]) -> None:
        table = self._table(parts)
        self._tables[self._key(parts)] = table.holding(table.frame.limit(0))

    def _replace(self, key: tuple[str, str], table: SavedTable, source: DataFrame) -> None:
        old = self._tables.get(key)
        if old and old.format != "delta" and table.format != "delta" and old.is_read_by(source):
            message = f'The table "{key[1]}" cannot be overwritten while it is read. Use checkpoint(), or Delta.'
            raise AnalysisException(message, "UNSUPPORTED_OVERWRITE.TABLE")
        self._tables[key] = table

    def _table(self, parts: list[str]) -> SavedTable:
        table = self._tables.get(self._key(parts))
        if table is None:
            raise self._not_found(parts)
        return table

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

    def listColumns(self, tableName: str, dbName: str | None = None) -> list[Column]:
        parts = [*([dbName] if dbName else []), *_plans.name_parts(tableName)]
        frame, table = self._find(parts), self._tables.get(self._key(parts))
        if frame is None:
            raise self._not_found(parts)
        partitions = [name.lower() for name in table.partitions] if table and table.frame is frame else []
        return [
            Column(
                field.name, field.metadata.get("comment"), type, field.nullable, field.name.lower() in partitions, False
            )
            for field, (_, type) in zip(frame.schema, frame.dtypes, strict=True)
        ]

    def databaseExists(self, dbName: str) -> bool:
        return dbName.lower().removeprefix("spark_catalog.") in self._databases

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
