"""Settings by name. One that was never set is read from the environment."""

import os

from viewproof.failures import UserError

_values: dict[str, object] = {}


def set(key: str, value: object) -> None:
    _values[key] = value


def unset(key: str) -> None:
    _values.pop(key, None)


def get_or_none(key: str) -> object:
    return _values.get(key, os.environ.get(key))


def get_or_raise(key: str) -> object:
    value = get_or_none(key)
    if value is None:
        raise UserError(f"{key} is not set. Call conf.set() first.")
    return value


def get_bool(key: str) -> bool | None:
    value = get_or_none(key)
    if value is None or isinstance(value, bool):
        return value
    word = str(value).lower()
    if word not in ("true", "yes", "1", "false", "no", "0"):
        raise UserError(f'{key} is "{value}". Set it to "true" or "false".')
    return word in ("true", "yes", "1")
