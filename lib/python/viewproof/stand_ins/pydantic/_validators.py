"""The checks that a model's author writes."""

import inspect
from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Annotated, Any, NamedTuple, TypeVar

from viewproof.failures import UserError
from viewproof.stand_ins.pydantic._errors import Unsupported, ValidationError, invalid


class ValidationInfo(NamedTuple):
    config: dict[str, Any]
    data: dict[str, Any]
    field_name: str | None = None


@dataclass(frozen=True)
class BeforeValidator:
    func: Callable[..., Any]


@dataclass(frozen=True)
class AfterValidator:
    func: Callable[..., Any]


if TYPE_CHECKING:
    _Type = TypeVar("_Type")
    InstanceOf = Annotated[_Type, ...]
    SkipValidation = Annotated[_Type, ...]
else:

    class _Marker:
        def __class_getitem__(cls, annotation):
            return Annotated[annotation, cls]

    class InstanceOf(_Marker):
        pass

    class SkipValidation(_Marker):
        pass


@dataclass
class Validator:
    """Stays on the class, and gives way to its method. `fields` is empty for a check of the whole model."""

    method: Any
    mode: str
    fields: tuple[str, ...]
    checks_fields: bool = True
    checks_defaults: bool = False

    def __get__(self, instance: object, owner: type) -> Any:
        return self.method.__get__(instance, owner)


def field_validator(*fields: str, mode: str = "after", check_fields: bool = True) -> Callable[[Any], Any]:
    if not fields or not all(isinstance(name, str) for name in fields):
        raise UserError('field_validator needs the names of fields. Write it as @field_validator("name").')
    return _declare(mode, fields, check_fields)


def model_validator(*, mode: str) -> Callable[[Any], Any]:
    return _declare(mode, ())


def _declare(mode: str, fields: tuple[str, ...], checks_fields: bool = True) -> Callable[[Any], Validator]:
    if mode not in ("before", "after"):
        raise Unsupported(f'validator with mode="{mode}"')

    def declare(method: Any) -> Validator:
        if inspect.isfunction(method):
            first = next(iter(inspect.signature(method).parameters), None)
            takes_instance = mode == "after" and not fields
            method = classmethod(method) if first == "cls" else method if takes_instance else staticmethod(method)
        return Validator(method, mode, fields, checks_fields)

    return declare


def run(function: Callable[..., Any], value: Any, info: ValidationInfo) -> Any:
    """Any other exception is a fault of the validator, and not of the value."""
    try:
        return function(value, info) if _takes_info(function) else function(value)
    except ValidationError:
        raise
    except ValueError as error:
        raise invalid("value_error", f"Value error, {error}", value) from error
    except AssertionError as error:
        raise invalid("assertion_error", f"Assertion failed, {error}", value) from error


def _takes_info(function: Callable[..., Any]) -> bool:
    if not inspect.isfunction(function) and not inspect.ismethod(function):
        return False
    parameters = inspect.signature(function).parameters.values()
    return sum(each.default is each.empty and each.kind <= each.POSITIONAL_OR_KEYWORD for each in parameters) > 1
