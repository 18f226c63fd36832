"""Runs the text of a Snowflake query over some frames."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from typing import Any

from sqlglot import exp

from pyspark import _plans
from pyspark._deep import room_to_parse
from pyspark._plans import Node
from pyspark._snowflake import names, syntax
from pyspark._snowflake.dialect import parse
from pyspark._snowflake.rewrite import rewrite
from pyspark._text import queries
from pyspark._text.source import Source
from pyspark.sql import DataFrame, SparkSession


class Result(DataFrame):
    """The rows as they are fetched from Snowflake. A further query reads `exact`, where NUMBERs keep their scale."""

    exact: DataFrame


def run(text: str, tables: Mapping[str, DataFrame], session: SparkSession) -> Result:
    """`tables` are by their names in upper case."""
    __tracebackhide__ = True
    session.conf._require_utc("Snowflake SQL")
    with room_to_parse():
        tree = parse(text)
    inputs = {name: _as_table(frame, tree) for name, frame in tables.items()}

    def table(name: list[str]) -> Node:
        found = inputs.get(".".join(name))
        return {"kind": "table", "name": name, **({"frame": found._handle} if found else {"known": list(inputs)})}

    source = Source(text, table, {})
    columns = [names.from_plan(column) for frame in inputs.values() for column in frame.columns]
    with room_to_parse():
        syntax.check(tree, source)
        names.require_distinct([*columns, *map(names.resolved, tree.find_all(exp.Identifier))])
        rewrite(tree, source)
        plan = _marked(queries.query(tree, source))
    exact = session._frame(plan)

    fetched = [
        _plans.alias(_plans.call("as fetched", column), names.from_plan(column["name"])) for column in exact._attributes
    ]
    result = Result({"kind": "select", "input": exact._plan, "items": _marked(fetched)}, session)
    result.exact = exact
    return result


def _as_table(frame: DataFrame, tree: exp.Expr) -> DataFrame:
    return (
        frame.exact
        if isinstance(frame, Result)
        else frame.toDF(*map(names.in_plan, names.of_mock(frame.columns, tree)))
    )


def _marked(part: Any) -> Any:
    """The plan, with Snowflake's meaning asked for in each part that calls a function or makes a cast."""
    if isinstance(part, list | tuple):
        return [_marked(each) for each in part]
    if not isinstance(part, dict):
        return part
    node = {key: _marked(value) for key, value in part.items()}
    kind = node.get("kind")
    if kind == "select" and node["input"]["kind"] == "filter":
        node["input"]["aliases"] = node["items"]
    return {**node, "dialect": "snowflake"} if kind in ("call", "join", "set", "subquery") else node


def as_declared(frame: DataFrame, declared: Collection[str]) -> DataFrame:
    """A declared name that the frame lacks is given to the column that an unquoted name of its spelling would mean."""
    wanted = {name.upper(): name for name in declared if name not in frame.columns}
    renamed = [name if name in declared else wanted.get(name.upper(), name) for name in frame.columns]
    return frame if renamed == frame.columns else frame.toDF(*renamed)
