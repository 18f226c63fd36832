"""What `spark.sql` runs: a query, or a statement that changes the catalogue or a setting."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from string import Formatter
from typing import TYPE_CHECKING, Any

from sqlglot import exp

from pyspark import _plans
from pyspark._deep import room_to_parse
from pyspark._plans import Node
from pyspark._text import queries
from pyspark._text.dialect import parse
from pyspark._text.expressions import expression
from pyspark._text.source import Source
from pyspark.errors import PySparkValueError
from pyspark.sql._frame import Frame
from pyspark.sql._saved import SqlView
from pyspark.sql.column import Column, as_literal
from pyspark.sql.conf import ZONE

if TYPE_CHECKING:
    from pyspark.sql import DataFrame, SparkSession

_NAME = r"(?P<name>(?:`[^`]+`|[\w.])+)"
_QUERY = r"(?P<query>.+)"


def _statement(pattern: str) -> re.Pattern[str]:
    return re.compile(r"\s*" + pattern.replace(" ", r"\s+") + r"[\s;]*", re.IGNORECASE | re.DOTALL)


_CREATE_VIEW = _statement(
    rf"CREATE (?P<replace>OR REPLACE )?(?P<global>GLOBAL )?TEMP(?:ORARY)? VIEW {_NAME} AS\b{_QUERY}"
)
_CREATE_TABLE = _statement(
    rf"CREATE (?P<replace>OR REPLACE )?TABLE (?P<lax>IF NOT EXISTS )?{_NAME}(?:\s*\((?P<columns>.+?)\))??"
    rf"(?: USING (?P<format>\w+))?(?: PARTITIONED BY\s*\((?P<partitions>\w+(?:,\s*\w+)*)\))?(?: AS\b{_QUERY})?"
)
_INSERT = _statement(rf"INSERT (?:INTO|(?P<replace>OVERWRITE)) (?:TABLE )?{_NAME} {_QUERY}")
_TRUNCATE = _statement(rf"TRUNCATE TABLE {_NAME}")
_DROP = _statement(rf"DROP (?:TABLE|VIEW) (?P<lax>IF EXISTS )?{_NAME}")
_CREATE_DATABASE = _statement(rf"CREATE (?:DATABASE|SCHEMA) (?P<lax>IF NOT EXISTS )?{_NAME}")
_DROP_DATABASE = _statement(rf"DROP (?:DATABASE|SCHEMA) (?P<lax>IF EXISTS )?{_NAME}(?P<cascade> CASCADE)?")
_USE = _statement(rf"USE (?:DATABASE |SCHEMA )?{_NAME}")
_SET = _statement(rf"SET {_NAME}\s*=\s*(?P<value>[^;]*?)")
_SET_ZONE = _statement(r"SET TIME ZONE '(?P<value>[^']*)'")


def _source(text: str, session: SparkSession, parameters: Mapping[str, Node]) -> Source:
    return Source(text, session.catalog._plan, session.udf._registered, parameters)


def parse_expression(text: str, session: SparkSession) -> Node:
    __tracebackhide__ = True
    with room_to_parse():
        return expression(parse(text, as_expression=True), _source(text, session, {}))


def run(
    text: str, args: Mapping[str, Any] | Sequence[Any], fields: Mapping[str, Any], session: SparkSession
) -> DataFrame:
    """`args` are for `:name` and `?`, and `fields` for `{name}`."""
    __tracebackhide__ = True
    given = args.items() if isinstance(args, Mapping) else enumerate(args)
    parameters = {str(name): as_literal(value) for name, value in given}
    filler = _Filler(session, parameters)
    try:
        return _run(_source(filler.format(text, **fields) if fields else text, session, parameters), session)
    finally:
        for view in filler.views:
            session.catalog.dropTempView(view)


class _Filler(Formatter):
    """A DataFrame stands for a view of itself, and any other value for a parameter."""

    def __init__(self, session: SparkSession, parameters: dict[str, Node]) -> None:
        self.session, self.parameters = session, parameters
        self.views: dict[str, Frame] = {}

    def format_field(self, value: Any, format_spec: str) -> str:
        if isinstance(value, Frame):
            name = f"_frame_{value._handle.id}"
            self.views[name] = value
            self.session._frame(value._plan).createOrReplaceTempView(name)
            return name
        if isinstance(value, list | tuple):
            return f"({', '.join(self.format_field(item, '') for item in value)})"
        node = as_literal(value)
        if not isinstance(value, Column):
            self.parameters[f"_field_{len(self.parameters)}"] = node
            return f":_field_{len(self.parameters) - 1}"
        if node["kind"] not in ("column", "attribute"):
            raise PySparkValueError(f"{value} cannot be put into SQL text. Use a plain column.")
        return _plans.quoted_name(node.get("parts") or [node["name"]])


def _query(source: Source, session: SparkSession, start: int = 0) -> DataFrame:
    __tracebackhide__ = True
    with room_to_parse():
        tree = parse(source.text, start=start)
        unnamed = (node for node in tree.dfs() if isinstance(node, exp.Placeholder) and not node.this)
        for index, node in enumerate(list(unnamed) if "?" in source.text else ()):
            node.set("this", str(index))
        plan = queries.query(tree, source)
    return session._frame(plan)


def _view(source: Source, session: SparkSession, start: int) -> SqlView:
    return SqlView(
        lambda find: _query(replace(source, table=lambda parts: session.catalog._plan(parts, find)), session, start)
    )


def _run(source: Source, session: SparkSession) -> DataFrame:
    __tracebackhide__ = True
    text, catalog = source.text, session.catalog
    if match := _CREATE_VIEW.fullmatch(text):
        view = _view(source, session, match.start("query"))
        catalog._add_view(match["name"], view, bool(match["replace"]), bool(match["global"]))
    elif (match := _CREATE_TABLE.fullmatch(text)) and bool(match["query"]) != bool(match["columns"]):
        frame = (
            _query(source, session, match.start("query"))
            if match["query"]
            else session.createDataFrame([], match["columns"])
        )
        mode = "overwrite" if match["replace"] else "ignore" if match["lax"] else "error"
        format, partitions = (match["format"] or "parquet").lower(), re.findall(r"\w+", match["partitions"] or "")
        catalog._save(_plans.name_parts(match["name"]), frame, mode, format, partitions)
    elif match := _TRUNCATE.fullmatch(text):
        catalog._truncate(_plans.name_parts(match["name"]))
    elif match := _INSERT.fullmatch(text):
        catalog._insert(
            _plans.name_parts(match["name"]), _query(source, session, match.start("query")), bool(match["replace"])
        )
    elif match := _DROP.fullmatch(text):
        catalog._drop(_plans.name_parts(match["name"]), bool(match["lax"]))
    elif match := _CREATE_DATABASE.fullmatch(text):
        catalog._add_database(match["name"].strip("`"), bool(match["lax"]))
    elif match := _DROP_DATABASE.fullmatch(text):
        catalog._drop_database(match["name"].strip("`"), bool(match["lax"]), bool(match["cascade"]))
    elif match := _USE.fullmatch(text):
        catalog.setCurrentDatabase(match["name"].strip("`"))
    elif match := _SET.fullmatch(text) or _SET_ZONE.fullmatch(text):
        key = match.groupdict().get("name", ZONE)
        session.conf.set(key, match["value"])
        return session.createDataFrame([(key, match["value"])], "key string, value string")
    else:
        return _query(source, session)
    return session._frame(_plans.ONE_ROW).limit(0)
