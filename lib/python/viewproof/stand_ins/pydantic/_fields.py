"""What a field declares besides its type."""

import operator
import re
from collections.abc import Callable
from copy import deepcopy
from dataclasses import dataclass, field
from typing import Any

from viewproof.stand_ins.pydantic._errors import Unsupported, invalid

_BOUNDS = {
    "gt": (operator.gt, "greater than", "greater_than"),
    "ge": (operator.ge, "greater than or equal to", "greater_than_equal"),
    "lt": (operator.lt, "less than", "less_than"),
    "le": (operator.le, "less than or equal to", "less_than_equal"),
}
_LENGTHS = {"min_length": (operator.ge, "at least", "too_short"), "max_length": (operator.le, "at most", "too_long")}
_LIMITS = {*_BOUNDS, *_LENGTHS, "pattern", "path_type"}
_ONLY_DESCRIBE = {"title", "examples", "json_schema_extra", "deprecated"}


@dataclass
class FieldInfo:
    default: Any = ...
    default_factory: Callable[[], Any] | None = None
    alias: str | None = None
    description: str | None = None
    exclude: bool = False
    repr: bool = True
    validate_default: bool | None = None
    limits: dict[str, Any] = field(default_factory=dict)
    annotation: Any = Any

    def is_required(self) -> bool:
        return self.default is ... and self.default_factory is None

    def get_default(self) -> Any:
        if self.default_factory:
            return self.default_factory()
        return deepcopy(self.default) if self.default.__hash__ is None else self.default


def Field(default: Any = ..., **options: Any) -> Any:
    __tracebackhide__ = True
    limits = {name: options.pop(name) for name in _LIMITS & options.keys()}
    for name in options.keys() - _ONLY_DESCRIBE - FieldInfo.__dataclass_fields__.keys():
        raise Unsupported(f"Field({name}=...)")
    kept = {name: value for name, value in options.items() if name not in _ONLY_DESCRIBE}
    return FieldInfo(default, limits={name: limit for name, limit in limits.items() if limit is not None}, **kept)


def PrivateAttr(default: Any = ..., *, default_factory: Callable[[], Any] | None = None) -> Any:
    return FieldInfo(default, default_factory)


def check_limits(value: Any, limits: dict[str, Any]) -> None:
    for name, limit in limits.items() if value is not None else ():
        if name in _BOUNDS:
            holds, words, kind = _BOUNDS[name]
            if not holds(value, limit):
                raise invalid(kind, f"Input should be {words} {limit}", value)
        elif name in _LENGTHS:
            _check_length(value, name, limit)
        elif name == "pattern" and not re.search(limit, value):
            raise invalid("string_pattern_mismatch", f"String should match pattern '{limit}'", value)
        elif name == "path_type" and not (value.is_file() if limit == "file" else value.is_dir()):
            raise invalid(f"path_not_{limit}", f"Path does not point to a {limit}", value)


def _check_length(value: Any, name: str, limit: int) -> None:
    holds, words, kind = _LENGTHS[name]
    if holds(len(value), limit):
        return
    plural = "" if limit == 1 else "s"
    if isinstance(value, str):
        raise invalid(f"string_{kind}", f"String should have {words} {limit} character{plural}", value)
    noun = "Dictionary" if isinstance(value, dict) else type(value).__name__.capitalize()
    raise invalid(kind, f"{noun} should have {words} {limit} item{plural} after validation, not {len(value)}", value)
