"""Supplies a stand-in when nothing else has a module."""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.abc import Loader
from importlib.machinery import ModuleSpec
from types import ModuleType

from viewproof.stand_ins.placeholder import Name, forget_all, placeholder

_CLOUD_ONLY = (
    "awsglue",
    "awsglueml",
    "awsgluedq",
    "awswrangler",
    "azure",
    "boto3",
    "botocore",
    "databricks",
    "dbutils",
    "findspark",
    "google.api_core",
    "google.auth",
    "google.cloud",
    "google.oauth2",
    "mssparkutils",
    "notebookutils",
    "py4j",
    "pyathena",
    "pydeequ",
    "pyspark.dbutils",
    "redshift_connector",
    "sagemaker",
    "snowflake",
)
_PARTLY_HERE = {
    "delta": "Viewproof has a part of Delta Lake's interface",
    "koheesio": "Viewproof has a part of Koheesio",
    "pydantic": "Viewproof has a part of pydantic 2",
}


class StandInFinder(Loader):
    def find_spec(self, name: str, path: Sequence[str] | None, target: ModuleType | None = None) -> ModuleSpec | None:
        return ModuleSpec(name, self) if name == "pydantic" or _is_cloud_module(name) else None

    def exec_module(self, module: ModuleType) -> None:
        name = module.__name__
        sys.modules[name] = import_module(f"{__package__}.{name}") if name == "pydantic" else placeholder(name)


def _is_cloud_module(name: str) -> bool:
    parent = name.rpartition(".")[0]
    if any(f"{root}.".startswith(f"{name}.") for root in _CLOUD_ONLY):
        return True
    # A real package of the project answers for its own modules. A folder that merely has the name does not.
    is_open = not vars(sys.modules[parent]).get("__file__") if parent in sys.modules else False
    return (
        is_open and name.startswith(tuple(f"{root}." for root in _CLOUD_ONLY)) and isinstance(placeholder(name), Name)
    )


def remedy(name: str) -> str | None:
    """For a module that a package of ours lacks, and the real one may have."""
    root = name.partition(".")[0]
    is_ours = root in _PARTLY_HERE and str(getattr(sys.modules.get(root), "__file__", "")).startswith("/lib/python")
    return f"{_PARTLY_HERE[root]}, which docs/scripts.md lists." if is_ours else None


def forget() -> None:
    """The project may have set their attributes, or may now have a module of the same name."""
    for name, module in list(sys.modules.items()):
        if isinstance(module, Name) or name == "pydantic":
            del sys.modules[name]
    if "pyspark" in sys.modules:
        vars(sys.modules["pyspark"]).pop("dbutils", None)
    forget_all()
