"""What an exported test must know of its case's view, as lib/export/subject.ts has it."""

import keyword
import sys
from importlib.resources import files
from typing import Any

from tecton._core import settings
from tecton._core.compute import compute_named
from tecton._definitions.feature_set import FeatureSet
from tecton._definitions.realtime_view import RealtimeFeatureView
from tecton._definitions.stored_view import StoredView
from tecton._project import repo
from tecton._project.cases import find_subject
from tecton._project.outline import kind_of_view
from tecton._running import mocks
from viewproof import host
from viewproof.host import HostError


@host.answers("export.support")
def support() -> str:
    return files("viewproof").joinpath("templates/case_tables.py").read_text(encoding="utf-8")


@host.answers("export.describeView")
def describe_view(name: str, inputs: list[str], compute: str | None) -> dict[str, Any]:
    try:
        subject = find_subject(name)
    except repo.UnknownName as error:
        raise HostError(str(error), {"key": "view"}) from None
    stored = mocks.stored_views(subject)
    pipeline = subject._pipeline if isinstance(subject, RealtimeFeatureView) else None
    is_stored = isinstance(subject, StoredView)
    assigned = mocks.assign(subject, inputs) if is_stored else {}
    return {
        "kind": kind_of_view(subject),
        "sdk": settings.current.sdk,
        "compute": compute_named(compute).name,
        "binding": _binding(subject),
        "parameters": [{"input": mock, "parameter": parameter} for (_, parameter), mock in assigned.items()],
        "realtimeMode": pipeline and pipeline.family,
        "hasAggregates": bool(getattr(subject, "aggregations", None)),
        "isIncremental": is_stored and getattr(subject, "incremental_backfills", False),
        "isOnlyPushed": any(socket.input.source.batch_config is None for socket in mocks.sockets_of(subject)),
        "readsSnowflake": any(view._pipeline.reads_snowflake for view in stored),
    }


def _binding(subject: FeatureSet) -> dict[str, str] | None:
    """The import that reaches it, if it has a name in the module that defines it."""
    file = subject._location["file"] if subject._location else ""
    module = file.removesuffix(".py").removesuffix("/__init__").replace("/", ".")
    if module not in sys.modules or not all(map(_is_name, module.split("."))):
        return None
    names = [name for name, value in vars(sys.modules[module]).items() if value is subject and _is_name(name)]
    return {"module": module, "name": subject.name if subject.name in names else names[0]} if names else None


def _is_name(text: str) -> bool:
    return text.isidentifier() and not keyword.iskeyword(text)
