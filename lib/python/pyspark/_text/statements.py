"""What `spark.sql` runs: a query, or one of the statements that change the catalogue."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

from sqlglot import exp

from pyspark._plans import Node
from pyspark._text import queries
from pyspark._text.dialect import parse
from pyspark._text.expressions import expression
from pyspark._text.source import Source
from pyspark.sql.column import as_literal

if TYPE_CHECKING:
    from pyspark.sql import DataFrame, SparkSession


def _source(text: str, session: SparkSession, parameters: Mapping[str, Node]) -> Source:
    return Source(text, session.catalog._plan, session.udf._registered, parameters)


def parse_expression(text: str, session: SparkSession) -> Node:
    __tracebackhide__ = True
    return expression(parse(text, as_expression=True), _source(text, session, {}))


def run(text: str, args: Mapping[str, Any] | Sequence[Any], session: SparkSession) -> DataFrame:
    __tracebackhide__ = True
    tree = parse(text)
    unnamed = (node for node in tree.dfs() if isinstance(node, exp.Placeholder) and not node.this)
    for index, node in enumerate(unnamed if "?" in text else ()):
        node.set("this", str(index))
    given = args.items() if isinstance(args, Mapping) else enumerate(args)
    source = _source(text, session, {str(name): as_literal(value) for name, value in given})
    return session._frame(queries.query(tree, source))
