from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

from pyspark.errors import PySparkAttributeError, PySparkTypeError, PySparkValueError


class Row(tuple[Any, ...]):
    """A tuple whose values have names. `Row("a", "b")` has none, and makes rows with those names when called."""

    __fields__: Sequence[str]

    def __new__(cls, *args: Any, **kwargs: Any) -> Row:
        if args and kwargs:
            raise PySparkValueError("A Row takes values with names or without, not both. Name all of them.")
        return make_row(list(kwargs), kwargs.values()) if kwargs else tuple.__new__(cls, args)

    def __call__(self, *args: Any) -> Row:
        if len(args) > len(self):
            raise PySparkValueError(f"{self} has {len(self)} fields, but was given {len(args)} values. Give fewer.")
        return make_row(self, args)

    def asDict(self, recursive: bool = False) -> dict[str, Any]:
        if not hasattr(self, "__fields__"):
            raise PySparkTypeError("This Row has no names, so it cannot be a dict. Make it with Row(name=value).")
        return dict(zip(self.__fields__, map(_plain, self) if recursive else self, strict=False))

    def __contains__(self, item: object) -> bool:
        return item in self.__fields__ if hasattr(self, "__fields__") else super().__contains__(item)

    def __getitem__(self, item: Any) -> Any:
        if isinstance(item, int | slice):
            return super().__getitem__(item)
        if item not in self.__fields__:
            raise PySparkValueError(self._lacks(item))
        return super().__getitem__(self.__fields__.index(item))

    def __getattr__(self, item: str) -> Any:
        if item.startswith("__"):
            raise AttributeError(item)
        if item not in self.__fields__:
            raise PySparkAttributeError(self._lacks(item))
        return self[item]

    def __setattr__(self, key: str, value: Any) -> None:
        if key != "__fields__":
            raise RuntimeError("Row is read-only")
        self.__dict__[key] = value

    def __reduce__(self) -> Any:
        return (make_row, (self.__fields__, tuple(self))) if hasattr(self, "__fields__") else (Row, tuple(self))

    def __repr__(self) -> str:
        if not hasattr(self, "__fields__"):
            return f"<Row({', '.join(map(repr, self))})>"
        return f"Row({', '.join(f'{name}={value!r}' for name, value in zip(self.__fields__, self, strict=False))})"

    def _lacks(self, name: str) -> str:
        return f'The Row has no field "{name}". Its fields are: {", ".join(self.__fields__)}.'


def make_row(names: Sequence[str], values: Iterable[Any]) -> Row:
    row = tuple.__new__(Row, values)
    row.__dict__["__fields__"] = names
    return row


def _plain(value: Any) -> Any:
    if isinstance(value, Row):
        return value.asDict(True)
    if isinstance(value, list):
        return [_plain(item) for item in value]
    return {key: _plain(item) for key, item in value.items()} if isinstance(value, dict) else value
