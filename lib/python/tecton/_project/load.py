"""Loads a project's definitions, as `tecton plan` and `tecton test` do: by importing every module."""

import re
from typing import Any

from tecton import conf
from tecton._core import settings
from tecton._core.deprecation import Deprecation, deprecations_as_problems
from tecton._definitions import definition
from tecton._project import repo
from tecton._project.choose_settings import Choice, choose_settings, version_of
from tecton._project.repo_config import RepoConfig, read_defaults
from viewproof import host, modules
from viewproof.places import ROOT, source_of

_IMPORTS_TECTON = re.compile(r"^\s*(from|import)\s+tecton\b", re.MULTILINE)

# What the next load needs of the files that it does not run again.
_deprecations: list[Deprecation] = []
_places: dict[str, int] = {}


@host.answers("project.load")
def load(
    files: list[str],
    tests: list[str],
    stated: dict[str, Choice],
    hints: dict[str, Choice],
    config: RepoConfig,
    serializes: bool,
    kept: list[str],
) -> dict[str, Any]:
    """The modules of the `kept` files stay as the last load left them, unless the settings have changed."""
    staying = modules.enter_project(set(kept))
    last, repo.loaded = repo.loaded, repo.TestRepo([])
    conf._values.clear()

    sources, test_sources = ({file: source_of(ROOT + file) for file in each} for each in (files, tests))
    choices = choose_settings(sources, test_sources, stated, hints)
    timestamps: Any = choices["timestamps"]["value"] if "timestamps" in stated else None
    chosen = settings.Settings(version_of(choices["sdk"]), choices["compute"]["value"], timestamps, serializes)
    if staying and chosen != settings.current:
        staying = modules.enter_project()
    settings.current = chosen
    definition.defaults, config_faults = read_defaults(config)

    # Plain scripts are imported only by the tests and cases that name them.
    is_repository = any(_IMPORTS_TECTON.search(source) for source in sources.values())
    definition.declared[:] = [each for each in last.get_all_objects() if each._imported_file in staying]
    with deprecations_as_problems() as deprecations:
        failures = [each for each in last._failures if each.file in staying]
        failures += modules.import_files([file for file in files if file not in staying] if is_repository else [])
    _deprecations[:] = [*(each for each in _deprecations if each.imported_file in staying), *deprecations]
    _restore_order(definition.declared, is_afresh=not staying)
    repo.loaded = repo.TestRepo(_once_each(definition.declared, {failure.file for failure in failures}), failures)

    faults = {
        str(diagnosis): diagnosis for diagnosis in [*config_faults, *(each.diagnosis for each in failures)]
    }.values()
    problems = [{**(location or {}), "severity": "error", "message": message} for message, location in faults]
    return {
        "settings": [{"name": name, **choice} for name, choice in choices.items()],
        "problems": [*problems, *{str(problem): problem for _, problem in _deprecations}.values()],
    }


def _restore_order(declared: list[definition.Definition], is_afresh: bool) -> None:
    """What an edited file declares goes back to that file's place, and not to the end."""
    if is_afresh:
        _places.clear()
    for each in declared:
        _places.setdefault(each._imported_file, len(_places))
    if not is_afresh:
        declared.sort(key=lambda each: _places[each._imported_file])


def _once_each(declared: list[definition.Definition], failed_files: set[str]) -> list[definition.Definition]:
    """A file that fails is run again by each file that imports it, and declares again what comes before its fault."""

    def identity(each: definition.Definition) -> object:
        place = each._location
        return (type(each), each.name, *place.values()) if place and place["file"] in failed_files else each

    return list({identity(each): each for each in declared}.values())
