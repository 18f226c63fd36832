"""Reads the `defaults` of repo.yaml. lib/kernel/project/repo-config.ts has parsed the file."""

from collections.abc import Collection, Iterator
from typing import Any, TypedDict

from tecton._core.record import Record
from tecton._definitions.infrastructure import INFRASTRUCTURE
from tecton._definitions.materialized_view import AggregationLeadingEdge, BatchFeatureView, StreamFeatureView
from tecton._definitions.service import FeatureService
from tecton._definitions.table import FeatureTable
from viewproof.diagnosis import Diagnosis
from viewproof.suggest import offer

_CLUSTERS = ["DatabricksClusterConfig", "DatabricksJsonClusterConfig", "EMRClusterConfig", "EMRJsonClusterConfig"]
_TABLE_FORMATS = ["DeltaConfig", "ParquetConfig"]
# The parameters that take a config, with the kinds that each may have.
_KINDS = {
    "batch_compute": [*_CLUSTERS, "RiftBatchConfig"],
    "stream_compute": _CLUSTERS,
    "online_store": ["BigtableConfig", "DynamoConfig", "RedisConfig"],
    "offline_store": ["OfflineStoreConfig", *_TABLE_FORMATS],
    "staging_table_format": _TABLE_FORMATS,
}
_STORED = ["tecton_materialization_runtime", "environment", "batch_compute", "online_store", "offline_store"]
_SECTIONS: dict[str, tuple[type, list[str]]] = {
    "batch_feature_view": (BatchFeatureView, _STORED),
    "stream_feature_view": (StreamFeatureView, [*_STORED, "stream_compute", "aggregation_leading_edge"]),
    "feature_table": (FeatureTable, _STORED),
    "feature_service": (
        FeatureService,
        ["realtime_environment", "on_demand_environment", "transform_server_group", "feature_server_group"],
    ),
}
_RENAMED = {"on_demand_environment": "realtime_environment"}

Path = tuple[str, ...]


class RepoConfig(TypedDict):
    file: str
    content: object
    # Of each key, by the path to it joined with dots.
    lines: dict[str, int]


def read_defaults(config: RepoConfig) -> tuple[dict[type, dict[str, object]], list[Diagnosis]]:
    """The arguments for each class of definition. One that is at fault is left out."""
    reader = _Reader(config)
    defaults: dict[type, dict[str, object]] = {}
    for path, sections in reader.entries((), config["content"], ["defaults"]):
        for section, given in reader.entries(path, sections, _SECTIONS):
            cls, parameters = _SECTIONS[section[-1]]
            defaults[cls] = {
                _RENAMED.get(key[-1], key[-1]): reader.argument(key, value)
                for key, value in reader.entries(section, given, parameters)
            }
    return defaults, reader.faults


class _Reader:
    def __init__(self, config: RepoConfig) -> None:
        self.config = config
        self.faults: list[Diagnosis] = []

    def entries(self, path: Path, content: object, known: Collection[str]) -> Iterator[tuple[Path, Any]]:
        """Those that are known and have a value."""
        title = path[-1] if path else self.config["file"]
        if content is not None and not isinstance(content, dict):
            self.complain(path, f"{title} is no list of settings. Write each as `name: value`.")
        for key, value in content.items() if isinstance(content, dict) else []:
            if key not in known:
                self.complain((*path, key), f'{title} has no key "{key}". {offer(key, known, "Its keys")}')
            elif value is not None:
                yield (*path, key), value

    def argument(self, path: Path, value: object) -> object:
        name = path[-1]
        if name in _KINDS:
            return self.nested_config(path, value)
        if not isinstance(value, str):
            self.complain(path, f"{name} is not text. Give one value, in quotes.")
            return None
        if name != "aggregation_leading_edge":
            return value
        edges = AggregationLeadingEdge.__members__
        edge = edges.get(value.rpartition(".")[2].upper())
        if edge is None:
            self.complain(path, f'{name} cannot be "{value}". {offer(value, edges, "Its values")}')
        return edge

    def nested_config(self, path: Path, value: object) -> Record | None:
        name, kinds = path[-1], _KINDS[path[-1]]
        kind = value.get("kind") if isinstance(value, dict) else None
        if kind not in kinds:
            complaint = f'cannot have the kind "{kind}"' if kind else "needs a `kind` beneath it"
            self.complain((*path, "kind"), f"{name} {complaint}. {offer(kind or '', kinds, 'Its kinds')}")
            return None
        cls = INFRASTRUCTURE[kind]
        given = {
            key[-1]: self.nested_config(key, item) if key[-1] in _KINDS else item
            for key, item in self.entries(path, value, cls._parameters)
            if key[-1] != "kind"
        }
        return cls(**given)

    def complain(self, path: Path, message: str) -> None:
        # A key that is missing, or comes from an alias, is placed at the nearest one above it.
        keys = (".".join(path[:length]) for length in range(len(path), 0, -1))
        line = next(filter(None, map(self.config["lines"].get, keys)), 1)
        self.faults.append(Diagnosis(message, {"file": self.config["file"], "line": line}))
