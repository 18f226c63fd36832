"""Reads a model's class body."""

import inspect
import re
import sys
from abc import ABCMeta
from dataclasses import replace
from typing import Annotated, Any, get_args, get_origin, get_type_hints

from viewproof.failures import UserError
from viewproof.stand_ins.pydantic._errors import Unsupported
from viewproof.stand_ins.pydantic._fields import FieldInfo
from viewproof.stand_ins.pydantic._validators import Validator

_SETTINGS = {
    *("arbitrary_types_allowed", "coerce_numbers_to_str", "defer_build", "extra", "frozen", "populate_by_name"),
    *("protected_namespaces", "title", "use_enum_values", "validate_assignment", "validate_default"),
}


class ModelMetaclass(ABCMeta):
    model_config: dict[str, Any]
    model_fields: dict[str, FieldInfo]
    _private_attributes: dict[str, FieldInfo]
    _validators: dict[str, Validator]
    _annotations: dict[str, Any]

    def __new__(mcs, name: str, bases: tuple[type, ...], body: dict[str, Any], **settings: Any) -> "ModelMetaclass":
        __tracebackhide__ = True
        old_style = {key: value for key, value in vars(body.get("Config", object)).items() if key[0] != "_"}
        config = {**_inherited(bases, "model_config"), **old_style, **body.get("model_config", {}), **settings}
        for setting in config.keys() - _SETTINGS:
            raise Unsupported(f"setting {setting}")

        declared = _take_declarations(name, body) if bases else {}
        private = {key: each for key, each in declared.items() if key.startswith("_")}
        own = {key: each for key, each in declared.items() if key not in private}
        validators = {key: value for key, value in body.items() if isinstance(value, Validator)}
        fields = _inherited(bases, "model_fields") | own
        for method, validator in validators.items():
            for field in {*validator.fields} - {"*", *fields} if validator.checks_fields else ():
                raise UserError(f'{name}.{method} checks "{field}", which is no field. Correct the name.')
            for field in fields.keys() & validator.fields if validator.checks_defaults else ():
                fields[field] = replace(fields[field], validate_default=True)
        body.update(
            model_config=config,
            model_fields=fields,
            _private_attributes=_inherited(bases, "_private_attributes") | private,
            _validators=_inherited(bases, "_validators") | validators,
            _annotations={},
            # For annotations written as text, which may name what a function defines.
            _scope={**sys._getframe(1).f_locals, **body},
        )
        return super().__new__(mcs, name, bases, body)


def _inherited(bases: tuple[type, ...], table: str) -> dict[str, Any]:
    return {key: value for base in reversed(bases) for key, value in getattr(base, table, {}).items()}


def _take_declarations(model: str, body: dict[str, Any]) -> dict[str, FieldInfo]:
    """Takes the defaults out of the body, as they are not attributes of the class."""
    __tracebackhide__ = True
    annotations = body.get("__annotations__", {})
    declared = {}
    for name in [*annotations, *(name for name in body if name not in annotations)]:
        value, annotation = body.get(name, ...), annotations.get(name)
        is_class_variable = re.match(r"(\w+\.)?ClassVar\b", str(annotation))
        is_member = name not in annotations and (inspect.isclass(value) or hasattr(type(value), "__get__"))
        if name.startswith("__") or name == "model_config" or is_class_variable or is_member:
            continue
        if name not in annotations and not name.startswith("_"):
            raise UserError(f'{model}.{name} has no type. Write it as "{name}: type = ...", or make it a ClassVar.')
        body.pop(name, None)
        marks = get_args(annotation) if get_origin(annotation) is Annotated else ()
        marked = next((mark for mark in reversed(marks) if isinstance(mark, FieldInfo)), FieldInfo())
        field = value if isinstance(value, FieldInfo) else marked if value is ... else replace(marked, default=value)
        declared[name] = replace(field, annotation=annotation)
    return declared


def annotation_of(model: ModelMetaclass, name: str) -> Any:
    """Resolved at the first use, by when the classes that it names exist."""
    if name not in model._annotations:
        owner = next(each for each in model.__mro__ if name in vars(each).get("__annotations__", {}))
        holder = type("Holder", (), {"__annotations__": {name: owner.__annotations__[name]}})
        scope = {**vars(owner).get("_scope", {}), owner.__name__: owner}
        module = getattr(sys.modules.get(owner.__module__), "__dict__", {})
        model._annotations[name] = get_type_hints(holder, {}, {**module, **scope}, include_extras=True)[name]
    return model._annotations[name]
