"""The kinds of object in a repository. A name is unique within its kind."""

from tecton._definitions.definition import Definition
from tecton._definitions.entity import Entity
from tecton._definitions.feature_set import FeatureView
from tecton._definitions.service import FeatureService
from tecton._definitions.sources import DataSource
from tecton._definitions.transformation import Transformation, ViewBody

_KINDS = {
    Entity: "entity",
    DataSource: "source",
    Transformation: "transformation",
    FeatureView: "view",
    FeatureService: "service",
}


def kind_of_object(subject: Definition) -> str | None:
    """None for infrastructure, and for a view's own function, which counts as a part of the view."""
    if isinstance(subject, ViewBody):
        return None
    return next((kind for cls, kind in _KINDS.items() if isinstance(subject, cls)), None)
