"""Refuses the syntax that is not known to mean here what it does in Snowflake."""

from __future__ import annotations

from sqlglot import exp

from pyspark import _analyser
from pyspark._text.source import Source
from pyspark.errors import PySparkException, refusal

_ALLOWED = {
    *(exp.Select, exp.Subquery, exp.With, exp.CTE, exp.Union, exp.Intersect, exp.Except, exp.Values, exp.Tuple),
    *(exp.From, exp.Table, exp.TableAlias, exp.Join, exp.Where, exp.Group, exp.Having, exp.Qualify, exp.Distinct),
    *(exp.Order, exp.Ordered, exp.Limit, exp.Offset, exp.Window, exp.WindowSpec, exp.WithinGroup),
    *(exp.IgnoreNulls, exp.RespectNulls, exp.Alias, exp.Column, exp.Identifier, exp.Star, exp.Paren, exp.Anonymous),
    *(exp.Literal, exp.RawString, exp.Boolean, exp.Null, exp.Introducer, exp.Interval),
    *(exp.Cast, exp.TryCast, exp.DataType, exp.Case, exp.If, exp.Between, exp.In, exp.Is, exp.Exists),
    *(exp.Add, exp.Sub, exp.Mul, exp.Div, exp.Mod, exp.Neg, exp.Pos, exp.DPipe, exp.And, exp.Or, exp.Not),
    *(exp.EQ, exp.NEQ, exp.LT, exp.LTE, exp.GT, exp.GTE, exp.NullSafeEQ, exp.NullSafeNEQ, exp.RegexpLike),
}
_TITLES = {"jsonextract": "A path into a VARIANT", "bracket": "An index in brackets", "historicaldata": "Time travel"}

# What plans call some operators. They are no functions of Snowflake's.
_OPERATOR_NAMES = {"isnull", "isnotnull", "positive", "when"}
WHOLE_BY_DEFAULT = {"first_value", "last_value", "nth_value"}


def refuse(source: Source, node: exp.Expr, what: str, remedy: str) -> PySparkException:
    at = source.position(node) or (node.parent and source.position(node.parent)) or None
    return _analyser.locate(refusal(f"{what} in Snowflake SQL", remedy), at)


def check(tree: exp.Expr, source: Source) -> None:
    for node in tree.walk():
        if what := _unknown(node):
            raise refuse(source, node, what, "Write it with what docs/snowflake.md lists.")


def _unknown(node: exp.Expr) -> str | None:
    match node:
        case _ if type(node) not in _ALLOWED:
            return _TITLES.get(node.key, node.key.upper())
        case exp.Anonymous() if node.name.lower() in _OPERATOR_NAMES or isinstance(node.parent, exp.Table):
            return f"{node.name.upper()}()"
        case exp.Anonymous() if isinstance(node.this, exp.Identifier):
            return f'"{node.name}"()'
        case exp.Anonymous() if node.name.lower() in WHOLE_BY_DEFAULT and not node.find_ancestor(exp.Window):
            return f"{node.name.upper()}() without OVER"
        case exp.Tuple() if node.parent and not (isinstance(node.parent, exp.Values) or node.parent.args.get("query")):
            return "A row in brackets"
        case exp.Star() if node.args.get("except_"):
            return "* EXCLUDE"
        case exp.Join() if node.kind in ("SEMI", "ANTI"):
            return f"{node.kind} JOIN"
        case exp.Intersect() | exp.Except() if not node.args.get("distinct"):
            return f"{node.key.upper()} ALL"
        case exp.Select() if node.args.get("windows"):
            return "A WINDOW clause"
    return None
