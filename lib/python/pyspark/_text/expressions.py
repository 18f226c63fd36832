"""sqlglot's expressions to ours."""

from __future__ import annotations

from decimal import Decimal

from sqlglot import exp

from pyspark import _plans
from pyspark._plans import Node, call
from pyspark._text import queries
from pyspark._text.source import Source

_OPERATORS: dict[type[exp.Expr], str] = {
    exp.Add: "+",
    exp.Sub: "-",
    exp.Mul: "*",
    exp.Div: "/",
    exp.Mod: "%",
    exp.IntDiv: "div",
    exp.EQ: "=",
    exp.NullSafeEQ: "<=>",
    exp.LT: "<",
    exp.LTE: "<=",
    exp.GT: ">",
    exp.GTE: ">=",
    exp.And: "and",
    exp.Or: "or",
    exp.BitwiseAnd: "&",
    exp.BitwiseOr: "|",
    exp.BitwiseXor: "^",
    exp.DPipe: "concat",
    exp.RegexpLike: "rlike",
}
_NEGATED: dict[type[exp.Expr], str] = {exp.NEQ: "=", exp.NullSafeNEQ: "<=>"}
_PREFIXES: dict[type[exp.Expr], str] = {exp.Not: "not", exp.BitwiseNot: "~", exp.Pos: "positive", exp.Neg: "unary -"}
_SUFFIX_TYPES = {"Y": "tinyint", "S": "smallint", "L": "bigint", "F": "float", "D": "double", "BD": "decimal"}
# With three arguments, their first is a bare unit: datediff(HOUR, a, b).
_WITH_UNIT = {
    **dict.fromkeys(("timestampadd", "dateadd", "date_add"), "timestampadd"),
    **dict.fromkeys(("timestampdiff", "datediff", "date_diff"), "timestampdiff"),
}


def expression(node: exp.Expr, source: Source) -> Node:
    """A chain of operators is read in a loop, since generated SQL can have more than Python's stack could hold."""
    chain = []
    while type(node) in _OPERATORS:
        chain.append(node)
        node = node.this
    made = _convert(node, source)
    made = made if "at" in made else {**made, "at": source.position(node)}
    for link in reversed(chain):
        # An operator has no position of its own, and finding all its operands' is costly in a long chain.
        at = source.position(link.expression if isinstance(link.this, exp.Binary) else link)
        made = call(_OPERATORS[type(link)], made, expression(link.expression, source), at=at)
    return made


def expressions(nodes: list[exp.Expr] | None, source: Source) -> list[Node]:
    return [expression(node, source) for node in nodes or []]


def _convert(node: exp.Expr, source: Source) -> Node:
    def parts(*keys: str) -> list[Node]:
        return expressions([node.args[key] for key in keys], source)

    kind = type(node)
    if kind in _NEGATED:
        return call("not", call(_NEGATED[kind], *parts("this", "expression")))
    if number := _number(node):
        return number
    if kind in _PREFIXES:
        return call(_PREFIXES[kind], *parts("this"))
    match node:
        case exp.Paren():
            return expression(node.this, source)
        case exp.Literal() | exp.RawString():
            return _plans.literal(node.this)
        case exp.Concat():
            return _plans.literal("".join(part.this for part in node.expressions))
        case exp.HexString():
            return _plans.literal(bytes.fromhex(node.this.zfill(len(node.this) + len(node.this) % 2)))
        case exp.Boolean() | exp.Null():
            return _plans.literal(node.this)
        case exp.Introducer():
            return _plans.typed_literal(node.this, node.expression)
        case exp.Interval():
            return {"kind": "interval", "text": node.this}
        case exp.Placeholder():
            return _parameter(node, source)
        case exp.Star() | exp.Identifier() | exp.Column() | exp.Dot():
            return _path(node, source)
        case exp.Bracket() if len(node.expressions) == 1:
            return call("[]", *parts("this"), *expressions(node.expressions, source))
        case exp.Cast():
            return _plans.cast(expression(node.this, source), node.to.args["kind"], isinstance(node, exp.TryCast))
        case exp.Alias():
            return _plans.alias(expression(node.this, source), node.alias)
        case exp.Aliases():
            return _plans.alias(expression(node.this, source), *(name.name for name in node.expressions))
        case exp.Tuple():
            return call("(a, b)", *expressions(node.expressions, source))
        case exp.Lambda():
            return {"kind": "lambda", "parameters": [name.name for name in node.expressions], "body": parts("this")[0]}
        case exp.Case():
            return _case(node, source)
        case exp.Between():
            source.read(node, "this", "low", "high")
            return call("and", call(">=", *parts("this", "low")), call("<=", *parts("this", "high")))
        case exp.Is():
            return _is(node, source)
        case exp.In():
            return _in(node, source)
        case exp.Exists():
            return _subquery("exists", node.this, [], source)
        case exp.Subquery():
            return _subquery("scalar", node, [], source)
        case exp.Anonymous():
            return _call(node, source)
        case exp.IgnoreNulls() | exp.RespectNulls():
            return {**parts("this")[0], "ignoreNulls": isinstance(node, exp.IgnoreNulls)}
        case exp.Filter():
            return {**parts("this")[0], "filter": expression(node.expression.this, source)}
        case exp.WithinGroup():
            return _within_group(node, source)
        case exp.Window():
            return _window(node, source)
    raise source.refuse(node, node)


def _number(node: exp.Expr, sign: str = "") -> Node | None:
    """A minus sign is part of the literal, so that -2147483648 is an int."""
    if isinstance(node, exp.Neg) and not sign:
        return _number(node.this, "-")
    suffix = _SUFFIX_TYPES.get(node.to.args["kind"].upper()) if isinstance(node, exp.Cast) else None
    digits = node.this if suffix else node
    if not (isinstance(digits, exp.Literal) and not digits.is_string):
        return None
    text = sign + digits.this
    if suffix == "decimal" or (not suffix and "." in text and "e" not in text.lower()):
        return _plans.decimal_literal(Decimal(text))
    if suffix or "e" in text.lower():
        return _plans.typed_literal(suffix or "double", text)
    return _plans.integer_literal(int(text))


def _parameter(node: exp.Placeholder, source: Source) -> Node:
    found = source.parameters.get(node.this or "?")
    if found is None:
        raise source.invalid(node, f'The parameter "{node.name}" has no value. Give it one in args.')
    return found


def _path(node: exp.Expr, source: Source) -> Node:
    if isinstance(node, exp.Dot):
        owner, names = expression(node.this, source), [node.expression]
        if owner["kind"] != "column":
            return call("[]", owner, _plans.literal(node.expression.name))
        parts = list(owner["parts"])
    else:
        parts, names = [], list(node.parts) if isinstance(node, exp.Column) else [node]
    parts += [name.name for name in names]
    if isinstance(names[-1], exp.Star):
        [left_out] = source.read(names[-1], "except_")
        return {"kind": "star", "qualifier": parts[:-1], "except": expressions(left_out, source)}
    if not all(isinstance(name, exp.Identifier) for name in names):
        raise source.refuse(node, node)
    return {"kind": "column", "parts": parts}


def _case(node: exp.Case, source: Source) -> Node:
    args = []
    for branch in node.args["ifs"]:
        test = expression(branch.this, source)
        args.append(call("=", expression(node.this, source), test) if node.this else test)
        args.append(expression(branch.args["true"], source))
    default = node.args.get("default")
    return call("when", *args, *expressions([default] if default else [], source))


def _is(node: exp.Is, source: Source) -> Node:
    value, wanted, is_negated = source.read(node, "this", "expression", "negate")
    if isinstance(wanted, exp.Null):
        return call("isnotnull" if is_negated else "isnull", expression(value, source))
    if isinstance(wanted, exp.Boolean):
        return call("<=>", *expressions([value, wanted], source))
    raise source.invalid(node, "IS takes NULL, TRUE, FALSE or DISTINCT FROM. Use = to compare values.")


def _in(node: exp.In, source: Source) -> Node:
    value, options, query = source.read(node, "this", "expressions", "query")
    if query:
        return _subquery("in", query, value.expressions if isinstance(value, exp.Tuple) else [value], source)
    if not options:
        raise source.invalid(node, "IN has an empty list. Give it a value.")
    return call("in", *expressions([value, *options], source))


def _subquery(form: str, query: exp.Expr, values: list[exp.Expr], source: Source) -> Node:
    return {
        "kind": "subquery",
        "form": form,
        "plan": queries.query(query, source),
        "values": expressions(values, source),
    }


def _call(node: exp.Anonymous, source: Source) -> Node:
    name, args, options = node.name, list(node.expressions), {}
    if args and isinstance(args[-1], exp.IgnoreNulls):
        args[-1], options["ignoreNulls"] = args[-1].this, True
    if args and isinstance(args[0], exp.Distinct):
        args, options["distinct"] = args[0].expressions, True
    if python := source.python_functions.get(name.lower()):
        return call(
            python._name if python._name.lower() == name.lower() else name,
            *expressions(args, source),
            python=python,
            **options,
        )
    if name.lower() in _WITH_UNIT and len(args) == 3 and isinstance(args[0], exp.Column):
        name, args[0] = _WITH_UNIT[name.lower()], exp.Literal.string(args[0].name)
    return call(name, *expressions(args, source), **options)


def _within_group(node: exp.WithinGroup, source: Source) -> Node:
    function, keys = expression(node.this, source), sort_keys(node.expression, source)
    if function.get("name", "").lower() not in ("percentile_cont", "percentile_disc") or len(keys) != 1:
        raise source.invalid(node, "WITHIN GROUP is for percentile_cont and percentile_disc, with one key. Remove it.")
    return {**function, "args": [keys[0]["value"], *function["args"], _plans.literal(keys[0]["descending"])]}


def sort_keys(order: exp.Expr | None, source: Source) -> list[Node]:
    keys = (source.read(key, "this", "desc", "nulls_first") for key in (order.expressions if order else []))
    return [_plans.sort_key(expression(value, source), bool(desc), first) for value, desc, first in keys]


def _window(node: exp.Window, source: Source) -> Node:
    clauses: exp.Expr = node
    seen = set()
    while name := clauses.alias.lower():
        if name not in source.windows or name in seen:
            raise source.invalid(node, f'There is no window "{name}". Define it with WINDOW {name} AS (...).')
        source.read(clauses, "this", "alias", "over")
        seen.add(name)
        clauses = source.windows[name]
    _, partition, order, spec, _ = source.read(clauses, "this", "partition_by", "order", "spec", "over")
    window = {"kind": "window", "call": expression(node.this, source), "partitionBy": expressions(partition, source)}
    window["orderBy"] = sort_keys(order, source)
    if spec:
        unit, start, start_side, end, end_side = source.read(spec, "kind", "start", "start_side", "end", "end_side")
        bounds = {"start": _bound(start, start_side, source), "end": _bound(end, end_side, source)}
        window["frame"] = {"unit": unit.lower(), **bounds}
    return window


def _bound(offset: exp.Expr | str | None, side: str, source: Source) -> Node | str:
    if isinstance(offset, exp.Expr):
        return {"offset": expression(offset, source), "side": side.lower()}
    return "unbounded" if offset == "UNBOUNDED" else "current"
