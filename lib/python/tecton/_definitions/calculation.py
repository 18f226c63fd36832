"""Reads a Calculation's expression into a formula of the neutral model (lib/model/formula.ts), which checks its types."""

import re
from collections.abc import Callable
from typing import Any, NamedTuple

from viewproof.failures import SqlPosition, UserError

Formula = dict[str, Any]

_TOKEN = re.compile(
    r"""(?P<number>(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)
      | (?P<text>'(?:[^']|'')*')
      | (?P<word>[^\W\d]\w*(?:\.\w+)?)
      | (?P<sign><>|!=|<=|>=|==|\|\||\S)""",
    re.VERBOSE,
)
_COMPARISONS = {"=": "=", "!=": "<>", "<>": "<>", "<": "<", "<=": "<=", ">": ">", ">=": ">="}
_UNITS = [
    "microsecond",
    "millisecond",
    "second",
    "minute",
    "hour",
    "day",
    "week",
    "month",
    "quarter",
    "year",
    "decade",
    "century",
    "millennium",
]
_GRAMMAR = (
    "A Calculation may use source.field, numbers, 'text', TRUE, FALSE, + - * /, comparisons, AND, OR, NOT, "
    "CASE WHEN, COALESCE and DATEDIFF. For anything else, write a function."
)
_DEEPEST = 40


class _Token(NamedTuple):
    kind: str
    text: str
    start: int


class CalculationError(UserError):
    def __init__(self, message: str, position: SqlPosition) -> None:
        super().__init__(message)
        self.sql_position = position


def parse_formula(expr: str) -> Formula:
    parser = _Parser(expr)
    formula = parser.expression()
    if parser.next.kind != "end":
        raise parser.unexpected()
    return formula


class _Parser:
    """Recursive descent, from the loosest operator to the tightest."""

    def __init__(self, expr: str) -> None:
        self.expr = expr
        tokens = [_Token(match.lastgroup or "", match[0], match.start()) for match in _TOKEN.finditer(expr)]
        self.rest = [_Token("end", "", len(expr)), *reversed(tokens)]
        self.depth = 0

    @property
    def next(self) -> _Token:
        return self.rest[-1]

    def take(self, *wanted: str) -> str | None:
        return self.rest.pop().text.upper() if self.next.text.upper() in wanted else None

    def expect(self, wanted: str) -> None:
        if not self.take(wanted):
            raise self.unexpected(f"Write {wanted} there.")

    def unexpected(self, remedy: str = _GRAMMAR) -> CalculationError:
        _, text, start = self.next
        what = f"cannot have {text} there" if text else "ends too early"
        return CalculationError(f"The expression {what}. {remedy}", SqlPosition(self.expr, start, start + len(text)))

    def chain(self, operand: Callable[[], Formula], *operators: str) -> Formula:
        formula = operand()
        while operator := self.take(*operators):
            spelled = _COMPARISONS.get(operator, operator)
            formula = {"kind": "operator", "operator": spelled, "left": formula, "right": operand()}
        return formula

    def expression(self) -> Formula:
        self.depth += 1
        if self.depth > _DEEPEST:
            raise self.unexpected(f"It may nest {_DEEPEST} deep.")
        formula = self.chain(lambda: self.chain(self.negation, "AND"), "OR")
        self.depth -= 1
        return formula

    def negation(self) -> Formula:
        if self.take("NOT"):
            return {"kind": "not", "operand": self.negation()}
        return self.chain(lambda: self.chain(lambda: self.chain(self.signed, "*", "/"), "+", "-"), *_COMPARISONS)

    def signed(self) -> Formula:
        return {"kind": "negate", "operand": self.signed()} if self.take("-") else self.operand()

    def operand(self) -> Formula:
        if self.take("("):
            formula = self.expression()
            self.expect(")")
            return formula
        if truth := self.take("TRUE", "FALSE"):
            return _literal("bool", truth.lower())
        if self.take("CASE"):
            return self.case()
        if function := self.take("COALESCE", "DATEDIFF"):
            self.expect("(")
            formula = self.coalesce() if function == "COALESCE" else self.datediff()
            self.expect(")")
            return formula

        kind, text, _ = self.next
        if kind == "number":
            if text.isdigit() and int(text) >= 2**63:
                raise self.unexpected("It is too large for an Int64. Write it with a decimal point.")
            formula = _literal("int64" if text.isdigit() else "float64", text)
        elif kind == "text":
            formula = _literal("string", text[1:-1].replace("''", "'"))
        elif text == "context.request_timestamp":
            formula = {"kind": "requestTime"}
        elif kind == "word" and "." in text:
            input, name = text.split(".")
            formula = {"kind": "field", "input": input, "name": name}
        else:
            raise self.unexpected()
        self.rest.pop()
        return formula

    def case(self) -> Formula:
        self.expect("WHEN")
        branches: list[Formula] = []
        while not branches or self.take("WHEN"):
            condition = self.expression()
            self.expect("THEN")
            branches.append({"when": condition, "value": self.expression()})
        otherwise = self.expression() if self.take("ELSE") else None
        self.expect("END")
        return {"kind": "case", "branches": branches, "otherwise": otherwise}

    def coalesce(self) -> Formula:
        operands = [self.expression()]
        while self.take(","):
            operands.append(self.expression())
        return {"kind": "coalesce", "operands": operands}

    def datediff(self) -> Formula:
        unit = self.take(*(f"'{unit.upper()}'" for unit in _UNITS))
        if unit is None:
            raise self.unexpected(f"DATEDIFF starts with a unit in quotes: {', '.join(_UNITS)}.")
        self.expect(",")
        start = self.expression()
        self.expect(",")
        return {"kind": "elapsed", "unit": unit.strip("'").lower(), "from": start, "to": self.expression()}


def _literal(type: str, text: str) -> Formula:
    return {"kind": "literal", "type": type, "text": text}
