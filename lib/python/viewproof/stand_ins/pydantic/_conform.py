"""Makes a value fit an annotation, or says why it cannot."""

from collections import abc
from decimal import Decimal
from enum import Enum
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, TypeVar, Union, get_args, get_origin, is_typeddict

from viewproof.stand_ins.pydantic import _validators
from viewproof.stand_ins.pydantic._errors import Fault, Unsupported, ValidationError, invalid, under
from viewproof.stand_ins.pydantic._fields import FieldInfo, check_limits
from viewproof.stand_ins.pydantic._scalars import CONVERSIONS
from viewproof.stand_ins.pydantic._validators import AfterValidator, BeforeValidator, ValidationInfo

_COLLECTIONS = (list, tuple, set, frozenset, abc.Sequence)
# pydantic converts other values to these, by rules that are not here.
_CONVERTED_ELSEWHERE = {"datetime.time", "datetime.timedelta", "uuid.UUID", "re.Pattern"}


def conform(value: Any, annotation: Any, info: ValidationInfo) -> Any:
    origin, arguments = get_origin(annotation) or annotation, get_args(annotation)
    if annotation in (Any, object) or isinstance(annotation, TypeVar):
        return value
    if origin is Annotated:
        return _annotated(value, arguments[0], arguments[1:], info)
    if origin in (Union, UnionType):
        return _union(value, arguments, info)
    if origin is Literal:
        return _choice(value, [(each, each) for each in arguments], "literal_error")
    if origin in _COLLECTIONS:
        return _collection(value, origin, arguments, info)
    if origin in (dict, abc.Mapping):
        return _mapping(value, arguments or (Any, Any), info)
    if origin in CONVERSIONS:
        is_number = isinstance(value, int | float | Decimal) and not isinstance(value, bool)
        if origin is str and is_number and info.config.get("coerce_numbers_to_str"):
            return str(value)
        return value if type(value) is origin else CONVERSIONS[origin](value)
    if not isinstance(origin, type) or is_typeddict(origin):
        raise Unsupported(f"validation of {annotation}")
    if issubclass(origin, Enum):
        member = _choice(value.value if isinstance(value, origin) else value, [(e.value, e) for e in origin], "enum")
        return member.value if info.config.get("use_enum_values") else member
    if hasattr(origin, "model_validate"):
        return origin.model_validate(value)
    is_converted = f"{origin.__module__}.{origin.__name__}" in _CONVERTED_ELSEWHERE or hasattr(origin, "__match_args__")
    if is_converted and not isinstance(value, origin | NoneType):
        raise Unsupported(f"conversion of {type(value).__name__} to {origin.__name__}")
    return _instance(value, origin)


def _instance(value: Any, cls: type) -> Any:
    if isinstance(value, cls):
        return value
    if cls is abc.Callable:  # type: ignore[comparison-overlap]
        raise invalid("callable_type", "Input should be callable", value)
    raise invalid("is_instance_of", f"Input should be an instance of {cls.__name__}", value)


def _annotated(value: Any, base: Any, marks: tuple[Any, ...], info: ValidationInfo) -> Any:
    """Each mark wraps those before it."""
    if not marks:
        return conform(value, base, info)
    mark = marks[-1]
    if mark is _validators.SkipValidation:
        return value
    if mark is _validators.InstanceOf:
        return _instance(value, get_origin(base) or base)
    if isinstance(mark, BeforeValidator):
        value = _validators.run(mark.func, value, info)
    value = _annotated(value, base, marks[:-1], info)
    if isinstance(mark, FieldInfo):
        check_limits(value, mark.limits)
    return _validators.run(mark.func, value, info) if isinstance(mark, AfterValidator) else value


def _union(value: Any, members: tuple[Any, ...], info: ValidationInfo) -> Any:
    """The first member that takes the value as it is, or else the first that can convert it."""
    if value is None and NoneType in members:
        return None
    members = tuple(member for member in members if member is not NoneType)
    if len(members) == 1:
        return conform(value, members[0], info)
    results: list[Any] = []
    faults: list[Fault] = []
    refusals: list[Unsupported] = []
    for member in members:
        try:
            results.append(conform(value, member, info))
        except ValidationError as error:
            faults += under(getattr(member, "__name__", str(member)), error)
        except Unsupported as refusal:
            refusals.append(refusal)
    for result in results:
        if _is_unchanged(value, result):
            return result
    if refusals or not results:
        raise refusals[0] if refusals else ValidationError(faults)
    # An int is a float even by the strict rules, which come first.
    return next((result for result in results if type(value) is int and type(result) is float), results[0])


def _is_unchanged(before: Any, after: Any) -> bool:
    if before is after or type(before) is not type(after):
        return before is after
    if isinstance(before, dict):
        return _is_unchanged(list(before.items()), list(after.items()))
    return not isinstance(before, list | tuple) or all(map(_is_unchanged, before, after))


def _choice(value: Any, choices: list[tuple[Any, Any]], kind: str) -> Any:
    for spelling, choice in choices:
        if isinstance(value, type(spelling)) and value == spelling:
            return choice
    *others, last = (repr(spelling) for spelling, _ in choices)
    raise invalid(kind, f"Input should be {', '.join(others)}{' or ' if others else ''}{last}", value)


def _collection(value: Any, origin: Any, arguments: tuple[Any, ...], info: ValidationInfo) -> Any:
    name = "list" if origin is abc.Sequence else origin.__name__
    if isinstance(value, str | bytes | abc.Mapping) or not isinstance(value, abc.Iterable):
        raise invalid(f"{name}_type", f"Input should be a valid {name}", value)
    items = list(value)
    is_fixed = origin is tuple and bool(arguments) and arguments[-1] is not ...
    if is_fixed:
        check_limits(tuple(items), {"min_length": len(arguments), "max_length": len(arguments)})
    types = arguments if is_fixed else [arguments[0] if arguments else Any] * len(items)
    conformed = _each(zip(range(len(items)), items, types, strict=True), info)
    return (tuple if isinstance(value, tuple) else list)(conformed) if origin is abc.Sequence else origin(conformed)


def _mapping(value: Any, arguments: tuple[Any, ...], info: ValidationInfo) -> dict[Any, Any]:
    if not isinstance(value, abc.Mapping):
        raise invalid("dict_type", "Input should be a valid dictionary", value)
    keys = _each(((key, key, arguments[0]) for key in value), info)
    return dict(zip(keys, _each(((key, item, arguments[1]) for key, item in value.items()), info), strict=True))


def _each(entries: abc.Iterable[tuple[Any, Any, Any]], info: ValidationInfo) -> list[Any]:
    results: list[Any] = []
    faults: list[Fault] = []
    for place, value, annotation in entries:
        try:
            results.append(conform(value, annotation, info))
        except ValidationError as error:
            faults += under(place, error)
    if faults:
        raise ValidationError(faults)
    return results
