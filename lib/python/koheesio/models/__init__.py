from __future__ import annotations

import functools
from collections.abc import Iterable, Mapping
from logging import Logger
from pathlib import Path
from typing import Annotated, Any, Self

from koheesio.context import Context
from koheesio.logger import LoggingFactory
from viewproof.stand_ins import pydantic
from viewproof.stand_ins.pydantic import BeforeValidator, Field, model_validator


def __getattr__(name: str) -> Any:
    """Koheesio offers pydantic's names from this module."""
    __tracebackhide__ = True
    if name.startswith("_"):
        raise AttributeError(name)
    return getattr(pydantic, name)


def _as_names(value: str | Iterable[str]) -> list[str]:
    return list(filter(None, [value] if isinstance(value, str) else value))


ListOfStrings = Annotated[list[str], BeforeValidator(_as_names)]
ListOfColumns = Annotated[list[str], BeforeValidator(lambda value: list(dict.fromkeys(_as_names(value))))]


class BaseModel(pydantic.BaseModel):
    model_config = {
        "extra": "allow",
        "arbitrary_types_allowed": True,
        "populate_by_name": True,
        "validate_default": True,
        "coerce_numbers_to_str": True,
        "use_enum_values": True,
    }

    name: str | None = None
    description: str | None = None

    @model_validator(mode="after")
    def _name_after_class(self) -> Self:
        self.name = self.name or type(self).__name__
        self.description = (self.description or self.__doc__ or self.name).strip().partition("\n")[0].strip()
        return self

    @property
    def log(self) -> Logger:
        return LoggingFactory.get_logger(type(self).__name__, inherit_from_koheesio=True)

    @classmethod
    def lazy(cls) -> Self:
        return cls.model_construct()

    @classmethod
    def partial(cls, **kwargs: Any) -> functools.partial[Self]:
        return functools.partial(cls, **kwargs)

    @classmethod
    def from_dict(cls, data: Mapping[str, Any]) -> Self:
        return cls(**data)

    @classmethod
    def from_context(cls, context: Context) -> Self:
        return cls(**context)

    @classmethod
    def from_basemodel(cls, basemodel: BaseModel, **kwargs: Any) -> Self:
        return cls(**basemodel.model_dump() | kwargs)

    @classmethod
    def from_json(cls, json_file_or_str: str | Path) -> Self:
        return cls(**Context.from_json(json_file_or_str))

    @classmethod
    def from_toml(cls, toml_file_or_str: str | Path) -> Self:
        return cls(**Context.from_toml(toml_file_or_str))

    @classmethod
    def from_yaml(cls, yaml_file_or_str: str | Path) -> Self:
        return cls(**Context.from_yaml(yaml_file_or_str))

    def to_dict(self) -> dict[str, Any]:
        return self.model_dump()

    def to_context(self) -> Context:
        return Context(self.to_dict())

    def to_json(self, pretty: bool = False) -> str:
        return self.to_context().to_json(pretty)

    def validate(self) -> Self:
        __tracebackhide__ = True
        return self.model_validate(self.model_dump())

    def hasattr(self, key: str) -> bool:
        return hasattr(self, key)

    def get(self, key: str, default: Any = None) -> Any:
        return getattr(self, key, default)

    def set(self, key: str, value: Any) -> None:
        setattr(self, key, value)

    def merge(self, other: Mapping[str, Any] | BaseModel) -> Self:
        for key, value in (other.model_dump() if isinstance(other, BaseModel) else other).items():
            self.set(key, value)
        return self

    def __getitem__(self, key: str) -> Any:
        return getattr(self, key)

    __setitem__ = set
    __add__ = merge

    def __enter__(self) -> Self:
        return self

    def __exit__(self, kind: type[BaseException] | None, *details: object) -> None:
        if kind is None:
            self.validate()


class ExtraParamsMixin(pydantic.BaseModel):
    params: dict[str, Any] = Field(default_factory=dict)

    @property
    def extra_params(self) -> dict[str, Any]:
        return self.model_extra or {}

    @model_validator(mode="after")
    def _gather_extras(self) -> Self:
        self.params = self.params | self.extra_params
        return self
