"""Works out the settings that the project does not state."""

import re
from collections.abc import Mapping
from typing import TypedDict

from tecton._core.compute import timestamps_of
from tecton._core.settings import LATEST

_SPARK_MODE = re.compile(r"""mode\s*=\s*(["'](spark_sql|pyspark)["']|(SPARK_SQL|PYSPARK)_MODE)""")


class Choice(TypedDict):
    value: str
    reason: str


def choose_settings(
    sources: Mapping[str, str], stated: Mapping[str, Choice], hints: Mapping[str, Choice]
) -> dict[str, Choice]:
    """`hints` come from repo.yaml and the requirements, which may be stale, so the code has the last word."""
    sdk = stated.get("sdk") or hints.get("sdk") or _choice("{}.{}".format(*LATEST), "nothing points to an older one")
    uses_spark = any(_SPARK_MODE.search(source) for source in sources.values())
    compute = (
        stated.get("compute") or (None if uses_spark else hints.get("compute")) or _choice("spark", "Tecton's default")
    )
    major, minor = map(int, sdk["value"].split("."))
    usual = _choice(
        timestamps_of(compute["value"], (major, minor)), f"as SDK {sdk['value']} gives them on this compute"
    )
    return {"sdk": sdk, "compute": compute, "timestamps": stated.get("timestamps") or usual}


def _choice(value: str, reason: str) -> Choice:
    return {"value": value, "reason": reason}
