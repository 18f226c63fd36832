from __future__ import annotations

import json
import os
import tomllib
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from viewproof.failures import UserError


class Context(Mapping[str, Any]):
    """Nested settings, read as `context.a.b`, `context["a"]["b"]` or `context.get("a.b")`."""

    def __init__(self, *sources: Mapping[str, Any], **settings: Any) -> None:
        for source in (settings, *sources):
            vars(self).update({key: _nested(value) for key, value in _plain(source).items()})

    @classmethod
    def from_dict(cls, kwargs: Mapping[str, Any]) -> Context:
        return cls(kwargs)

    @classmethod
    def from_json(cls, json_file_or_str: str | Path) -> Context:
        return cls(json.loads(_text_of(json_file_or_str)))

    @classmethod
    def from_toml(cls, toml_file_or_str: str | Path) -> Context:
        return cls(tomllib.loads(_text_of(toml_file_or_str)))

    @classmethod
    def from_yaml(cls, yaml_file_or_str: str | Path) -> Context:
        from koheesio import _yaml

        settings = _yaml.load(_text_of(yaml_file_or_str)) or {}
        if not isinstance(settings, dict):
            raise UserError(f'"{yaml_file_or_str}" is neither a file nor a YAML mapping. Check the path.')
        return cls(settings)

    def __getitem__(self, key: str) -> Any:
        if key in vars(self):
            return vars(self)[key]
        first, _, rest = str(key).partition(".")
        inner = vars(self).get(first)
        if rest and isinstance(inner, Mapping) and rest in inner:
            return inner[rest]
        raise KeyError(f"The context has no key '{key}'. Its keys are: {', '.join(map(str, self))}.")

    def __getattr__(self, key: str) -> Any:
        __tracebackhide__ = True
        try:
            return self[key]
        except KeyError as error:
            raise AttributeError(*error.args) from None

    def __iter__(self) -> Iterator[str]:
        return iter(vars(self))

    def __len__(self) -> int:
        return len(vars(self))

    def __repr__(self) -> str:
        return repr(vars(self))

    def get(self, key: str, default: Any = None, safe: bool = True) -> Any:
        return default if safe and key not in self else self[key]

    def get_item(self, key: str, default: Any = None, safe: bool = True) -> dict[str, Any]:
        return {key: self.get(key, default, safe)}

    def contains(self, key: str) -> bool:
        return key in self

    def add(self, key: str, value: Any) -> Context:
        vars(self)[key] = value
        return self

    def merge(self, context: Context, recursive: bool = False) -> Context:
        """The other's values win. A recursive merge joins lists, and also changes this context, as Koheesio's does."""
        if not recursive:
            return Context(self, context)
        for key, incoming in vars(context).items():
            own = vars(self).get(key)
            if isinstance(own, Context) and isinstance(incoming, Context):
                own.merge(incoming, recursive=True)
            else:
                self.add(key, own + incoming if isinstance(own, list) and isinstance(incoming, list) else incoming)
        return Context(self)

    def to_dict(self) -> dict[str, Any]:
        return {key: _plain(value) for key, value in vars(self).items()}

    get_all = to_dict

    def to_json(self, pretty: bool = False) -> str:
        return json.dumps(self.to_dict(), indent=4 if pretty else None)


def _nested(value: Any) -> Any:
    if isinstance(value, list | set):
        return [Context(item) if isinstance(item, dict) else item for item in value]
    return Context(value) if isinstance(value, dict) else value


def _plain(value: Any) -> Any:
    if isinstance(value, list):
        return [_plain(item) for item in value]
    return value.to_dict() if isinstance(value, Context) else value


def _text_of(file_or_text: str | Path) -> str:
    is_file = isinstance(file_or_text, Path) or os.path.isfile(file_or_text)
    return Path(file_or_text).read_text(encoding="utf-8") if is_file else str(file_or_text)
