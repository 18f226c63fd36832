"""Rewrites a checked Snowflake query into the forms that plans are made from, most of them calls."""

from __future__ import annotations

import re
from decimal import Decimal

from sqlglot import exp

from pyspark._snowflake import names
from pyspark._snowflake.syntax import WHOLE_BY_DEFAULT, refuse
from pyspark._text.source import Source

# Where a function takes a date part, which may be a bare word.
_PART_AT = {
    **dict.fromkeys(("dateadd", "timeadd", "timestampadd", "datediff", "timediff", "timestampdiff"), 0),
    "date_trunc": 0,
    "date_part": 0,
    "last_day": 1,
}
# The most arguments that each has before its WITHIN GROUP.
_ORDERED = {"listagg": 2, "array_agg": 1, "arrayagg": 1, "percentile_cont": 1}
_MOST_DIGITS = 38
_INTERVAL_PART = re.compile(r"\s*([+-]?\d+)\s*([A-Za-z]*)\s*")


def _call(name: str, *args: exp.Expr) -> exp.Expr:
    return exp.Anonymous(this=name, expressions=list(args))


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
    """A number is a NUMBER even with an exponent. Zeros at its end add nothing to its scale: 1.0 / 3 is 0.333333."""
    value = Decimal(node.this)
    if max(abs(value.adjusted()), len(value.as_tuple().digits), -int(value.as_tuple().exponent)) >= _MOST_DIGITS:
        raise refuse(source, node, f"The number {node.this}", f"Write '{node.this}'::FLOAT.")
    text = f"{value:f}"
    node.set("this", text.rstrip("0").rstrip(".") if "." in text else text)


def _interval_parts(node: exp.Expr, source: Source) -> list[tuple[int, str]]:
    parts = [_INTERVAL_PART.fullmatch(part) for part in node.this.replace("'", " ").split(",")]
    if not node.this.startswith("'") or not all(parts):
        raise refuse(source, node, f"INTERVAL {node.this}", "Write it like INTERVAL '1 day, 2 hours'.")
    return [(int(part[1]), part[2] or "second") for part in parts if part]


def _check_interval(node: exp.Interval, source: Source) -> None:
    is_last = node.arg_key == "expression"
    if not (isinstance(node.parent, exp.Add | exp.WindowSpec) or (isinstance(node.parent, exp.Sub) and is_last)):
        raise refuse(source, node, "An INTERVAL on its own", "Add it to a time, or use DATEADD.")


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
        raise refuse(source, call, f"{call.name.upper()}() WITHIN GROUP", "Use what docs/snowflake.md lists.")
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
    if name in WHOLE_BY_DEFAULT and not node.args.get("spec"):
        node.set("spec", exp.WindowSpec(kind="rows", start="UNBOUNDED", end="UNBOUNDED"))
    if (spec := node.args.get("spec")) and spec.find(exp.Interval):
        # The analyser measures only timestamps in days.
        for key in node.args["order"].expressions if node.args.get("order") else []:
            key.set("this", _call("to_timestamp", key.this))
    if args and isinstance(args[0], exp.Distinct):
        if name != "count" or node.args.get("order"):
            raise refuse(source, call, f"This {name.upper()}(DISTINCT) over a window", "Aggregate in a subquery.")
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
