"""The decorators of pydantic 1, which pydantic 2 still runs."""

import inspect
from collections.abc import Callable
from typing import Any

from viewproof.stand_ins.pydantic._errors import Unsupported
from viewproof.stand_ins.pydantic._validators import ValidationInfo, Validator

Decorator = Callable[[Any], Validator]


def validator(
    *fields: str, pre: bool = False, always: bool = False, check_fields: bool = True, **others: Any
) -> Decorator:
    for option in others.keys() - {"allow_reuse"}:
        raise Unsupported(f"validator({option}=...)")

    def declare(method: Any) -> Validator:
        function = getattr(method, "__func__", method)
        takes_values = bool({"values", "kwargs"} & inspect.signature(function).parameters.keys())

        def check(cls: type, value: Any, info: ValidationInfo) -> Any:
            return function(cls, value, values=info.data) if takes_values else function(cls, value)

        return Validator(classmethod(check), "before" if pre else "after", fields, check_fields, always)

    return declare


def root_validator(*, pre: bool = False, skip_on_failure: bool = False, allow_reuse: bool = False) -> Decorator:
    def declare(method: Any) -> Validator:
        function = getattr(method, "__func__", method)

        def check(model: Any) -> None:
            vars(model).update(function(type(model), dict(model)))

        return Validator(classmethod(function), "before", ()) if pre else Validator(check, "after", ())

    return declare
