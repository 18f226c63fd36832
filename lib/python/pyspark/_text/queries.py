"""sqlglot's queries to plans."""

from __future__ import annotations

import itertools
from dataclasses import replace

from sqlglot import exp

from pyspark import _plans
from pyspark._plans import Node
from pyspark._text import expressions as to
from pyspark._text.source import Source

_ENDINGS = ("with_", "order", "sort", "cluster", "distribute", "limit", "offset")
_SELECT_PARTS = ("expressions", "from_", "joins", "laterals", "where", "group", "having", "qualify", "distinct")


def query(node: exp.Expr, source: Source) -> Node:
    order = node.args.get("order") or node.args.get("sort") or node.args.get("cluster")
    if isinstance(node, exp.Select):
        plan = _select(node, order, source)
    else:
        plan = _set_operation(node, source) if isinstance(node, exp.SetOperation) else _relation(node, source)
        if order:
            plan = {"kind": "select", "input": plan, "items": [_plans.column("*")], **_order(order, source)}

    limit, offset = node.args.get("limit"), node.args.get("offset")
    bounds = {"count": limit, "offset": offset}
    given = {key: source.read(clause, "expression")[0] for key, clause in bounds.items() if clause}
    given = {key: value for key, value in given.items() if not isinstance(value, exp.Var)}  # LIMIT ALL
    if given:
        plan = {"kind": "limit", "input": plan, **{key: to.expression(value, source) for key, value in given.items()}}
    if common := node.args.get("with_"):
        tables = [_common_table(table, source) for table in source.read(common, "expressions")[0]]
        plan = {"kind": "with", "tables": tables, "input": plan}
    return plan


def _common_table(node: exp.Expr, source: Source) -> Node:
    body, alias = source.read(node, "this", "alias")
    return {"name": node.alias, "plan": _aliased(query(body, source), alias)}


def _set_operation(node: exp.SetOperation, source: Source) -> Node:
    left, right, distinct, *_ = source.read(node, "this", "expression", "distinct", *_ENDINGS)
    return {
        "kind": "set",
        "operator": node.key,
        "all": not distinct,
        "left": query(left, source),
        "right": query(right, source),
    }


def _select(node: exp.Select, order: exp.Expr | None, source: Source) -> Node:
    items, first, joins, laterals, where, group, having, qualify, distinct, windows, *_ = source.read(
        node, *_SELECT_PARTS, "windows", "hint", *_ENDINGS
    )
    if not items:
        raise source.invalid(node, "SELECT has nothing to select. Name a column, or *.")
    source = replace(source, windows={window.name.lower(): window for window in windows or []})
    input = _joined(_relation(first.this, source), joins, source) if first else _plans.ONE_ROW
    for lateral in laterals or []:
        input = _lateral_view(input, lateral, source)
    if where:
        input = {"kind": "filter", "input": input, "condition": to.expression(where.this, source)}
    plan = {"kind": "select", "input": input, "items": to.expressions(items, source), **_order(order, source)}
    if group:
        plan["groupBy"] = _group_by(group, source)
    if distinct:
        source.read(distinct)
        plan["distinct"] = True
    for key, clause in (("having", having), ("qualify", qualify)):
        if clause:
            plan[key] = to.expression(clause.this, source)
    return plan


def _order(order: exp.Expr | None, source: Source) -> Node:
    first = order.expressions[0] if order else None
    if isinstance(first, exp.Ordered) and isinstance(first.this, exp.Var):
        direction = {"descending": bool(first.args.get("desc")), "nullsFirst": first.args["nulls_first"]}
        return {"ordinals": True, "orderBy": {"all": direction}}
    return {"ordinals": True, "orderBy": to.sort_keys(order, source)}


def _group_by(node: exp.Group, source: Source) -> Node | str:
    elements, rollups, cubes, trailing, is_all = source.read(
        node, "expressions", "rollup", "cube", "grouping_sets", "all"
    )
    if is_all:
        return "all"
    elements = elements or []
    analytics = (exp.Rollup, exp.Cube, exp.GroupingSets)
    if not (rollups or cubes or trailing or any(isinstance(element, analytics) for element in elements)):
        return {"keys": to.expressions(elements, source)}

    keys: list[exp.Expr] = []

    def sets_of(element: exp.Expr) -> list[list[int]]:
        if isinstance(element, exp.GroupingSets):
            return [found for part in element.expressions for found in sets_of(part)]
        if isinstance(element, exp.Rollup | exp.Cube):
            parts = [sets_of(part)[0] for part in element.expressions or elements]
            chosen = _plans.rollup(parts) if isinstance(element, exp.Rollup) else _plans.cube(parts)
            return [list(itertools.chain(*groups)) for groups in chosen]
        members = element.expressions if isinstance(element, exp.Tuple) else [element.unnest()]
        keys.extend(members)
        return [list(range(len(keys) - len(members), len(keys)))]

    choices = [sets_of(element) for element in elements]
    if suffixes := [*(rollups or []), *(cubes or []), *(trailing or [])]:
        choices = [sets_of(suffix) for suffix in suffixes]
    sets = [list(itertools.chain(*choice)) for choice in itertools.product(*choices)]
    return {"keys": to.expressions(keys, source), "sets": sets}


def _aliased(plan: Node, alias: exp.TableAlias | None) -> Node:
    if not alias:
        return plan
    columns = {"columns": [column.name for column in alias.columns]} if alias.columns else {}
    return {"kind": "alias", "input": plan, **({"name": alias.name} if alias.name else {}), **columns}


def _relation(node: exp.Expr, source: Source) -> Node:
    shared = ("alias", "joins", "pivots")
    match node:
        case exp.Table() if isinstance(node.this, exp.Anonymous):
            plan = _table_function(source.read(node, "this", *shared)[0], source)
        case exp.Table():
            source.read(node, "this", "db", "catalog", *shared)
            plan = {**source.table([part.name for part in node.parts]), "at": source.position(node.parts[-1])}
        case exp.Subquery():
            inner = source.read(node, "this", *shared, *_ENDINGS)[0]
            plan = query(inner, source)
            if not node.alias and isinstance(inner, exp.Query):
                plan = {"kind": "alias", "input": plan, "name": "__auto_generated_subquery_name"}
        case exp.Values():
            return _values(node, source)
        case exp.Lateral() if isinstance(node.this, exp.Anonymous):
            plan = _table_function(source.read(node, "this", "alias")[0], source)
        case exp.Lateral():
            plan = _relation(source.read(node, "this", "alias")[0], source)
        case _:
            raise source.refuse(node, node)
    plan = _aliased(plan, node.args.get("alias"))
    for pivot in node.args.get("pivots") or []:
        plan = _aliased(_pivot(plan, pivot, source), pivot.args.get("alias"))
    return _joined(plan, node.args.get("joins"), source)


def _table_function(node: exp.Anonymous, source: Source) -> Node:
    if node.name.lower() == "range":
        return {"kind": "range", "args": to.expressions(node.expressions, source)}
    return {
        "kind": "generate",
        "input": _plans.ONE_ROW,
        "call": to.expression(node, source),
        "outer": False,
        "columns": [],
    }


def _values(node: exp.Values, source: Source) -> Node:
    tuples, alias, joins, *_ = source.read(node, "expressions", "alias", "joins", *_ENDINGS)
    rows = [list(row.expressions) for row in tuples]
    # In `VALUES 1, 2 AS t(a)`, sqlglot takes t for the name of the last value.
    if isinstance(last := rows[-1][-1], exp.Alias) and len(rows[-1]) == 1 and not (alias and alias.name):
        rows[-1], alias = [last.this], exp.TableAlias(this=last.args["alias"], columns=alias and alias.columns)
    plan = {"kind": "values", "rows": [to.expressions(row, source) for row in rows]}
    return _joined(_aliased(plan, alias), joins, source)


def _joined(left: Node, joins: list[exp.Join] | None, source: Source) -> Node:
    for join in joins or []:
        right, on, using, *_ = source.read(join, "this", "on", "using", "side", "kind", "method")
        if isinstance(right, exp.Lateral) and right.args.get("view"):
            left = _lateral_view(left, right, source)
            continue
        if join.method not in ("", "NATURAL"):
            raise source.refuse(join, join, "method")
        type = join.kind if join.kind in ("SEMI", "ANTI") else join.side or "inner"
        left = {"kind": "join", "type": type.lower(), "left": left, "right": _relation(right, source)}
        left["lateral"] = isinstance(right, exp.Lateral)
        if on:
            left["on"] = to.expression(on, source)
        if using or join.method:
            left["using"] = [name.name for name in using] if using else "natural"
            left["at"] = source.position(using[0]) if using else None
    return left


def _lateral_view(input: Node, node: exp.Lateral, source: Source) -> Node:
    call, _, outer, alias = source.read(node, "this", "view", "outer", "alias")
    plan = {"kind": "generate", "input": input, "call": to.expression(call, source), "outer": bool(outer)}
    return {**plan, "name": node.alias, "columns": [column.name for column in alias.columns] if alias else []}


def _pivot(input: Node, node: exp.Pivot, source: Source) -> Node:
    [field] = node.args["fields"]
    values = to.expressions(field.expressions, source)
    if not node.args.get("unpivot"):
        aggregates = to.expressions(node.expressions, source)
        return {
            "kind": "pivot",
            "input": input,
            "column": to.expression(field.this, source),
            "values": values,
            "aggregates": aggregates,
        }
    if isinstance(node.expressions[0], exp.Tuple):
        raise source.refuse(node, node, "several value columns")
    names = [field.this.name, node.expressions[0].name]
    return {
        "kind": "unpivot",
        "input": input,
        "values": values,
        "names": names,
        "keepNulls": bool(node.args.get("include_nulls")),
    }
