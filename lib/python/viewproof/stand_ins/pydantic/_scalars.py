"""pydantic's lax conversions to single values."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date, datetime, time
from decimal import Decimal, InvalidOperation
from enum import Enum
from pathlib import Path
from typing import Any

from viewproof.stand_ins.pydantic._errors import Unsupported, invalid

_BOOLEANS = dict.fromkeys(["0", "off", "f", "false", "n", "no"], False) | dict.fromkeys(
    ["1", "on", "t", "true", "y", "yes"], True
)
_NUMBER = int | float | Decimal
_ISO_TIME = re.compile(r"\d{4}-\d\d-\d\d([T ]\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:?\d\d)?)?")


@dataclass(frozen=True, repr=False)
class SecretStr:
    _secret: str

    def get_secret_value(self) -> str:
        return self._secret

    def __str__(self) -> str:
        return "*" * 10 if self._secret else ""

    def __repr__(self) -> str:
        return f"SecretStr('{self}')"


def _to_str(value: Any) -> str:
    if isinstance(value, Enum):
        return str(value.value)
    if isinstance(value, str | bytes):
        return value.decode() if isinstance(value, bytes) else value
    raise invalid("string_type", "Input should be a valid string", value)


def _to_int(value: Any) -> int:
    expected = "Input should be a valid integer"
    if isinstance(value, str):
        if match := re.fullmatch(r"([+-]?[0-9]+(?:_[0-9]+)*)(\.0+)?", value.strip()):
            return int(match[1])
        raise invalid("int_parsing", f"{expected}, unable to parse string as an integer", value)
    if not isinstance(value, _NUMBER) and not hasattr(value, "__index__"):
        raise invalid("int_type", expected, value)
    if not isinstance(value, int) and not math.isfinite(value):
        raise invalid("finite_number", "Input should be a finite number", value)
    if int(value) != value:
        raise invalid("int_from_float", f"{expected}, got a number with a fractional part", value)
    return int(value)


def _to_float(value: Any) -> float:
    expected = "Input should be a valid number"
    try:
        return float(value)
    except ValueError:
        raise invalid("float_parsing", f"{expected}, unable to parse string as a number", value) from None
    except TypeError:
        raise invalid("float_type", expected, value) from None


def _to_bool(value: Any) -> bool:
    expected = "Input should be a valid boolean"
    if isinstance(value, _NUMBER) and value in (0, 1):
        return bool(value)
    if isinstance(value, str) and value.lower() in _BOOLEANS:
        return _BOOLEANS[value.lower()]
    if isinstance(value, str | int) or (isinstance(value, float) and value.is_integer()):
        raise invalid("bool_parsing", f"{expected}, unable to interpret input", value)
    raise invalid("bool_type", expected, value)


def _to_decimal(value: Any) -> Decimal:
    if isinstance(value, bool) or not isinstance(value, _NUMBER | str):
        raise invalid("decimal_type", "Decimal input should be an integer, float, string or Decimal object", value)
    try:
        return Decimal(str(value))
    except InvalidOperation:
        raise invalid("decimal_parsing", "Input should be a valid decimal", value) from None


def _read_time(value: Any, wanted: str, parsing_kind: str) -> datetime:
    if isinstance(value, date):
        return value if isinstance(value, datetime) else datetime.combine(value, time())
    if isinstance(value, bool) or not isinstance(value, str | _NUMBER):
        raise invalid(f"{wanted}_type", f"Input should be a valid {wanted}", value)
    if re.fullmatch(r"-?[\d.]+", str(value)):
        raise Unsupported(f"reading of a number as a {wanted}")
    try:
        return datetime.fromisoformat(str(value) if _ISO_TIME.fullmatch(str(value)) else "")
    except ValueError:
        raise invalid(parsing_kind, f"Input should be a valid {wanted}", value) from None


def _to_date(value: Any) -> date:
    moment = _read_time(value, "date", "date_from_datetime_parsing")
    if moment.time() != time():
        raise invalid("date_from_datetime_inexact", "Datetimes provided to dates should have zero time", value)
    return moment.date()


def _to_path(value: Any) -> Path:
    if not isinstance(value, str | Path):
        raise invalid("path_type", "Input is not a valid path", value)
    return Path(value)


CONVERSIONS: dict[Any, Callable[[Any], Any]] = {
    str: _to_str,
    bytes: lambda value: _to_str(value).encode(),
    int: _to_int,
    float: _to_float,
    bool: _to_bool,
    Decimal: _to_decimal,
    datetime: lambda value: _read_time(value, "datetime", "datetime_from_date_parsing"),
    date: _to_date,
    Path: _to_path,
    SecretStr: lambda value: SecretStr(_to_str(value)),
}
