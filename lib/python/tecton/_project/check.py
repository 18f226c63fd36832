"""Finds what Tecton's server would refuse in the loaded project."""

from typing import Any

from tecton._checks import faults_of
from tecton._project import repo
from viewproof import host
from viewproof.diagnosis import diagnose


@host.answers("project.check")
def check(severity: str) -> list[dict[str, Any]]:
    # A part that several objects share is at fault once.
    faults = {str(diagnosis): diagnosis for diagnosis in map(diagnose, faults_of(repo.loaded.get_all_objects()))}
    return [
        {"file": "", **(location or {}), "severity": severity, "message": text} for text, location in faults.values()
    ]
