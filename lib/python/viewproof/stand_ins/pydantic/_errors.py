"""Failed validation. The types and short messages are pydantic's, because tests match on them."""

from collections.abc import Iterable
from typing import Any

from viewproof.failures import UserError

Fault = dict[str, Any]


class Unsupported(UserError, ImportError):
    def __init__(self, what: str) -> None:
        super().__init__(f"pydantic's {what} cannot run here. docs/scripts.md lists what can.")


class ValidationError(UserError, ValueError):
    def __init__(self, faults: list[Fault], title: str = "") -> None:
        lines = [f"{len(faults)} validation error{'' if len(faults) == 1 else 's'} for {title}"]
        for fault in faults:
            lines += [".".join(map(str, fault["loc"]))] if fault["loc"] else []
            lines.append(f"  {fault['msg']} [type={fault['type']}, input_type={type(fault['input']).__name__}]")
        super().__init__("\n".join(lines))
        self.title = title
        self._faults = faults

    def errors(self) -> list[Fault]:
        return list(self._faults)

    def error_count(self) -> int:
        return len(self._faults)


def invalid(kind: str, message: str, value: object) -> ValidationError:
    return ValidationError([{"type": kind, "loc": (), "msg": message, "input": value}])


def under(place: str | int, error: ValidationError) -> Iterable[Fault]:
    return ({**fault, "loc": (place, *fault["loc"])} for fault in error.errors())
