"""Reduces SQL to its tokens, so that its layout and comments do not count."""

import re

# Stands for a value that Python puts into the text.
HOLE = "\0"

_TOKEN = re.compile(
    r"""
      (?P<layout> [ \t\r\n]+
        | --[^\r\n\0{}\\]*(?![^\r\n])
        | /\*(?!\+)(?:(?!/\*|\*/)[^\0{}])*\*/ )
    # Dialects disagree on where each of these ends, and an open quote never does.
    | (?P<unclear> \$\$ | // | \# | \"\"\" | --[^\r\n]*\\(?![^\r\n]) )
    # A hint is no comment, and a comment that Python fills in may hold anything.
    | --[^\r\n]*
    | /\*(?:(?!/\*|\*/).)*\*/
    | [\d.]+[eE][-+]\w+
    # What touches a literal belongs to it, as in r'a' and 'it''s'.
    | (?: [\w.\0{}] | \$(?!\$) | '(?:[^'\\]|\\[^'])*' | "(?:[^"\\]|\\[^"])*" | `[^`]*` )+
    | (?P<open> ['"`] | /\* )
    | (?: (?!--|/\*|//) [-+*/<>=!|&^%~:] )+
    | .
    """,
    re.VERBOSE | re.DOTALL,
)


def sql_tokens(text: str) -> list[str] | None:
    """None if there is any doubt about what is inside a literal."""
    tokens = []
    for match in _TOKEN.finditer(text):
        if match["unclear"] or match["open"]:
            return None
        if not match["layout"]:
            tokens.append(match[0])
    return tokens


def is_closed(fragment: str) -> bool:
    """Whether the text after it would be read as it is without it: it leaves no quote or comment open."""
    return not re.search(r"""['"`]|--|/\*""", fragment) or (sql_tokens(f"{fragment} end") or [])[-1:] == ["end"]
