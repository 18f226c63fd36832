"""The one table of the points on which Spark and Rift differ. Both run on DuckDB here."""

from enum import Enum
from typing import NamedTuple

from tecton import conf
from tecton._core import settings
from viewproof.failures import UserError
from viewproof.frames import Timestamps

_DEFAULT_KEY = "TECTON_OFFLINE_RETRIEVAL_COMPUTE_MODE"


class ComputeMode(str, Enum):  # noqa: UP042  (a StrEnum would print differently from the SDK's)
    SPARK = "spark"
    ATHENA = "athena"
    RIFT = "rift"


class Compute(NamedTuple):
    name: str
    # The engine's side of the differences. lib/model/rules.ts says what each means.
    rules: dict[str, bool]
    runs_spark_modes: bool
    # A view's result starts with its join keys, and a tile's with its times. Otherwise the given order is kept.
    keys_first: bool
    # A context's times print as 2024-03-06T00:00:00+00:00, and it knows no batch_schedule.
    iso_context: bool
    # A python-mode function may return 1 for a Float64 or a Bool, but may not leave a feature out.
    casts_dicts: bool
    # The timestamps in a frame that a pandas function is given.
    function_timestamps: Timestamps
    # Those of to_pandas(), from each SDK version on.
    result_timestamps: dict[settings.Version, Timestamps]

    @property
    def timestamps(self) -> Timestamps:
        return settings.current.timestamps or timestamps_of(self.name, settings.current.sdk)


_RULES_OF_SPARK = ("filtersMocks", "keepsReturnedColumns", "widensSums", "listsKeepNulls", "sawtooth", "floorsWeeks")

_COMPUTES = {
    "spark": Compute(
        name="spark",
        rules=dict.fromkeys(_RULES_OF_SPARK, True),
        runs_spark_modes=True,
        keys_first=True,
        iso_context=False,
        casts_dicts=False,
        function_timestamps="naive-us",
        result_timestamps={(0, 0): "naive", (1, 0): "utc"},
    ),
    "rift": Compute(
        name="rift",
        rules=dict.fromkeys(_RULES_OF_SPARK, False),
        runs_spark_modes=False,
        keys_first=False,
        iso_context=True,
        casts_dicts=True,
        function_timestamps="utc-ns",
        result_timestamps={(0, 0): "utc", (1, 2): "utc-ns"},
    ),
}


def timestamps_of(compute: str, sdk: settings.Version) -> Timestamps:
    since = _COMPUTES[compute].result_timestamps
    return since[max(version for version in since if version <= sdk)]


def compute_named(mode: ComputeMode | str | None) -> Compute:
    """None is the default."""
    chosen = mode or conf.get_or_none(_DEFAULT_KEY) or settings.current.compute
    name = str(chosen.value if isinstance(chosen, ComputeMode) else chosen).lower()
    if name not in _COMPUTES:
        raise UserError(f'The compute "{name}" cannot run here. Use "spark" or "rift".', keyword="compute_mode")
    return _COMPUTES[name]


def choose_compute(mode: ComputeMode | str | None) -> Compute:
    """As in the SDK, one call that asks for Rift makes it the default for later ones."""
    compute = compute_named(mode)
    if mode is not None and compute.name == "rift":
        conf.set(_DEFAULT_KEY, compute.name)
    return compute
