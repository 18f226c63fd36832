"""Reads YAML as PyYAML does, which has no pure-Python wheel."""

import re
from typing import Any

from ruamel.yaml import YAML
from ruamel.yaml.nodes import ScalarNode
from ruamel.yaml.resolver import VersionedResolver

# YAML 1.1 has these as booleans and numbers, but PyYAML leaves them as text.
_TEXT = re.compile(r"[yYnN]|[-+]?[\d_]+[eE][-+]?\d+|[-+]?[\d_.]+[eE]\d+")


class _Resolver(VersionedResolver):  # type: ignore[misc, unused-ignore]
    @property
    def processing_version(self) -> tuple[int, int]:
        return (1, 1)

    def resolve(self, kind: Any, value: Any, implicit: Any) -> Any:
        is_text = kind is ScalarNode and _TEXT.fullmatch(value)
        return self.DEFAULT_SCALAR_TAG if is_text else super().resolve(kind, value, implicit)


def load(text: str) -> Any:
    reader = YAML(typ="safe", pure=True)
    reader.Resolver = _Resolver
    return reader.load(text)
