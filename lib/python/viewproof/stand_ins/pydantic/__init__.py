"""The part of pydantic 2 that configuration classes use. Its own core is compiled, and does not load here."""

from pathlib import Path
from typing import Annotated, Any, NoReturn

from viewproof.stand_ins.pydantic._errors import Unsupported, ValidationError
from viewproof.stand_ins.pydantic._fields import Field, PrivateAttr
from viewproof.stand_ins.pydantic._model import BaseModel
from viewproof.stand_ins.pydantic._old_validators import root_validator, validator
from viewproof.stand_ins.pydantic._scalars import SecretStr
from viewproof.stand_ins.pydantic._validators import (
    AfterValidator,
    BeforeValidator,
    InstanceOf,
    SkipValidation,
    ValidationInfo,
    field_validator,
    model_validator,
)

__all__ = [
    "AfterValidator",
    "BaseModel",
    "BeforeValidator",
    "ConfigDict",
    "DirectoryPath",
    "Field",
    "FilePath",
    "InstanceOf",
    "NonNegativeFloat",
    "NonNegativeInt",
    "PositiveFloat",
    "PositiveInt",
    "PrivateAttr",
    "SecretStr",
    "SkipValidation",
    "ValidationError",
    "ValidationInfo",
    "confloat",
    "conint",
    "conlist",
    "constr",
    "field_validator",
    "model_validator",
    "root_validator",
    "validator",
]

ConfigDict = dict
PositiveInt = Annotated[int, Field(gt=0)]
NonNegativeInt = Annotated[int, Field(ge=0)]
PositiveFloat = Annotated[float, Field(gt=0)]
NonNegativeFloat = Annotated[float, Field(ge=0)]
FilePath = Annotated[Path, Field(path_type="file")]
DirectoryPath = Annotated[Path, Field(path_type="directory")]


def conint(**limits: Any) -> Any:
    return Annotated[int, Field(**limits)]


def confloat(**limits: Any) -> Any:
    return Annotated[float, Field(**limits)]


def constr(**limits: Any) -> Any:
    return Annotated[str, Field(**limits)]


def conlist(item_type: Any, **limits: Any) -> Any:
    return Annotated[list[item_type], Field(**limits)]


def __getattr__(name: str) -> NoReturn:
    __tracebackhide__ = True
    raise AttributeError(name) if name.startswith("_") else Unsupported(name)
