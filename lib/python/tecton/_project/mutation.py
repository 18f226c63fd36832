"""Describes what a view is made of, and loads it again with a mistake. lib/kernel/mutation is the other half."""

import ast
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import Any

from tecton._core.compute import compute_named
from tecton._definitions import definition
from tecton._definitions.feature_set import FeatureSet, FeatureView
from tecton._definitions.features import Calculation
from tecton._project import repo
from tecton._project.cases import find_subject
from viewproof import host, modules, places
from viewproof.failures import Location
from viewproof.function_case import find_function
from viewproof.import_roots import importing_like_tests
from viewproof.mutation.code import Code, name_of_call, reached_code
from viewproof.mutation.edited import edited, ending_loops
from viewproof.mutation.findings import findings_of

Json = dict[str, Any]

_mistake = ExitStack()


@host.answers("mutation.views")
def views() -> list[str]:
    return [view.name for view in repo.loaded._all(FeatureView)]


@host.answers("mutation.describeView")
def describe_view(name: str) -> Json:
    view: Any = find_subject(name)
    if not isinstance(view, FeatureView):
        raise view._refusal("is a service, and computes nothing itself. Choose one of its views.")
    functions = [each.user_function for each in getattr(view, "transformations", [])]
    codes = [*reached_code([getattr(view, "feature_view_function", None), *functions]), *_calculations(view)]
    here: Location = view._location or {"file": ""}
    sources = [each._location for each in getattr(view, "sources", []) if each._location]
    return {
        "view": {
            "model": view._model,
            "rules": compute_named(None).rules,
            "runsByPeriod": view._runs_by_period or getattr(view, "incremental_backfills", False),
            "secrets": list(getattr(view, "secrets", None) or {}),
            "schemas": {
                each.name: each.source.schema
                for each in getattr(view, "_inputs", [])
                if getattr(getattr(each, "source", None), "schema", None)
            },
            "places": {
                "keys": _place_of([here], "entities") or here,
                "ttl": _place_of([here], "ttl", "serving_ttl") or here,
                "delay": _place_of([here, *sources], "schedule_offset", "data_delay") or here,
                "sources": _place_of([here], "sources", "source", "inputs", "data_lookback_period") or here,
                "aggregates": [each._location or here for each in getattr(view, "aggregations", [])],
            },
        },
        "readers": [each.name for each in repo.loaded._all(FeatureSet) if view in each._views()],
        "code": findings_of(codes),
    }


@host.answers("mutation.describeFunction")
def describe_function(name: str) -> Json:
    with importing_like_tests(name.rpartition(".")[0]):
        return {"view": None, "readers": [name], "code": findings_of(reached_code([find_function(name)]))}


def _calculations(view: Any) -> Iterator[Code]:
    for feature in view.features if isinstance(view.features, list | tuple) else []:
        if isinstance(feature, Calculation) and (place := feature._location):
            filename = places.ROOT + place["file"]
            calls = places.nodes_at(filename, place.get("line", 0))
            yield Code(filename, [call for call in calls if name_of_call(call) == "Calculation"], {})


def _place_of(calls: list[Location], *keywords: str) -> Location | None:
    """Of the first such argument in these calls, at any depth."""
    for call in calls:
        for node in places.nodes_at(places.ROOT + call["file"], call.get("line", 0)):
            for part in ast.walk(node) if isinstance(node, ast.Call) else []:
                if isinstance(part, ast.keyword) and part.arg in keywords:
                    return places.place(call["file"], part.lineno)
    return None


@host.answers("mutation.make")
def make(edit: Json, subjects: list[str], loops: bool) -> None:
    """Until `undo`, these subjects run the edited code. Only the files that they need are imported."""
    wanted = [each for each in repo.loaded._all(FeatureSet) if each.name in subjects]
    own = [each._location["file"] for each in wanted if each._location]
    paths = [vars(module).get("__file__") for module in modules.project_modules().values()]
    _mistake.enter_context(_fresh_repo())
    _mistake.enter_context(edited(**edit))
    if loops:
        _mistake.enter_context(ending_loops())
    # A view that a shared function makes is declared by whichever file calls that.
    for files in (own, [path.removeprefix(places.ROOT) for path in paths if path]):
        if not {each.name for each in wanted} <= {each.name for each in repo.loaded._all(FeatureSet)}:
            failures = modules.import_files(files)
            repo.loaded = repo.TestRepo(definition.declared, failures)


@host.answers("mutation.undo")
def undo() -> None:
    _mistake.close()


@contextmanager
def _fresh_repo() -> Iterator[None]:
    loaded, declared = repo.loaded, definition.declared.copy()
    repo.loaded = repo.TestRepo([])
    definition.declared.clear()
    try:
        yield
    finally:
        repo.loaded = loaded
        definition.declared[:] = declared
