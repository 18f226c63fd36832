"""Works out the settings that the project does not state."""

import re
from collections.abc import Mapping
from typing import TypedDict

from tecton._core.compute import timestamps_of
from tecton._core.settings import LATEST, Version
from tecton._generations.history import FROM_10, spell_version
from tecton._project.sdk_evidence import Clue, clues_in

_SPARK_MODE = re.compile(r"""mode\s*=\s*(["'](spark_sql|pyspark)["']|(SPARK_SQL|PYSPARK)_MODE)""")

Sources = Mapping[str, str]


class Choice(TypedDict):
    value: str
    reason: str


def choose_settings(
    sources: Sources, tests: Sources, stated: Mapping[str, Choice], hints: Mapping[str, Choice]
) -> dict[str, Choice]:
    """`hints` come from repo.yaml and the requirements, which may be stale, so the code has the last word."""
    # Tests try out wrong calls, so they have a say only where the definitions have none.
    sdk = stated.get("sdk") or _choose_sdk(_clues(sources) or _clues(tests), hints.get("sdk"))
    uses_spark = any(_SPARK_MODE.search(source) for source in sources.values())
    compute = (
        stated.get("compute") or (None if uses_spark else hints.get("compute")) or _choice("spark", "Tecton's default")
    )
    usual = _choice(
        timestamps_of(compute["value"], version_of(sdk)), f"as SDK {sdk['value']} gives them on this compute"
    )
    return {"sdk": sdk, "compute": compute, "timestamps": stated.get("timestamps") or usual}


def version_of(sdk: Choice) -> Version:
    major, minor = map(int, sdk["value"].split("."))
    return major, minor


def _clues(sources: Sources) -> list[tuple[str, Clue]]:
    found = [(file, clue) for file, source in sources.items() for clue in clues_in(source)]
    is_current = any(clue.span == FROM_10 for _, clue in found)
    return [(file, clue) for file, clue in found if not (clue.is_weak and is_current)]


def _choose_sdk(clues: list[tuple[str, Clue]], hint: Choice | None) -> Choice:
    """The version nearest to the hint that has all that the code uses. Where none has it all, the older code decides."""
    chosen = hint or _choice(spell_version(LATEST), "nothing points to an older one")
    if not clues:
        return chosen
    overruled = f"; {hint['reason']} is {hint['value']}" if hint else ""

    file, clue = max(clues, key=lambda found: found[1].span.first)
    if version_of(chosen) < clue.span.first:
        reason = f"the first with {clue.what}, which {file}:{clue.line} uses{overruled}"
        chosen = _choice(spell_version(clue.span.first), reason)
    file, clue = min(clues, key=lambda found: found[1].span.last)
    if clue.span.last < min(version_of(chosen), LATEST):
        reason = f"the last with {clue.what}, which {file}:{clue.line} uses{overruled}"
        chosen = _choice(spell_version(clue.span.last), reason)
    return chosen


def _choice(value: str, reason: str) -> Choice:
    return {"value": value, "reason": reason}
