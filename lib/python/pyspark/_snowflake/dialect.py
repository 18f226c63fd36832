"""Snowflake's tokens and its order of NULLs, under the grammar that keeps a query as it was written."""

from __future__ import annotations

from functools import reduce

from sqlglot import exp
from sqlglot.dialects.snowflake import Snowflake
from sqlglot.tokenizer_core import Token, TokenType

from pyspark import _analyser
from pyspark._text.dialect import VerbatimParser, parse_with
from pyspark.errors import refusal

_DIALECT = Snowflake()
_CLOCKS = (TokenType.CURRENT_DATE, TokenType.CURRENT_TIMESTAMP)


class _Parser(VerbatimParser):
    COLON_IS_VARIANT_EXTRACT = True
    # The others read Spark's worded forms, such as `trim(BOTH 'x' FROM s)`, whose arguments come in another order.
    FUNCTION_PARSERS = {
        name: VerbatimParser.FUNCTION_PARSERS[name] for name in ("CAST", "TRY_CAST", "EXTRACT", "POSITION")
    }

    def _parse_expression(self) -> exp.Expr | None:
        """Notes the text, which is the name of a column that has no other."""
        first = self._curr
        parsed = super()._parse_expression()
        if parsed:
            parsed.meta["text"] = self.sql[first.start : self._prev.end + 1]
        return parsed

    def _like_several(self, name: str, this: exp.Expr, quantifier: str, is_negated: bool) -> exp.Expr:
        """The caller negates the whole, and NOT LIKE ANY is NOT (LIKE ALL)."""
        combine = exp.And if (quantifier == "all") != is_negated else exp.Or
        patterns = self._parse_wrapped_csv(self._parse_bitwise)
        tests: list[exp.Expr] = [exp.Anonymous(this=name, expressions=[this.copy(), one]) for one in patterns]
        return reduce(lambda a, b: combine(this=a, expression=b), tests)


def _tokenize(text: str) -> list[Token]:
    tokens = _DIALECT.tokenize(text)
    for token in tokens:
        if token.token_type in _CLOCKS:
            token.token_type = TokenType.VAR
        # The parser would drop the mark of `b.id(+)`, and make the join an inner one.
        if token.token_type == TokenType.JOIN_MARKER:
            error = refusal("(+) in Snowflake SQL", "Use LEFT JOIN.")
            raise _analyser.locate(error, _analyser.position(text, token.start, token.end + 1))
    return tokens


def parse(text: str) -> exp.Expr:
    __tracebackhide__ = True
    parser = _Parser(dialect=_DIALECT, error_message_context=len(text))
    return parse_with(parser, _Parser._parse_statement, lambda: _tokenize(text), text)
