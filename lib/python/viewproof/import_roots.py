"""Where a script's imports are found, besides the project's root."""

import configparser
import sys
import tomllib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from viewproof.places import ROOT

_INI_SECTIONS = {"pytest.ini": "pytest", "tox.ini": "pytest", "setup.cfg": "tool:pytest"}


@contextmanager
def importing_like_tests(module: str) -> Iterator[None]:
    """Adds pytest's `pythonpath`, and the module's own folder, from which a script imports its neighbours."""
    before = list(sys.path)
    roots = [ROOT, *(str(Path(ROOT, folder)) for folder in _pythonpath()), f"{ROOT}src"]
    folders = [Path(root, *module.split(".")[:-1]) for root in roots]
    sys.path += [*roots[1:], *(str(folder) for folder in folders if folder.is_dir())]
    try:
        yield
    finally:
        sys.path[:] = before


def _pythonpath() -> list[str]:
    # It is for pytest to report a broken file.
    for name, section in _INI_SECTIONS.items():
        with suppress(configparser.Error, UnicodeError):
            parser = configparser.ConfigParser(interpolation=None)
            parser.read(ROOT + name, encoding="utf-8")
            return parser.get(section, "pythonpath").split()
    with suppress(OSError, KeyError, ValueError):
        settings = tomllib.loads(Path(ROOT, "pyproject.toml").read_text(encoding="utf-8"))["tool"]["pytest"]
        folders = settings.get("ini_options", settings)["pythonpath"]
        return folders.split() if isinstance(folders, str) else list(folders)
    return []
