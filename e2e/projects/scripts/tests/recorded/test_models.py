from collections.abc import Callable
from datetime import UTC, date, datetime
from decimal import Decimal
from enum import Enum
from pathlib import Path
from typing import Annotated, ClassVar, Literal

import pytest
from pydantic import (
    AfterValidator,
    BaseModel,
    ConfigDict,
    Field,
    PositiveInt,
    PrivateAttr,
    SecretStr,
    ValidationError,
    conlist,
    field_validator,
    model_validator,
    root_validator,
    validator,
)


class Side(Enum):
    LEFT = "left"


class Point(BaseModel):
    x: int


def conformed(annotation, value):
    class Model(BaseModel):
        field: annotation

    return Model(field=value).field


def faults(make):
    with pytest.raises(ValidationError) as caught:
        make()
    return [(fault["type"], *fault["loc"]) for fault in caught.value.errors()]


@pytest.mark.parametrize(
    ("annotation", "given", "expected"),
    [
        (int, " 12 ", 12),
        (int, "3.0", 3),
        (int, 3.0, 3),
        (int, True, 1),
        (float, "1e3", 1000.0),
        (float, 2, 2.0),
        (bool, "Off", False),
        (bool, 1, True),
        (str, b"a", "a"),
        (Decimal, 0.1, Decimal("0.1")),
        (date, "2024-03-01", date(2024, 3, 1)),
        (datetime, date(2024, 3, 1), datetime(2024, 3, 1)),
        (datetime, "2024-03-01T10:00:00Z", datetime(2024, 3, 1, 10, tzinfo=UTC)),
        (Path, "a/b", Path("a/b")),
        (Side, "left", Side.LEFT),
        (SecretStr, "key", SecretStr("key")),
        (list[int], ("1", 2), [1, 2]),
        (tuple[int, str], ["1", "a"], (1, "a")),
        (set[int], [1, "1"], {1}),
        (dict[str, float], {"a": 1}, {"a": 1.0}),
        (Point | None, {"x": "1"}, Point(x=1)),
        (int | str, "1", "1"),
        (bool | int, 1, 1),
        (bool | float, 1, 1.0),
        (int | float, "1.5", 1.5),
        (list[int] | list[str], ["1"], ["1"]),
        (Annotated[int, AfterValidator(abs)], "-2", 2),
    ],
)
def test_a_value_is_converted(annotation, given, expected):
    result = conformed(annotation, given)
    assert (result, type(result)) == (expected, type(expected))


@pytest.mark.parametrize(
    ("annotation", "given", "fault"),
    [
        (int, 1.5, ("int_from_float",)),
        (int, "1e3", ("int_parsing",)),
        (int, None, ("int_type",)),
        (int, float("nan"), ("finite_number",)),
        (float, "a", ("float_parsing",)),
        (bool, 2, ("bool_parsing",)),
        (str, 1, ("string_type",)),
        (date, "2024-02-30", ("date_from_datetime_parsing",)),
        (date, datetime(2024, 3, 1, 1), ("date_from_datetime_inexact",)),
        (Side, "LEFT", ("enum",)),
        (Literal["a", "b"], "c", ("literal_error",)),
        (Callable, 1, ("callable_type",)),
        (PositiveInt, 0, ("greater_than",)),
        (list[str], "ab", ("list_type",)),
        (conlist(int, min_length=1), [], ("too_short",)),
        (Annotated[str, Field(pattern="^a")], "ba", ("string_pattern_mismatch",)),
        (dict[str, list[Point]], {"a": [{"x": 1}, {}]}, ("missing", "a", 1, "x")),
        (Point, 1, ("model_type",)),
    ],
)
def test_a_value_is_rejected(annotation, given, fault):
    assert faults(lambda: conformed(annotation, given)) == [(fault[0], "field", *fault[1:])]


class Range(BaseModel):
    model_config = ConfigDict(extra="forbid", validate_assignment=True)
    UNIT: ClassVar[str] = "days"

    low: int = Field(0, ge=0, alias="from")
    high: "int | None"
    tags: list[str] = []
    _seen: list = PrivateAttr(default_factory=list)

    @model_validator(mode="before")
    @classmethod
    def _from_text(cls, data):
        return {"high": data} if isinstance(data, str) else data

    @field_validator("tags", mode="before")
    def _split(cls, value):
        return value.split() if isinstance(value, str) else value

    @field_validator("high")
    @classmethod
    def _ordered(cls, value, info):
        if value is not None and value < info.data.get("low", 0):
            raise ValueError("high is below low")
        return value

    @model_validator(mode="after")
    def _note(self):
        self._seen.append(self.high)
        return self


def test_every_fault_is_listed_and_an_optional_field_is_still_required():
    assert faults(lambda: Range(**{"from": -1, "low": 1})) == [
        ("greater_than_equal", "from"),
        ("missing", "high"),
        ("extra_forbidden", "low"),
    ]


def test_validators_run_on_input_and_on_assignment():
    with pytest.raises(ValueError, match=r"1 validation error for Range\nhigh\n  Value error, high is below low"):
        Range(**{"from": 2, "high": 1})
    model = Range.model_validate("4")
    model.tags = "a b"
    assert (model.tags, model._seen) == (["a", "b"], [4, 4])
    assert faults(lambda: setattr(model, "high", "x")) == [("int_parsing", "high")]


def test_defaults_are_not_shared():
    Range(high=1).tags.append("a")
    assert Range(high=1).tags == []


def test_dumping_and_copying():
    model = Range(high=None)
    assert model.model_dump(by_alias=True, exclude_none=True) == {"from": 0, "tags": []}
    assert model.model_copy(update={"low": 3}).model_dump(exclude_unset=True) == {"low": 3, "high": None}
    assert repr(model) == "Range(low=0, high=None, tags=[])"


def test_a_frozen_model_is_a_key():
    class Key(Point, frozen=True):
        pass

    assert {Key(x=1): "a"}[Key(x=1)] == "a"
    assert faults(lambda: setattr(Key(x=1), "x", 2)) == [("frozen_instance", "x")]


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_the_older_validators_run():
    class Span(BaseModel):
        start: int
        end: int = 0

        @validator("end", always=True)
        def _not_before_start(cls, value, values):
            return max(value, values["start"])

        @root_validator(skip_on_failure=True)
        def _double(cls, values):
            return {**values, "start": values["start"] * 2}

    assert Span(start=3).model_dump() == {"start": 6, "end": 3}


def test_a_validator_must_name_a_field():
    with pytest.raises(Exception, match="field"):

        class Misspelt(Point):
            @field_validator("z")
            def _check(cls, value):
                return value
