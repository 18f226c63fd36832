"""What a function may use from outside it, as recorded."""

import enum
import logging
import os
import re
from datetime import datetime
from decimal import Decimal
from math import sqrt
from os import path
from statistics import mean

import numpy as np
import pytest
import shared

from tecton import Attribute, realtime_feature_view
from tecton.types import Int64
from tecton_core.errors import TectonValidationError

halve = lambda value: value // 2  # noqa: E731


class Colour(enum.Enum):
    RED = 1


def declare(function):
    return realtime_feature_view(mode="python", sources=[shared.request], features=[Attribute("y", Int64)])(function)


def run(function):
    return declare(function).run_transformation({"request": {"x": 4}})["y"]


def returning(value):
    def function(request):
        return {"y": value}

    return function


def factorial(n):
    return n * factorial(n - 1) if n else 1


@pytest.mark.parametrize("value", [None, 1.5, "a", b"a", (1, 2), {1}, [{"a": [1]}], Colour, mean])
def test_literals_classes_and_functions_survive(value):
    assert run(returning(value)) == value


@pytest.mark.parametrize(
    "value",
    [
        datetime(2024, 1, 1),
        Decimal(1),
        re.compile("a"),
        Colour.RED,
        logging.getLogger(),
        float("inf"),
        [mean],
        sqrt,
        Int64,
    ],
    ids=repr,
)
def test_other_values_are_refused_at_definition(value):
    with pytest.raises(TectonValidationError, match="cannot serialize"):
        declare(returning(value))


def test_helpers_and_modules_under_their_own_name_survive():
    def function(request):
        return {"y": [factorial(request["x"]), os.path.basename("a/b"), shared.RATES["eur"]]}

    assert run(function) == [24, "b", [2]]


def test_a_value_is_as_it_was_at_definition(monkeypatch):
    view = declare(lambda request: {"y": shared.RATES["eur"]})
    monkeypatch.setitem(shared.RATES, "eur", [3])
    assert view.run_transformation({"request": {"x": 4}}) == {"y": [2]}


def test_an_attribute_of_a_project_module_must_be_serializable():
    with pytest.raises(TectonValidationError, match='"shared.DAY", a timedelta'):
        declare(lambda request: {"y": shared.DAY.days})


@pytest.mark.parametrize("function", [lambda request: np.pi, lambda request: path.sep, lambda request: halve(2)])
def test_aliases_and_lambdas_fail_when_run(function):
    view = declare(function)
    with pytest.raises(NameError, match="where Tecton runs"):
        view.run_transformation({"request": {"x": 4}})


def test_an_alias_in_an_annotation_is_refused_at_definition():
    def function(request: np.ndarray):
        return request

    with pytest.raises(TectonValidationError, match='alias "np"'):
        declare(function)
