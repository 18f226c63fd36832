"""Snowflake's tokens and its order of NULLs, under the grammar that keeps a query as it was written."""

from __future__ import annotations

from sqlglot import exp
from sqlglot.dialects.snowflake import Snowflake
from sqlglot.tokenizer_core import Token, TokenType

from pyspark._text.dialect import VerbatimParser, parse_with

_DIALECT = Snowflake()
_CLOCKS = (TokenType.CURRENT_DATE, TokenType.CURRENT_TIMESTAMP)


class _Parser(VerbatimParser):
    COLON_IS_VARIANT_EXTRACT = True

    def _parse_expression(self) -> exp.Expr | None:
        """Notes the text, which is the name of a column that has no other."""
        first = self._curr
        parsed = super()._parse_expression()
        if parsed:
            parsed.meta["text"] = self.sql[first.start : self._prev.end + 1]
        return parsed


def _tokenize(text: str) -> list[Token]:
    tokens = _DIALECT.tokenize(text)
    for token in tokens:
        if token.token_type in _CLOCKS:
            token.token_type = TokenType.VAR
    return tokens


def parse(text: str) -> exp.Expr:
    __tracebackhide__ = True
    parser = _Parser(dialect=_DIALECT, error_message_context=len(text))
    return parse_with(parser, _Parser._parse_statement, lambda: _tokenize(text), text)
