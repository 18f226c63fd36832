"""Runs a case whose subject is a plain DataFrame function."""

import ast
import importlib
import inspect
import json
from collections.abc import Callable
from typing import Any

from viewproof import host, places
from viewproof.host import HostError
from viewproof.relation import Relation
from viewproof.suggest import offer
from viewproof.tables import Table

_SESSION_NAMES = ("spark", "spark_session", "session")


@host.answers("case.runFunction")
def run_function(subject: str, inputs: dict[str, Any], arguments: str | None) -> dict[str, Any]:
    function = _find(subject)
    parameters = inspect.signature(function).parameters
    given: dict[str, Any] = json.loads(arguments or "{}")
    if not any(each.kind is each.VAR_KEYWORD for each in parameters.values()):
        for name in [*inputs, *given]:
            if name not in parameters:
                message = f'{subject} has no parameter "{name}". {offer(name, parameters, "Its parameters")}'
                raise HostError(message, {"input": name} if name in inputs else {"key": "arguments"})

    for name, relation in inputs.items():
        table = Table(Relation(relation), name)
        given[name] = table.as_pandas("naive") if _takes_pandas(function, parameters.get(name)) else table.as_spark()
    for name, parameter in parameters.items():
        if name in given or parameter.kind in (parameter.VAR_KEYWORD, parameter.VAR_POSITIONAL):
            continue
        if name in _SESSION_NAMES or "SparkSession" in str(parameter.annotation):
            from pyspark.sql import SparkSession

            given[name] = SparkSession.builder.getOrCreate()
        elif parameter.default is parameter.empty:
            raise HostError(f'{subject} needs "{name}". Add it to inputs or arguments.', {"key": "function"})
    return Table(function(**given), f"The result of {subject}").as_relation("result").release()


def _find(subject: str) -> Callable[..., Any]:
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
    for node in ast.walk(ast.parse(places.source_of(inspect.getsourcefile(inspect.unwrap(function)) or ""))):
        if isinstance(node, ast.Import | ast.ImportFrom):
            names = [node.module or ""] if isinstance(node, ast.ImportFrom) else [alias.name for alias in node.names]
            imported |= {name.partition(".")[0] for name in names}
    return "pandas" in imported and "pyspark" not in imported
