from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Any, NoReturn

from pyspark import _plans
from pyspark._plans import Node, call
from pyspark.errors import AnalysisException, IllegalArgumentException, PySparkTypeError, PySparkValueError
from pyspark.sql.types import DataType

if TYPE_CHECKING:
    from pyspark.sql.window import WindowSpec


def as_literal(value: Any) -> Node:
    """A Column's expression. Anything else is a constant."""
    if isinstance(value, list):
        return call("array", *map(as_literal, value))
    return value._expression if isinstance(value, Column) else _plans.literal(value)


def as_column(value: Any) -> Node:
    """A Column's expression. A string is a column's name."""
    if isinstance(value, Column):
        return value._expression
    if isinstance(value, str):
        return _plans.column(value)
    raise PySparkTypeError(f"{value!r} is neither a Column nor a column's name. Wrap a constant in lit().")


def as_sort_key(value: Any) -> Node:
    return value._order if isinstance(value, Column) and value._order else _plans.sort_key(as_column(value))


def flattened(args: tuple[Any, ...]) -> list[Any]:
    """`f(a, b)` may be written `f([a, b])`."""
    return list(args[0] if len(args) == 1 and isinstance(args[0], list | tuple | set) else args)


def as_columns(values: Iterable[Any]) -> list[Node]:
    return [as_column(value) for value in flattened(tuple(values))]


def _operator(name: str, reflected: bool = False) -> Callable[[Column, Any], Column]:
    def apply(self: Column, other: Any) -> Column:
        operands = (self._expression, as_literal(other))
        return Column(call(name, *(reversed(operands) if reflected else operands)))

    return apply


def _unary(name: str) -> Callable[[Column], Column]:
    return lambda self: Column(call(name, self._expression))


def _ordering(descending: bool, nulls_first: bool) -> Callable[[Column], Column]:
    return lambda self: Column(self._expression, _plans.sort_key(self._expression, descending, nulls_first))


class Column:
    def __init__(self, expression: Node, order: Node | None = None) -> None:
        self._expression = expression
        self._order = order

    __add__, __radd__ = _operator("+"), _operator("+")
    __sub__, __rsub__ = _operator("-"), _operator("-", reflected=True)
    __mul__, __rmul__ = _operator("*"), _operator("*")
    __truediv__, __rtruediv__ = _operator("/"), _operator("/", reflected=True)
    __mod__, __rmod__ = _operator("%"), _operator("%", reflected=True)
    __pow__, __rpow__ = _operator("power"), _operator("power", reflected=True)
    __and__, __rand__ = _operator("and"), _operator("and")
    __or__, __ror__ = _operator("or"), _operator("or")
    __lt__, __le__, __gt__, __ge__ = _operator("<"), _operator("<="), _operator(">"), _operator(">=")
    __neg__, __invert__ = _unary("unary -"), _unary("not")
    eqNullSafe = _operator("<=>")
    bitwiseAND, bitwiseOR, bitwiseXOR = _operator("&"), _operator("|"), _operator("^")
    contains, startswith, endswith = _operator("contains"), _operator("startswith"), _operator("endswith")
    like, ilike, rlike = _operator("like"), _operator("ilike"), _operator("rlike")
    getItem = getField = _operator("[]")
    isNull, isNotNull = _unary("isnull"), _unary("isnotnull")
    asc = asc_nulls_first = _ordering(descending=False, nulls_first=True)
    desc = desc_nulls_last = _ordering(descending=True, nulls_first=False)
    asc_nulls_last = _ordering(descending=False, nulls_first=False)
    desc_nulls_first = _ordering(descending=True, nulls_first=True)

    def __eq__(self, other: Any) -> Column:  # type: ignore[override]
        return Column(call("=", self._expression, as_literal(other)))

    def __ne__(self, other: Any) -> Column:  # type: ignore[override]
        return Column(call("not", (self == other)._expression))

    def __bool__(self) -> NoReturn:
        raise PySparkValueError(
            "Cannot convert column into bool. Use & for and, | for or and ~ for not, with brackets."
        )

    def __contains__(self, item: object) -> NoReturn:
        raise PySparkValueError("Python's `in` does not work on a Column. Use contains() or array_contains().")

    def __iter__(self) -> NoReturn:
        raise PySparkTypeError(
            "Column is not iterable. If you called Python's max, min or sum, use the one in pyspark.sql.functions."
        )

    def __getitem__(self, key: Any) -> Column:
        return self.substr(key.start, key.stop) if isinstance(key, slice) else self.getItem(key)

    def __getattr__(self, name: str) -> Column:
        if name.startswith("__"):
            raise AttributeError(name)
        return self.getField(name)

    def __repr__(self) -> str:
        return f"Column<'{_describe(self._expression)}'>"

    def alias(self, *alias: str, metadata: dict[str, Any] | None = None) -> Column:
        value = self._expression["value"] if self._expression["kind"] == "alias" else self._expression
        return Column({**_plans.alias(value, *alias), **({} if metadata is None else {"metadata": metadata})})

    name = alias

    def cast(self, dataType: DataType | str) -> Column:
        if not isinstance(dataType, DataType | str):
            raise PySparkTypeError(f'{dataType!r} is not a type. Write one like "int" or IntegerType().')
        return Column(_plans.cast(self._expression, dataType if isinstance(dataType, str) else dataType.jsonValue()))

    astype = cast

    def substr(self, startPos: Column | int, length: Column | int) -> Column:
        return Column(call("substring", self._expression, as_literal(startPos), as_literal(length)))

    def isin(self, *cols: Any) -> Column:
        return Column(call("in", self._expression, *map(as_literal, flattened(cols))))

    def between(self, lowerBound: Any, upperBound: Any) -> Column:
        return Column(call("and", as_column(self >= lowerBound), as_column(self <= upperBound)))

    def when(self, condition: Column, value: Any) -> Column:
        if not isinstance(condition, Column):
            raise PySparkTypeError(f"The condition of when() is {condition!r}. Give it a Column.")
        return self._add_branch("when", condition._expression, as_literal(value))

    def otherwise(self, value: Any) -> Column:
        return self._add_branch("otherwise", as_literal(value))

    def _add_branch(self, method: str, *args: Node) -> Column:
        if self._expression.get("name") != "when" or len(self._expression["args"]) % 2:
            raise IllegalArgumentException(f"{method}() can only follow when(). Put it directly after one.")
        return Column(call("when", *self._expression["args"], *args))

    def over(self, window: WindowSpec) -> Column:
        if not hasattr(window, "_clauses"):
            raise PySparkTypeError(f"over() cannot take {window!r}. Give it a window, such as Window.partitionBy(...).")
        return Column({"kind": "window", "call": self._expression, **window._clauses})

    def withField(self, fieldName: str, col: Column) -> Column:
        first, *rest = _plans.name_parts(fieldName)
        value = self[first].withField(_plans.quoted_name(rest), col) if rest else col
        return Column(call("with field", self._expression, _plans.literal(first), as_column(value)))

    def dropFields(self, *fieldNames: str) -> Column:
        if not fieldNames:
            raise AnalysisException("dropFields() has no field to drop. Name one.")
        first, *rest = _plans.name_parts(fieldNames[0])
        if rest:
            dropped = self.withField(_plans.quoted_name([first]), self[first].dropFields(_plans.quoted_name(rest)))
        else:
            dropped = Column(call("drop field", self._expression, _plans.literal(first)))
        return dropped.dropFields(*fieldNames[1:]) if fieldNames[1:] else dropped


def _describe(node: Node) -> str:
    match node["kind"]:
        case "column":
            return ".".join(node["parts"])
        case "alias":
            return f"{_describe(node['value'])} AS {', '.join(node['names'])}"
        case "call" if len(node["args"]) == 2 and not node["name"][0].isalpha():
            left, right = map(_describe, node["args"])
            return f"({left} {node['name']} {right})"
        case "call":
            return f"{node['name']}({', '.join(map(_describe, node['args']))})"
    return str(node.get("name") or node.get("text") or node["kind"])
