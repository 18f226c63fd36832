"""Describes the public names of our packages, as lib/language/api/api.ts has them. It runs in Pyodide."""

import dis
import inspect
import json
import re
from enum import Enum
from functools import cached_property
from importlib import import_module
from typing import Any

from tecton._core.record import _REQUIRED, Record

Entry = dict[str, Any]

# A name is filed under the first of these that exports it.
MODULES = [
    "tecton",
    "tecton.types",
    "tecton.aggregation_functions",
    "tecton.conf",
    "tecton.v09_compat",
    "tecton.compat",
    "pyspark.sql",
    "pyspark.sql.functions",
    "pyspark.sql.types",
    "pyspark.sql.window",
    "pyspark.testing",
    "pyspark",
]
# Public to the engine, but no part of the SDK.
OURS_ALONE = re.compile(r"^_|^(to_json|of|by_period)$")
# The parameters under which a decorator passes on its function.
DECORATED = ("feature_view_function", "user_function", "data_source_function", "function")
AS_USERS_KNOW_IT = {
    r"<class '|'>|\b(\w+\.)+": "",
    r" \| (None|SdkDataType|SourceRange|Record|Definition)\b": "",
    r"\bSequence\b": "list",
    r"\bMapping\b": "dict",
    r"\| Window\b": "| TimeWindow | TimeWindowSeries | LifetimeWindow",
}

entries: dict[str, Entry] = {}
# Each object is kept, so that no other takes its id.
keys: dict[tuple[int, str], tuple[str, object]] = {}


def describe_all() -> str:
    modules = {name: import_module(name) for name in MODULES}
    exports = {name: public_names(module) for name, module in modules.items()}
    for name, members in exports.items():
        for member, value in members.items():
            if callable(value):
                keys.setdefault((id(value), member), (f"{name}.{member}", value))
    for name, members in exports.items():
        inner = {each.rpartition(".")[2]: each for each in MODULES if each.rpartition(".")[0] == name}
        own = {member: register(f"{name}.{member}", value) for member, value in members.items()}
        entries[name] = {"name": name, "kind": "module", "members": own | inner}
    return json.dumps(entries)


def public_names(module: Any) -> dict[str, Any]:
    names = getattr(module, "__all__", None) or getattr(module, "EXPORTS", None)
    found = {name: getattr(module, name) for name in names or dir(module) if not name.startswith("_")}
    return {name: value for name, value in found.items() if names or is_ours(value)}


def is_ours(value: object) -> bool:
    return not inspect.ismodule(value) and getattr(value, "__module__", "").startswith(("tecton", "pyspark"))


def register(key: str, value: Any) -> str:
    name = key.rpartition(".")[2]
    if callable(value):
        key, _ = keys.setdefault((id(value), name), (key, value))
    if key not in entries:
        # It is there before it is filled in, since a class's methods give the class.
        entry = entries[key] = {"name": name}
        entry.update(describe(key, value))
    return key


def describe(key: str, value: Any) -> Entry:
    if inspect.isclass(value):
        members = {name: register(f"{key}.{name}", member) for name, member in members_of(value).items()}
        return {"kind": "class", "members": members} | ({} if issubclass(value, Enum) else parameters_of(value))
    if isinstance(value, property):
        return {"kind": "value"} | result_of(value.fget)
    if isinstance(value, cached_property):
        return {"kind": "value"} | result_of(value.func)
    if not (inspect.isfunction(value) or inspect.ismethod(value)):
        return {"kind": "value"} | (class_named(type(value)) if is_ours(value) else {})
    if made := class_made_by(key.rpartition(".")[2], value):
        parameters = [each for each in parameters_of(made)["parameters"] if each["name"] not in DECORATED]
        named = [{"default": "None"} | each if each["name"] == "name" else each for each in parameters]
        return {"kind": "function", "parameters": [each | {"isKeywordOnly": True} for each in named]} | class_named(
            made
        )
    return {"kind": "function"} | parameters_of(value) | result_of(value)


def members_of(cls: type) -> dict[str, Any]:
    if issubclass(cls, Enum):
        return dict.fromkeys(cls.__members__)
    code = getattr(vars(cls).get("__init__"), "__code__", None)
    assigned = [each.argval for each in dis.get_instructions(code) if each.opname == "STORE_ATTR"] if code else []
    declared = [name for base in cls.__mro__ if is_ours(base) for name in vars(base)]
    names = sorted({*assigned, *declared, *getattr(cls, "_parameters", ())})
    return {name: getattr(cls, name, None) for name in names if not OURS_ALONE.search(name)}


def class_made_by(name: str, function: Any) -> type | None:
    """The class whose parameters a decorator takes."""
    class_name = name.title().replace("_", "")
    nearby = [*closure_of(function).values(), getattr(function, "__globals__", {}).get(class_name)]
    return next((each for each in nearby if inspect.isclass(each) and issubclass(each, Record)), None)


def closure_of(function: Any) -> dict[str, Any]:
    return dict(inspect.getclosurevars(function).nonlocals) if inspect.isfunction(function) else {}


def parameters_of(callee: Any) -> Entry:
    if inspect.isclass(callee) and issubclass(callee, Record):
        # Those without a default are what a caller has to know of.
        ordered = sorted(callee._parameters.items(), key=lambda item: rank(item[1].is_positional, item[1].default))
        found = [parameter(name, each.annotation, each.default, not each.is_positional) for name, each in ordered]
        return {"parameters": found}
    if short := closure_of(callee).get("signature"):
        return {"parameters": [short_parameter(each) for each in short.split()]}
    try:
        signature = inspect.signature(callee)
    except ValueError:
        return {}
    shown = [each for each in signature.parameters.values() if each.name != "self" and not OURS_ALONE.search(each.name)]
    return {"parameters": [plain_parameter(each) for each in shown]}


def rank(is_positional: bool, default: object) -> int:
    return 0 if is_positional else 1 if default is _REQUIRED else 2


def plain_parameter(given: inspect.Parameter) -> Entry:
    stars = "*" if given.kind is given.VAR_POSITIONAL else "**" if given.kind is given.VAR_KEYWORD else ""
    default = _REQUIRED if given.default is given.empty else given.default
    return parameter(stars + given.name, given.annotation, default, given.kind is given.KEYWORD_ONLY)


def short_parameter(short: str) -> Entry:
    """From the notation of pyspark.sql.functions._signature."""
    name, _, mark = short.rstrip("=").partition(":")
    return {"name": name} | ({"default": "None"} if short.endswith("=") else {}) | ({} if mark else {"text": "column"})


def parameter(name: str, annotation: object, default: object, is_keyword_only: bool) -> Entry:
    spelled = str(annotation)
    for ours, theirs in AS_USERS_KNOW_IT.items():
        spelled = re.sub(ours, theirs, spelled)
    return (
        {"name": name}
        | ({} if spelled in ("Any", "object", "Record", "_empty") else {"type": spelled})
        | ({} if default is _REQUIRED else {"default": spell_default(default)})
        | ({"isKeywordOnly": True} if is_keyword_only else {})
    )


def spell_default(default: object) -> str:
    if isinstance(default, Enum):
        return str(default)
    return "None" if is_ours(default) else repr(default).replace("datetime.", "")


def result_of(function: Any) -> Entry:
    result = getattr(function, "__annotations__", {}).get("return")
    if isinstance(result, str):
        # A class that is imported only for its annotation is not among the function's globals.
        result = function.__globals__.get(result) or getattr(import_module("pyspark.sql"), result, None)
    return class_named(result) if inspect.isclass(result) and is_ours(result) else {}


def class_named(cls: type) -> Entry:
    return {"type": register(f"{cls.__module__}.{cls.__name__}", cls)}
