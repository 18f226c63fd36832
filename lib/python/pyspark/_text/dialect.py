"""sqlglot's Spark dialect, changed to keep a query as it was written.

The stock one rewrites calls into a form common to all dialects, which merges functions that differ (`size` and
`array_size`) and translates date patterns. Here every call is `Anonymous`, and types and intervals stay text.
"""

import re
from collections.abc import Callable
from typing import Any

from sqlglot import exp
from sqlglot.dialects.spark import Spark
from sqlglot.errors import ParseError, TokenError
from sqlglot.parsers.spark import SparkParser
from sqlglot.tokenizer_core import Token, TokenType

from pyspark import _analyser
from pyspark.errors import ParseException, PySparkException, refusal

_UNITS = {"YEAR", "MONTH", "WEEK", "DAY", "HOUR", "MINUTE", "SECOND", "MILLISECOND", "MICROSECOND"}
_LITERAL_TYPES = {"DATE", "TIMESTAMP", "TIMESTAMP_LTZ", "TIMESTAMP_NTZ"}
_CLOSERS = {TokenType.L_PAREN: TokenType.R_PAREN, TokenType.LT: TokenType.GT}


def _call(name: str, *args: exp.Expr | None) -> exp.Expr:
    return exp.Anonymous(this=name, expressions=[arg for arg in args if arg is not None])


class VerbatimParser(SparkParser):
    FUNCTIONS = {}
    FUNCTION_PARSERS = {
        "CAST": lambda self: self._parse_cast_to(exp.Cast),
        "TRY_CAST": lambda self: self._parse_cast_to(exp.TryCast),
        "EXTRACT": lambda self: self._parse_extract_from(),
        "OVERLAY": lambda self: self._parse_worded("overlay", "PLACING", "FROM", "FOR"),
        "POSITION": lambda self: self._parse_worded("position", "IN"),
        "SUBSTR": lambda self: self._parse_worded("substr", "FROM", "FOR"),
        "SUBSTRING": lambda self: self._parse_worded("substring", "FROM", "FOR"),
        "TRIM": lambda self: self._parse_trim_from(),
    }
    NO_PAREN_FUNCTION_PARSERS = {"CASE": SparkParser.NO_PAREN_FUNCTION_PARSERS["CASE"]}
    NO_PAREN_FUNCTIONS = {}
    ARRAY_CONSTRUCTORS = {}
    SUBQUERY_PREDICATES = {TokenType.EXISTS: exp.Exists}
    TERM = {TokenType.PLUS: exp.Add, TokenType.DASH: exp.Sub, TokenType.DPIPE: exp.DPipe}
    RANGE_PARSERS = {
        **SparkParser.RANGE_PARSERS,
        TokenType.LIKE: lambda self, this: self._parse_like("like", this),
        TokenType.ILIKE: lambda self, this: self._parse_like("ilike", this),
    }
    UNARY_PARSERS = {**SparkParser.UNARY_PARSERS, TokenType.PLUS: lambda self: exp.Pos(this=self._parse_unary())}
    ADD_JOIN_ON_TRUE = False
    NORMALIZE_DECIMAL_LITERALS = False

    def build_cast(self, strict: bool, **kwargs: Any) -> exp.Expr:
        return exp.Cast(**kwargs)

    def _parse_bitwise(self) -> exp.Expr | None:
        """In Spark & binds tighter than ^, and ^ than |."""

        def chain(token: TokenType, operand: Callable[[], exp.Expr | None]) -> exp.Expr | None:
            this = operand()
            while self._match(token):
                this = self.expression(self.BITWISE[token](this=this, expression=operand()))
            return this

        return chain(TokenType.PIPE, lambda: chain(TokenType.CARET, lambda: chain(TokenType.AMP, self._parse_term)))

    def _parse_type(self, parse_interval: bool = True, fallback_to_identifier: bool = False) -> exp.Expr | None:
        first = self._curr
        if first.token_type == TokenType.INTERVAL and (text := self._read_interval()):
            return self._parse_column_ops(exp.Interval(this=text).update_positions(first))
        is_typed = first.token_type != TokenType.STRING and first.text.upper() in _LITERAL_TYPES
        if is_typed and self._next.token_type == TokenType.STRING:
            self._advance(2)
            typed = exp.Introducer(this=first.text.lower(), expression=self._prev.text)
            return self._parse_column_ops(typed.update_positions(self._prev))
        return self._parse_id_var() if fallback_to_identifier else self._parse_column()

    def _read_interval(self) -> str:
        start = self._index
        self._advance()
        while True:
            before = self._index
            self._match_set((TokenType.DASH, TokenType.PLUS))
            self._match(TokenType.DOT)
            is_amount = self._match_set((TokenType.NUMBER, TokenType.STRING))
            if is_amount and self._curr.text.upper().removesuffix("S") in _UNITS:
                self._advance(3 if self._next.text.upper() == "TO" else 1)
                continue
            is_all_in_quotes = is_amount and before == start + 1 and self._prev.token_type == TokenType.STRING
            if not is_all_in_quotes:
                self._retreat(before)
            break
        if self._index == start + 1:
            self._retreat(start)
            return ""
        return self.sql[self._tokens[start + 1].start : self._prev.end + 1]

    def _parse_types(self, *args: Any, **kwargs: Any) -> exp.Expr | None:
        return self._read_type() if self._prev.token_type == TokenType.DCOLON else None

    def _read_type(self) -> exp.Expr:
        first = self._curr
        self._advance()
        if first.token_type == TokenType.INTERVAL and self._curr.text.upper() in _UNITS:
            self._advance(3 if self._next.text.upper() == "TO" else 1)
        opener = self._curr.token_type
        if opener == TokenType.L_PAREN or (opener == TokenType.LT and first.text.upper() in ("ARRAY", "MAP", "STRUCT")):
            depth = 0
            while self._curr:
                depth += (self._curr.token_type == opener) - (self._curr.token_type == _CLOSERS[opener])
                self._advance()
                if depth == 0:
                    break
        text = first.text if self._prev is first else self.sql[first.start : self._prev.end + 1]
        return exp.DataType(this=exp.DType.USERDEFINED, kind=text).update_positions(first)

    def _parse_cast_to(self, kind: type[exp.Cast]) -> exp.Expr:
        value = self._parse_disjunction()
        if not self._match(TokenType.ALIAS):
            self.raise_error("Expected AS")
        return self.expression(kind(this=value, to=self._read_type()))

    def _parse_extract_from(self) -> exp.Expr:
        field = exp.Literal.string(self._curr.text)
        self._advance()
        if not self._match_set((TokenType.FROM, TokenType.COMMA)):
            self.raise_error("Expected FROM")
        return _call("extract", field, self._parse_bitwise())

    def _parse_worded(self, name: str, *words: str) -> exp.Expr:
        """A call whose arguments may be set apart by words, as in `substring(s FROM 2 FOR 3)`."""
        args = [self._parse_bitwise()]
        while self._match(TokenType.COMMA) or self._match_texts(words):
            args.append(self._parse_bitwise())
        return _call(name, *args)

    def _parse_trim_from(self) -> exp.Expr:
        side = self._prev.text.upper() if self._match_texts(("BOTH", "LEADING", "TRAILING")) else "BOTH"
        first = self._parse_bitwise()
        second = self._parse_bitwise() if self._match_set((TokenType.FROM, TokenType.COMMA)) else None
        return _call({"BOTH": "trim", "LEADING": "ltrim", "TRAILING": "rtrim"}[side], first, second)

    def _parse_like(self, name: str, this: exp.Expr) -> exp.Expr:
        is_negated = self._tokens[self._index - 2].token_type == TokenType.NOT
        if not self._match_texts(("ANY", "SOME", "ALL")):
            pattern = self._parse_bitwise()
            return _call(name, this, pattern, self._parse_string() if self._match(TokenType.ESCAPE) else None)
        return self._like_several(name, this, "all" if self._prev.text.upper() == "ALL" else "any", is_negated)

    def _like_several(self, name: str, this: exp.Expr, quantifier: str, is_negated: bool) -> exp.Expr:
        operands = [this, *self._parse_wrapped_csv(self._parse_bitwise)]
        folded = (_call("lower", operand) if name == "ilike" else operand for operand in operands)
        return _call(f"{'not ' * is_negated}like {quantifier}", *folded)

    def _negate_range(self, this: exp.Expr | None = None) -> exp.Expr | None:
        is_negated = isinstance(this, exp.Anonymous) and this.name.startswith("not like ")
        return this if is_negated else super()._negate_range(this)


_DIALECT = Spark()
_DIALECT.NORMALIZE_NOT_NULL = False
_NEVER_AFTER_COMMA = (TokenType.FROM, TokenType.R_PAREN, TokenType.COMMA)


def _tokenize(text: str) -> list[Token]:
    tokens = _DIALECT.tokenize(text)
    for index, token in enumerate(tokens):
        following = [other.token_type for other in tokens[index + 1 : index + 3]]
        # Spark reserves none of these words. WINDOW starts a clause only in `WINDOW w AS`.
        is_window_clause = following[1:] == [TokenType.ALIAS] and following[0] != TokenType.DOT
        if token.text.upper().startswith("CURRENT_") or (token.token_type == TokenType.WINDOW and not is_window_clause):
            token.token_type = token.token_type if token.token_type in _QUOTED else TokenType.VAR
        if (
            token.token_type == TokenType.ALL
            and index
            and tokens[index - 1].token_type in (TokenType.COMMA, TokenType.L_PAREN)
        ):
            is_name = following[:1] != [] and following[0] not in (TokenType.VAR, TokenType.IDENTIFIER)
            token.token_type = TokenType.VAR if is_name else TokenType.ALL
        if token.token_type == TokenType.COMMA and (not following or following[0] in _NEVER_AFTER_COMMA):
            raise _syntax_error(text, token.start, token.end + 1, "Remove the comma.")
    return tokens


_QUOTED = (TokenType.STRING, TokenType.RAW_STRING, TokenType.IDENTIFIER)


def _syntax_error(text: str, start: int, end: int, remedy: str) -> PySparkException:
    place = f'at or near "{text[start:end]}"' if text[start:end].strip() else "at the end"
    error = ParseException(f"The SQL has a syntax error {place}. {remedy}", "PARSE_SYNTAX_ERROR")
    return _analyser.locate(error, _analyser.position(text, start, end))


def parse(text: str, as_expression: bool = False, start: int = 0) -> exp.Expr:
    __tracebackhide__ = True
    if variable := re.search(r"\$\{.+?\}", text):
        error = refusal(
            f"The variable {variable[0]}", "Spark replaces it with a setting, even in quotes. Use an f-string."
        )
        raise _analyser.locate(error, _analyser.position(text, *variable.span()))
    parser = VerbatimParser(dialect=_DIALECT, error_message_context=len(text))
    rule = VerbatimParser._parse_expression if as_expression else VerbatimParser._parse_statement
    return parse_with(parser, rule, lambda: [token for token in _tokenize(text) if token.start >= start], text)


def parse_with(
    parser: VerbatimParser, rule: Callable[[Any], exp.Expr | None], tokenize: Callable[[], list[Token]], text: str
) -> exp.Expr:
    __tracebackhide__ = True
    try:
        trees = [tree for tree in parser._parse(rule, tokenize(), text) if tree and tree.key != "semicolon"]
    except TokenError:
        raise _syntax_error(text, len(text), len(text), "Close the quote or the comment that is open.") from None
    except ParseError as error:
        if isinstance(error.__cause__, RecursionError):
            raise error.__cause__ from None
        [fault, *_] = error.errors
        at = len(fault["start_context"])
        expected = fault["description"].partition(" but got")[0].replace("Expecting", "Expected")
        remedy = f"{expected}." if expected.startswith("Expected") else "Check for a missing comma, bracket or operand."
        raise _syntax_error(text, at, at + len(fault["highlight"]), remedy) from None
    if len(trees) != 1:
        raise ParseException(f"The SQL holds {len(trees)} statements. Give it exactly one.", "PARSE_SYNTAX_ERROR")
    return trees[0]
