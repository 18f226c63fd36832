"""Classes whose annotations are their constructor. Unlike a dataclass, one checks its arguments and costs nothing to define."""

import collections.abc
from types import NoneType, UnionType
from typing import Any, ClassVar, Literal, NamedTuple, Union, dataclass_transform, get_args, get_origin

from viewproof.failures import UserError
from viewproof.places import place_of_caller
from viewproof.suggest import offer
from viewproof.tables import kind_of

_REQUIRED = object()


class ParameterError(UserError, TypeError):
    def __init__(self, message: str, keyword: str | None = None) -> None:
        super().__init__(message, keyword=keyword)


class _Parameter(NamedTuple):
    annotation: Any
    default: object
    is_positional: bool


@dataclass_transform()
class Record:
    _parameters: ClassVar[dict[str, _Parameter]] = {}
    _own_parameters: ClassVar[dict[str, _Parameter]]

    def __init_subclass__(cls, kw_only: bool = False) -> None:
        cls._own_parameters = {
            name: _Parameter(annotation, vars(cls).get(name, _REQUIRED), not kw_only)
            for name, annotation in vars(cls).get("__annotations__", {}).items()
            if get_origin(annotation) is not ClassVar
        }
        # Each class's own alone, so that with two bases neither undoes what the other has overridden.
        inherited = [vars(base).get("_own_parameters", {}) for base in reversed(cls.__mro__)]
        cls._parameters = {name: parameter for parameters in inherited for name, parameter in parameters.items()}

    def __init__(self, *positional: object, **given: object) -> None:
        title = type(self).__name__
        names = [name for name, parameter in self._parameters.items() if parameter.is_positional]
        if len(positional) > len(names):
            raise ParameterError(f"{title} takes {len(names)} arguments by position. Pass the others by name.")
        for name, value in zip(names, positional, strict=False):
            if name in given:
                raise ParameterError(f'{title} is given "{name}" twice. Remove one.', name)
            given[name] = value
        for name in given:
            if name not in self._parameters:
                remedy = offer(name, self._parameters, "Its parameters")
                raise ParameterError(f'{title} has no parameter "{name}". {remedy}', name)

        for name, (annotation, default, _) in self._parameters.items():
            value = given.get(name, default)
            if value is _REQUIRED:
                raise ParameterError(f'{title} needs "{name}". Pass {_spell(annotation)}.')
            if value is None and default is not _REQUIRED:
                value = default
            elif not _fits(value, annotation):
                raise ParameterError(f'{title} has {_misfit(value)} as "{name}". Pass {_spell(annotation)}.', name)
            setattr(self, name, value)
        self.__post_init__()

    def __post_init__(self) -> None:
        """Checks and completes what the annotations cannot."""

    def _arguments(self) -> dict[str, object]:
        """Those that differ from their defaults."""
        values = ((name, getattr(self, name), default) for name, (_, default, _) in self._parameters.items())
        return {name: value for name, value, default in values if value is not default}

    def __repr__(self) -> str:
        return f"{type(self).__name__}({', '.join(f'{name}={value!r}' for name, value in self._arguments().items())})"

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and all(getattr(self, n) == getattr(other, n) for n in self._parameters)

    def __hash__(self) -> int:
        return hash(type(self))


class PlacedRecord(Record):
    """One that knows the line on which the project made it, for faults that are found later."""

    def __init__(self, *positional: object, **given: object) -> None:
        self._location = place_of_caller()
        super().__init__(*positional, **given)


def _fits(value: Any, annotation: Any) -> bool:
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin in (UnionType, Union):
        return any(_fits(value, argument) for argument in arguments)
    if origin is Literal:
        return value in arguments
    if origin is collections.abc.Sequence:
        return isinstance(value, list | tuple) and all(_fits(item, arguments[0]) for item in value)
    if origin is collections.abc.Mapping:
        return isinstance(value, origin) and all(_fits(item, arguments[1]) for item in value.values())
    return annotation is Any or isinstance(value, origin or annotation)


def _misfit(value: object) -> str:
    if isinstance(value, str | int | float):
        return repr(value)
    if isinstance(value, list | tuple) and value:
        return f"a list that holds {' and '.join(dict.fromkeys(map(kind_of, value)))}"
    return kind_of(value)


def _spell(annotation: Any) -> str:
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin in (UnionType, Union):
        return " or ".join(_spell(argument) for argument in arguments if argument is not NoneType)
    if origin is Literal:
        return f"one of {', '.join(map(repr, arguments))}"
    if origin is collections.abc.Sequence:
        return f"a list in which each is {_spell(arguments[0])}"
    if origin is collections.abc.Mapping:
        return f"a dict in which each value is {_spell(arguments[1])}"
    name = "function" if origin is collections.abc.Callable else "value" if annotation is Any else annotation.__name__
    return f"{'an' if name[0].lower() in 'aeiou' else 'a'} {name}"
