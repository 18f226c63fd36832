from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping
from copy import copy, deepcopy
from typing import Annotated, Any, ClassVar, Self

from viewproof.stand_ins.pydantic import _validators
from viewproof.stand_ins.pydantic._conform import conform
from viewproof.stand_ins.pydantic._declaration import ModelMetaclass, annotation_of
from viewproof.stand_ins.pydantic._errors import Fault, Unsupported, ValidationError, invalid, under
from viewproof.stand_ins.pydantic._fields import FieldInfo
from viewproof.stand_ins.pydantic._validators import AfterValidator, BeforeValidator, ValidationInfo


class BaseModel(metaclass=ModelMetaclass):
    model_config: ClassVar[dict[str, Any]]
    model_fields: ClassVar[dict[str, FieldInfo]]
    model_fields_set: set[str]
    model_extra: dict[str, Any] | None

    def __init__(self, /, **data: Any) -> None:
        __tracebackhide__ = True
        self._fill(data)

    @classmethod
    def model_validate(cls, obj: Any) -> Self:
        __tracebackhide__ = True
        return obj if isinstance(obj, cls) else cls.__new__(cls)._fill(obj)

    @classmethod
    def model_construct(cls, **data: Any) -> Self:
        model = cls.__new__(cls)
        defaults = {name: each.get_default() for name, each in cls.model_fields.items() if not each.is_required()}
        extra = {name: data.pop(name) for name in data.keys() - cls.model_fields.keys()}
        model._store(defaults | data, set(data), extra)
        return model

    def model_post_init(self, context: None, /) -> None:
        """For a subclass to finish its work, before the checks of the whole model."""

    def model_copy(self, *, update: Mapping[str, Any] | None = None, deep: bool = False) -> Self:
        model = deepcopy(self) if deep else copy(self)
        vars(model).update(model_extra=copy(self.model_extra), model_fields_set={*self.model_fields_set})
        for name, value in (update or {}).items():
            model._assign(name, value)
        return model

    def model_dump(
        self,
        *,
        include: Collection[str] | None = None,
        exclude: Collection[str] = (),
        by_alias: bool = False,
        exclude_none: bool = False,
        exclude_unset: bool = False,
        **others: Any,
    ) -> dict[str, Any]:
        if others or isinstance(include, Mapping) or isinstance(exclude, Mapping):
            raise Unsupported(f"model_dump with {', '.join(others) or 'a nested selection'}")
        options = {"by_alias": by_alias, "exclude_none": exclude_none, "exclude_unset": exclude_unset}
        dumped = {}
        for name, value in self:
            field = self.model_fields.get(name, FieldInfo())
            is_skipped = (exclude_none and value is None) or (exclude_unset and name not in self.model_fields_set)
            if not (field.exclude or is_skipped or name in exclude) and (include is None or name in include):
                dumped[(field.alias if by_alias else None) or name] = _dump(value, options)
        return dumped

    def _fill(self, data: Any) -> Self:
        __tracebackhide__ = True
        try:
            for check in reversed(self._checks("before")):
                data = _validators.run(check, data, ValidationInfo(self.model_config, {}))
            if not isinstance(data, Mapping):
                raise invalid(
                    "model_type", f"Input should be a valid dictionary or instance of {type(self).__name__}", data
                )
            self._read(data)
            self._check_whole()
        except ValidationError as error:
            raise ValidationError(error.errors(), type(self).__name__) from error.__cause__
        return self

    def _read(self, data: Mapping[str, Any]) -> None:
        config, rest = self.model_config, dict(data)
        values: dict[str, Any] = {}
        given: set[str] = set()
        faults: list[Fault] = []
        for name, field in self.model_fields.items():
            spellings = [field.alias or name, *([name] if config.get("populate_by_name") else [])]
            key = next((spelling for spelling in spellings if spelling in rest), None)
            checks_default = (
                config.get("validate_default") if field.validate_default is None else field.validate_default
            )
            try:
                if key is not None:
                    given.add(name)
                    values[name] = self._conform(name, rest.pop(key), values)
                elif field.is_required():
                    raise invalid("missing", "Field required", data)
                else:
                    default = field.get_default()
                    values[name] = self._conform(name, default, values) if checks_default else default
            except ValidationError as error:
                faults += under(key or spellings[0], error)
        for key, value in rest.items() if config.get("extra") == "forbid" else ():
            faults += under(key, invalid("extra_forbidden", "Extra inputs are not permitted", value))
        if faults:
            raise ValidationError(faults)
        self._store(values, given, rest)

    def _store(self, values: dict[str, Any], given: set[str], rest: dict[str, Any]) -> None:
        private = {name: each.get_default() for name, each in type(self)._private_attributes.items()}
        extra = rest if self.model_config.get("extra") == "allow" else None
        vars(self).update({name: value for name, value in private.items() if value is not ...})
        vars(self).update(values, model_fields_set={*given, *(extra or ())}, model_extra=extra)
        self.model_post_init(None)

    def _conform(self, name: str, value: Any, earlier: dict[str, Any]) -> Any:
        cls = type(self)
        checks = [
            (BeforeValidator if each.mode == "before" else AfterValidator)(getattr(cls, method))
            for method, each in cls._validators.items()
            if name in each.fields or "*" in each.fields
        ]
        annotation: Any = Annotated[annotation_of(cls, name), FieldInfo(limits=self.model_fields[name].limits), *checks]
        return conform(value, annotation, ValidationInfo(self.model_config, earlier, name))

    def _checks(self, mode: str) -> list[Any]:
        cls = type(self)
        return [getattr(cls, name) for name, each in cls._validators.items() if each.mode == mode and not each.fields]

    def _check_whole(self) -> None:
        for check in self._checks("after"):
            _validators.run(check, self, ValidationInfo(self.model_config, {}))

    def _assign(self, name: str, value: Any) -> None:
        if name not in self.model_fields and self.model_extra is None:
            raise ValueError(f'"{type(self).__name__}" object has no field "{name}"')
        (vars(self) if name in self.model_fields or self.model_extra is None else self.model_extra)[name] = value
        self.model_fields_set.add(name)

    def __setattr__(self, name: str, value: Any) -> None:
        __tracebackhide__ = True
        is_field = name in self.model_fields
        if name.startswith("_") or (not is_field and hasattr(type(self), name)):
            return object.__setattr__(self, name, value)
        is_checked = is_field and self.model_config.get("validate_assignment")
        try:
            if self.model_config.get("frozen"):
                raise invalid("frozen_instance", "Instance is frozen", value)
            value = self._conform(name, value, dict(self)) if is_checked else value
        except ValidationError as error:
            raise ValidationError(list(under(name, error)), type(self).__name__) from error.__cause__
        self._assign(name, value)
        return self._check_whole() if is_checked else None

    def __getattr__(self, name: str) -> Any:
        __tracebackhide__ = True
        extra = vars(self).get("model_extra") or {}
        if name in extra:
            return extra[name]
        if name.startswith("model_dump_") or name == "model_json_schema":
            raise Unsupported(name)
        # Raises the usual error, or that of a property which failed.
        return object.__getattribute__(self, name)

    def __iter__(self) -> Iterator[tuple[str, Any]]:
        yield from ((name, vars(self)[name]) for name in self.model_fields if name in vars(self))
        yield from (self.model_extra or {}).items()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, BaseModel) and type(other) is type(self) and list(self) == list(other)

    def __hash__(self) -> int:
        if not self.model_config.get("frozen"):
            raise TypeError(f"unhashable type: '{type(self).__name__}'")
        return hash(tuple(self))

    def __repr__(self) -> str:
        shown = (f"{name}={value!r}" for name, value in self if self.model_fields.get(name, FieldInfo()).repr)
        return f"{type(self).__name__}({', '.join(shown)})"


def _dump(value: Any, options: dict[str, Any]) -> Any:
    if isinstance(value, BaseModel):
        return value.model_dump(**options)
    if type(value) is dict:
        return {key: _dump(item, options) for key, item in value.items()}
    return type(value)(_dump(item, options) for item in value) if type(value) in (list, tuple) else value
