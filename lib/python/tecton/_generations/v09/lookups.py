"""`tecton.get_feature_view` and the like. The project stands in for the workspace that they would ask."""

from collections.abc import Callable

from tecton._definitions import definition
from tecton._definitions.definition import Definition
from tecton._project import repo
from tecton._project.kinds import kind_of_object

_METHODS = "get_data_source get_entity get_feature_service get_feature_table get_feature_view get_transformation"


def _lookup(method: str) -> Callable[..., Definition]:
    def get(name: str, workspace: str | None = None, workspace_name: str | None = None) -> Definition:
        # Not `repo.loaded`, because the caller may be a file that is still loading, or a test with its own objects.
        latest = {(kind_of_object(each), each.name): each for each in definition.declared}
        found: Definition = getattr(repo.TestRepo(latest.values(), repo.loaded._failures), method)(name)
        return found

    return get


LOOKUPS = {method: _lookup(method) for method in _METHODS.split()}
