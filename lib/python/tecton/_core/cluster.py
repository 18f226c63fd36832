"""Calls that only a Tecton cluster can answer. Each can be named, and says so when it is made."""

from collections.abc import Callable
from typing import NoReturn

from viewproof.failures import UserError

_FUNCTIONS = """
    login logout complete_login list_workspaces get_workspace get_current_workspace get_caller_identity
    get_data_source get_dataset get_entity get_feature_service get_feature_table get_feature_view get_transformation
"""
_CLASSES = "Dataset DatasetJob FeatureVector MaterializationAttempt MaterializationJob Workspace"

CLUSTER_METHODS = frozenset(
    [
        "summary",
        "get_online_features",
        "query_features",
        "ingest",
        "delete_keys",
        "deletion_status",
        "materialization_status",
        "trigger_materialization_job",
        "cancel_materialization_job",
        "get_materialization_job",
        "list_materialization_jobs",
        "wait_for_materialization_job",
        "get_job",
        "list_jobs",
        "cancel_job",
        "print_transformation_schema",
        "run_stream",
        "start_stream_preview",
        "start_dataset_job",
    ]
)


def needs_cluster(name: str) -> Callable[..., NoReturn]:
    def refuse(*_: object, **__: object) -> NoReturn:
        raise UserError(
            f"{name}() needs a Tecton cluster, and Viewproof runs offline. "
            "Import the definition or take it from repo_fixture, and run it on mock inputs."
        )

    return refuse


CLUSTER_EXPORTS: dict[str, object] = {
    **{name: needs_cluster(name) for name in _FUNCTIONS.split()},
    # Classes, so that they can stand in annotations.
    **{name: type(name, (), {"__init__": needs_cluster(name)}) for name in _CLASSES.split()},
}
