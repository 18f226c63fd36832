"""Loads a project's definitions, as `tecton plan` and `tecton test` do: by importing every module."""

import re
from typing import Any

from tecton import conf
from tecton._core import settings
from tecton._core.deprecation import deprecations_as_problems
from tecton._definitions import definition
from tecton._project import repo
from tecton._project.choose_settings import Choice, choose_settings, version_of
from tecton._project.repo_config import RepoConfig, read_defaults
from viewproof import host, modules
from viewproof.places import ROOT, source_of

_IMPORTS_TECTON = re.compile(r"^\s*(from|import)\s+tecton\b", re.MULTILINE)


@host.answers("project.load")
def load(
    files: list[str],
    tests: list[str],
    stated: dict[str, Choice],
    hints: dict[str, Choice],
    config: RepoConfig,
    serializes: bool,
) -> dict[str, Any]:
    modules.enter_project()
    conf._values.clear()
    definition.declared.clear()
    repo.loaded = repo.TestRepo([])

    sources, test_sources = ({file: source_of(ROOT + file) for file in each} for each in (files, tests))
    choices = choose_settings(sources, test_sources, stated, hints)
    timestamps: Any = choices["timestamps"]["value"] if "timestamps" in stated else None
    settings.current = settings.Settings(
        version_of(choices["sdk"]), choices["compute"]["value"], timestamps, serializes
    )
    definition.defaults, config_faults = read_defaults(config)

    # Plain scripts are imported only by the tests and cases that name them.
    is_repository = any(_IMPORTS_TECTON.search(source) for source in sources.values())
    with deprecations_as_problems() as deprecations:
        failures = modules.import_files(files if is_repository else [])
    repo.loaded = repo.TestRepo(_once_each(definition.declared, {failure.file for failure in failures}), failures)

    faults = {
        str(diagnosis): diagnosis for diagnosis in [*config_faults, *(each.diagnosis for each in failures)]
    }.values()
    problems = [{**(location or {}), "severity": "error", "message": message} for message, location in faults]
    return {
        "settings": [{"name": name, **choice} for name, choice in choices.items()],
        "problems": problems + deprecations,
    }


def _once_each(declared: list[definition.Definition], failed_files: set[str]) -> list[definition.Definition]:
    """A file that fails is run again by each file that imports it, and declares again what comes before its fault."""

    def identity(each: definition.Definition) -> object:
        place = each._location
        return (type(each), each.name, *place.values()) if place and place["file"] in failed_files else each

    return list({identity(each): each for each in declared}.values())
