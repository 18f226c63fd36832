"""Refuses the syntax that is not known to mean what it does in Snowflake, and rewrites the rest into calls."""

from __future__ import annotations

import re

from sqlglot import exp

from pyspark import _analyser
from pyspark._snowflake import names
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
_TITLES = {"jsonextract": "A path into a VARIANT", "bracket": "An index in brackets", "lateral": "LATERAL"}

# What plans call some operators. They are no functions of Snowflake's.
_OPERATOR_NAMES = {"isnull", "isnotnull", "positive", "when"}
# Where a function takes a date part, which may be a bare word.
_PART_AT = {
    **dict.fromkeys(("dateadd", "timeadd", "timestampadd", "datediff", "timediff", "timestampdiff"), 0),
    "date_trunc": 0,
    "date_part": 0,
    "last_day": 1,
}
# The most arguments that each has before its WITHIN GROUP.
_ORDERED = {"listagg": 2, "array_agg": 1, "arrayagg": 1, "percentile_cont": 1}
_WHOLE_BY_DEFAULT = {"first_value", "last_value", "nth_value"}

_INTERVAL_PART = re.compile(r"\s*([+-]?\d+)\s*([A-Za-z]*)\s*")


def _refuse(source: Source, node: exp.Expr, what: str, remedy: str) -> PySparkException:
    at = source.position(node) or (node.parent and source.position(node.parent)) or None
    return _analyser.locate(refusal(f"{what} in Snowflake SQL", remedy), at)


def _call(name: str, *args: exp.Expr) -> exp.Expr:
    return exp.Anonymous(this=name, expressions=list(args))


def check(tree: exp.Expr, source: Source) -> None:
    for node in tree.walk():
        if what := _unknown(node):
            raise _refuse(source, node, what, "Write it with what docs/snowflake.md lists.")


def _unknown(node: exp.Expr) -> str | None:
    match node:
        case _ if type(node) not in _ALLOWED:
            return _TITLES.get(node.key, node.key.upper())
        case exp.Anonymous() if node.name.lower() in _OPERATOR_NAMES or isinstance(node.parent, exp.Table):
            return f"{node.name.upper()}()"
        case exp.Anonymous() if isinstance(node.this, exp.Identifier):
            return f'"{node.name}"()'
        case exp.Join() if node.kind in ("SEMI", "ANTI"):
            return f"{node.kind} JOIN"
        case exp.Intersect() | exp.Except() if not node.args.get("distinct"):
            return f"{node.key.upper()} ALL"
        case exp.Select() if node.args.get("windows"):
            return "A WINDOW clause"
    return None


def rewrite(tree: exp.Expr, source: Source) -> None:
    """Parts come before the whole, so each step sees its parts as they will stay."""
    for node in reversed(list(tree.walk())):
        match node:
            case exp.Identifier():
                node.set("this", names.in_plan(names.resolved(node)))
            case exp.Literal() if not node.is_string:
                _rewrite_number(node, source)
            case exp.Introducer():
                _replace(node, _call("cast", exp.Literal.string(node.expression), exp.Literal.string(node.this)))
            case exp.Cast():
                name = "try_cast" if isinstance(node, exp.TryCast) else "cast"
                _replace(node, _call(name, node.this, exp.Literal.string(node.to.args["kind"])), node.to)
            case exp.Interval():
                _check_interval(node, source)
            case exp.Add() | exp.Sub():
                _rewrite_shift(node, source)
            case exp.Anonymous():
                _rewrite_call(node, source)
            case exp.WithinGroup():
                _rewrite_within_group(node, source)
            case exp.Window():
                _rewrite_window(node, source)
            case exp.Values():
                _name_values(node)
            case exp.Select():
                _name_items(node)


def _replace(node: exp.Expr, made: exp.Expr, place: exp.Expr | None = None) -> None:
    made.meta.update({**(place.meta if place else {}), **node.meta})
    node.replace(made)


def _rewrite_number(node: exp.Literal, source: Source) -> None:
    if "e" in node.this.lower():
        if not isinstance(node.parent, exp.Cast):
            raise _refuse(source, node, f"The number {node.this}", f"Give it a type, as in {node.this}::FLOAT.")
        node.set("is_string", True)
    elif "." in node.this:
        # Zeros at the end add nothing to the scale: 1.0 / 3 is 0.333333.
        node.set("this", node.this.rstrip("0").rstrip(".") or "0")


def _interval_parts(node: exp.Expr, source: Source) -> list[tuple[int, str]]:
    parts = [_INTERVAL_PART.fullmatch(part) for part in node.this.replace("'", " ").split(",")]
    if not node.this.startswith("'") or not all(parts):
        raise _refuse(source, node, f"INTERVAL {node.this}", "Write it like INTERVAL '1 day, 2 hours'.")
    return [(int(part[1]), part[2] or "second") for part in parts if part]


def _check_interval(node: exp.Interval, source: Source) -> None:
    is_last = node.arg_key == "expression"
    if not (isinstance(node.parent, exp.Add | exp.WindowSpec) or (isinstance(node.parent, exp.Sub) and is_last)):
        raise _refuse(source, node, "An INTERVAL on its own", "Add it to a time, or use DATEADD.")


def _rewrite_shift(node: exp.Expr, source: Source) -> None:
    """An interval's parts are applied one by one, in the order that they are written."""
    time, interval = node.this, node.expression
    if isinstance(time, exp.Interval):
        time, interval = interval, time
    if not isinstance(interval, exp.Interval):
        return
    for count, unit in _interval_parts(interval, source):
        amount = exp.Literal.number(count if isinstance(node, exp.Add) else -count)
        time = _call("+ interval", time, amount, exp.Literal.string(unit)).update_positions(interval)
    _replace(node, time)


def _rewrite_call(node: exp.Anonymous, source: Source) -> None:
    name, args = node.name.lower(), node.expressions
    at = _PART_AT.get(name, len(args))
    if at < len(args) and isinstance(args[at], exp.Column):
        args[at].replace(exp.Literal.string(args[at].name))
    if name not in _ORDERED:
        return
    given = args[0].expressions if args and isinstance(args[0], exp.Distinct) else args
    if not 1 <= len(given) <= _ORDERED[name]:
        raise source.invalid(node, f"{name.upper()} cannot take {len(given)} arguments. Check the call.")
    if name == "percentile_cont" and not isinstance(node.parent, exp.WithinGroup):
        raise source.invalid(node, "PERCENTILE_CONT needs its values. Add WITHIN GROUP (ORDER BY value).")


def _rewrite_within_group(node: exp.WithinGroup, source: Source) -> None:
    """Each key becomes three more arguments: itself, whether it descends, and whether NULLs come first."""
    call = node.this
    if call.name.lower() not in _ORDERED:
        raise _refuse(source, call, f"{call.name.upper()}() WITHIN GROUP", "Use what docs/snowflake.md lists.")
    holder = call.expressions[0] if isinstance(call.expressions[0], exp.Distinct) else call
    if len(holder.expressions) < _ORDERED[call.name.lower()]:
        holder.append("expressions", exp.Literal.string(""))
    for key in node.expression.expressions:
        for part in (key.this, *(exp.Boolean(this=bool(key.args.get(flag))) for flag in ("desc", "nulls_first"))):
            holder.append("expressions", part)
    _replace(node, call)


def _rewrite_window(node: exp.Window, source: Source) -> None:
    call = node.this.this if isinstance(node.this, exp.IgnoreNulls | exp.RespectNulls) else node.this
    name, args = call.name.lower(), call.expressions
    if name in _WHOLE_BY_DEFAULT and not node.args.get("spec"):
        node.set("spec", exp.WindowSpec(kind="rows", start="UNBOUNDED", end="UNBOUNDED"))
    if args and isinstance(args[0], exp.Distinct):
        if name != "count" or node.args.get("order"):
            raise _refuse(source, call, f"This {name.upper()}(DISTINCT) over a window", "Aggregate in a subquery.")
        call.set("this", "count distinct over")
        call.set("expressions", args[0].expressions)
    elif name == "avg":
        call.set("this", "avg over")


def _name_values(node: exp.Values) -> None:
    alias = node.args.get("alias") or exp.TableAlias()
    count = len(node.expressions[0].expressions)
    alias.set("columns", alias.columns or [exp.to_identifier(f"COLUMN{at + 1}") for at in range(count)])
    node.set("alias", alias)


def _name_items(node: exp.Select) -> None:
    def named(item: exp.Expr) -> exp.Expr:
        if isinstance(item, exp.Alias | exp.Star | exp.Column):
            return item
        return exp.Alias(this=item, alias=exp.Identifier(this=item.meta["text"].upper()))

    node.set("expressions", [named(item) for item in node.expressions])
