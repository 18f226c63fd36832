"""Runs a case whose subject is a plain DataFrame function."""

import ast
import importlib
import inspect
import json
import logging
import sys
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from copy import copy
from typing import Any

from viewproof import host, places
from viewproof.host import HostError
from viewproof.import_roots import importing_like_tests
from viewproof.relation import Relation
from viewproof.suggest import offer
from viewproof.tables import Table

# Each is known by the parameter's name, or by its annotation.
_SURROUNDINGS = {
    "logger": (["logger", "log"], "Logger"),
    "spark": (["spark", "sparksession", "session"], "SparkSession"),
    "context": (["sc", "sparkcontext"], "SparkContext"),
    "glue": (["gluecontext"], "GlueContext"),
}


@host.answers("case.runFunction")
def run_function(subject: str, inputs: dict[str, Any], arguments: str | None) -> dict[str, Any]:
    with importing_like_tests(subject.rpartition(".")[0]):
        function = find_function(subject)
        with _own_catalogue():
            result = _call(subject, function, inputs, json.loads(arguments or "{}"))
            return Table(result, f"The result of {subject}").as_relation("result").release()


@host.answers("export.describeFunction")
def describe_function(subject: str, inputs: list[str], arguments: str | None) -> dict[str, Any]:
    """How an exported test must call it, as lib/export/subject.ts has it."""
    with importing_like_tests(subject.rpartition(".")[0]):
        function = find_function(subject)
    parameters = inspect.signature(function).parameters
    surroundings = _surroundings(subject, function, [*inputs, *json.loads(arguments or "{}")])
    return {
        "pandasInputs": [name for name in inputs if _takes_pandas(function, parameters.get(name))],
        "surroundings": [{"name": name, "kind": kind} for name, kind in surroundings.items()],
        "isStep": _is_step(function),
    }


def _call(subject: str, function: Callable[..., Any], inputs: dict[str, Any], given: dict[str, Any]) -> Any:
    parameters = inspect.signature(function).parameters
    if not any(each.kind is each.VAR_KEYWORD for each in parameters.values()):
        for name in [*inputs, *given]:
            if name not in parameters:
                message = f'{subject} has no parameter "{name}". {offer(name, parameters, "Its parameters")}'
                raise HostError(message, {"input": name} if name in inputs else {"key": "arguments"})

    for name, relation in inputs.items():
        table = Table(Relation(relation), name)
        given[name] = table.as_pandas("naive") if _takes_pandas(function, parameters.get(name)) else table.as_spark()
    for name, kind in _surroundings(subject, function, given).items():
        given[name] = _supply(kind, name)
    result = function(**given)
    return result.execute().df if _is_step(function) else result


def _is_step(function: Callable[..., Any]) -> bool:
    """A Koheesio step is made from its arguments, and then run."""
    return inspect.isclass(function) and hasattr(function, "execute")


def _surroundings(subject: str, function: Callable[..., Any], given: Collection[str]) -> dict[str, str]:
    """The kind of each parameter that a script's main block would pass, and a case cannot spell."""
    kinds = {}
    for name, parameter in inspect.signature(function).parameters.items():
        if name in given or parameter.kind in (parameter.VAR_KEYWORD, parameter.VAR_POSITIONAL):
            continue
        has_own_value = parameter.default is not None and parameter.default is not parameter.empty
        if not has_own_value and (kind := _kind_of(parameter)):
            kinds[name] = kind
        elif parameter.default is parameter.empty:
            raise HostError(f'{subject} needs "{name}". Add it to inputs or arguments.', {"key": "function"})
    return kinds


def _kind_of(parameter: inspect.Parameter) -> str | None:
    name, annotation = parameter.name.replace("_", "").lower(), str(parameter.annotation)
    return next((kind for kind, (names, type) in _SURROUNDINGS.items() if name in names or type in annotation), None)


def _supply(kind: str, name: str) -> object:
    if kind == "logger":
        logger = logging.Logger(name)
        logger.addHandler(logging.StreamHandler(sys.stdout))
        return logger
    if kind == "spark":
        return importlib.import_module("pyspark.sql").SparkSession.active()
    context = importlib.import_module("pyspark").SparkContext.getOrCreate()
    return context if kind == "context" else importlib.import_module("awsglue.context").GlueContext(context)


@contextmanager
def _own_catalogue() -> Iterator[None]:
    """The views and tables that one case makes must not reach the next, nor its own next run."""
    if "pyspark.sql" not in sys.modules:
        yield
        return
    state = vars(sys.modules["pyspark.sql"].SparkSession.active().catalog)
    before = {name: copy(value) for name, value in state.items() if isinstance(value, dict | set | str)}
    try:
        yield
    finally:
        state.update(before)


def find_function(subject: str) -> Callable[..., Any]:
    module_name, _, name = subject.rpartition(".")
    try:
        module = importlib.import_module(module_name)
    except ModuleNotFoundError as error:
        if not f"{module_name}.".startswith(f"{error.name}."):
            raise
        message = f"The project has no file {module_name.replace('.', '/')}.py. Write the function as module.name."
        raise HostError(message, {"key": "function"}) from None
    function: Callable[..., Any] | None = getattr(module, name, None)
    if callable(function):
        return function
    known = [
        key for key, value in vars(module).items() if inspect.isfunction(value) and value.__module__ == module_name
    ]
    raise HostError(
        f'{module_name} has no function "{name}". {offer(name, known, "Its functions")}', {"key": "function"}
    )


def _takes_pandas(function: Callable[..., Any], parameter: inspect.Parameter | None) -> bool:
    """By the annotation, or else by whether the function's file imports pandas and not pyspark."""
    annotation = str(parameter.annotation) if parameter else ""
    if "pyspark" in annotation or "pandas" in annotation or annotation.startswith("pd."):
        return "pyspark" not in annotation
    imported = set()
    for node in ast.walk(ast.parse(places.source_of(getattr(inspect.getmodule(function), "__file__", "")))):
        if isinstance(node, ast.Import | ast.ImportFrom):
            names = [node.module or ""] if isinstance(node, ast.ImportFrom) else [alias.name for alias in node.names]
            imported |= {name.partition(".")[0] for name in names}
    return "pandas" in imported and "pyspark" not in imported
