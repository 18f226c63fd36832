"""The aggregate functions that take parameters."""

from collections.abc import Mapping
from typing import Any

from tecton._core import settings
from tecton._core.record import ParameterError, Record
from viewproof.suggest import offer

__all__ = [
    "AggregationFunction",
    "approx_count_distinct",
    "approx_percentile",
    "first",
    "first_distinct",
    "last",
    "last_distinct",
]

_KIND_OF_NAME = {
    **{
        name: name
        for name in ["count", "sum", "mean", "min", "max", "var_pop", "var_samp", "stddev_pop", "stddev_samp"]
    },
    "last": "latest",
    "variance": "var_samp",
    "stddev": "stddev_samp",
}
# The end of the window that each list keeps, and whether it drops repeats.
_LISTS = {
    "first_non_distinct_n": ("first", False),
    "last_non_distinct_n": ("last", False),
    "first_distinct_n": ("first", True),
    "lastn": ("last", True),
}


class AggregationFunction(Record):
    base_name: str
    # As in a feature's default name.
    resolved_name: str
    params: Mapping[str, Any]

    def to_json(self) -> dict[str, Any]:
        if self.base_name in _LISTS:
            end, distinct = _LISTS[self.base_name]
            reverses_ties = end == "last" and settings.current.sdk < (1, 0)
            return {
                "kind": "list",
                "end": end,
                "size": self.params["n"],
                "distinct": distinct,
                "reversesTies": reverses_ties,
            }
        if self.base_name == "approx_percentile":
            return {"kind": "percentile", "fraction": self.params["percentile"]}
        return {"kind": "countDistinct" if self.base_name == "approx_count_distinct" else _KIND_OF_NAME[self.base_name]}


def function_named(text: str) -> AggregationFunction:
    name = text.lower()
    if name not in _KIND_OF_NAME:
        remedy = offer(name, _KIND_OF_NAME, "Besides those of tecton.aggregation_functions, the functions")
        raise ParameterError(f'There is no aggregate function "{text}". {remedy}', "function")
    return AggregationFunction(name, name, {})


def first(n: int) -> AggregationFunction:
    return _list("first_non_distinct_n", "first", n)


def last(n: int) -> AggregationFunction:
    return _list("last_non_distinct_n", "last", n)


def first_distinct(n: int) -> AggregationFunction:
    return _list("first_distinct_n", "first_distinct", n)


def last_distinct(n: int) -> AggregationFunction:
    return _list("lastn", "lastn" if settings.current.sdk < (0, 6) else "last_distinct", n)


def approx_count_distinct(precision: int = 8) -> AggregationFunction:
    _check("precision", precision, int)
    return AggregationFunction("approx_count_distinct", "approx_count_distinct", {"precision": precision})


def approx_percentile(percentile: float, precision: int = 100) -> AggregationFunction:
    _check("percentile", percentile, float)
    _check("precision", precision, int)
    name = f"approx_percentile_p{str(percentile).replace('.', '_')}"
    return AggregationFunction("approx_percentile", name, {"percentile": percentile, "precision": precision})


def _list(base_name: str, spelling: str, n: int) -> AggregationFunction:
    _check("n", n, int)
    return AggregationFunction(base_name, f"{spelling}_{n}", {"n": n})


def _check(name: str, value: object, wanted: type) -> None:
    if not isinstance(value, wanted):
        raise ParameterError(f"{name} is {value!r}. Pass {'a float' if wanted is float else 'an int'}.", name)
