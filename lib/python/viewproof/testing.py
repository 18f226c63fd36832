"""Runs pytest on the project."""

import sys
from os.path import dirname, exists

from viewproof import host
from viewproof.places import ROOT


@host.answers("pytest.run")
def run_pytest(tests: list[str], arguments: list[str]) -> int:
    """`tests` are files of the project, each perhaps narrowed with `::name`."""
    import pytest

    from tecton._project import fixtures
    from viewproof import pytest_plugin

    # The importlib mode lets two folders each have a test_views.py, and these paths let a test import its neighbours.
    folders = dict.fromkeys(_import_root(ROOT + test.partition("::")[0]) for test in tests)
    sys.path.extend(folder for folder in folders if folder not in sys.path)
    own = [
        "--import-mode=importlib",
        f"--rootdir={ROOT}",
        "--continue-on-collection-errors",
        "--no-header",
        "--tb=short",
    ]
    # WebAssembly has neither the file descriptors nor the signals that these want.
    needed = ["--capture=sys", "-p", "no:faulthandler", "-p", "no:cacheprovider"]
    given = ["--capture=no" if word == "-s" else word for word in arguments]
    return int(pytest.main([*own, *needed, *given, *tests], plugins=[pytest_plugin, fixtures]))


def _import_root(path: str) -> str:
    folder = dirname(path)
    return _import_root(folder) if exists(f"{folder}/__init__.py") else folder
