"""Parameters that need, exclude or bound each other."""

import re
from collections.abc import Iterator, Sequence

from tecton._core import settings
from tecton._core.times import spell
from tecton._definitions.materialized_view import (
    BatchFeatureView,
    BatchTriggerType,
    MaterializedFeatureView,
    StreamFeatureView,
    StreamProcessingMode,
)
from tecton._definitions.sources import StreamSource
from tecton._definitions.stored_view import StoredView
from tecton._definitions.stream_configs import PushConfig
from viewproof.failures import UserError
from viewproof.suggest import offer


def has_schedule(view: BatchFeatureView) -> Iterator[UserError]:
    if not view.batch_schedule and view.batch_trigger is not BatchTriggerType.NO_BATCH_MATERIALIZATION:
        yield view._refusal("has no batch_schedule, so its rows never take effect. Set one.", "batch_schedule")


def schedule(view: MaterializedFeatureView) -> Iterator[UserError]:
    period, interval = view.batch_schedule, view._interval
    if period and period.microseconds:
        yield view._refusal("has a fraction of a second in its batch_schedule. Use whole seconds.", "batch_schedule")
    elif period and interval and period % interval:
        yield view._refusal(
            f"has a batch_schedule of {spell(period)}. Make it a multiple of the aggregation_interval, {spell(interval)}.",
            "batch_schedule",
        )


def start_time(view: MaterializedFeatureView) -> Iterator[UserError]:
    store = "online" if view.online else "offline" if view.offline else None
    if store and view.feature_start_time is None:
        yield view._refusal(f"is {store}, but has no feature_start_time. Set the time to materialize it from.", store)


def backfill_end_time(view: MaterializedFeatureView) -> Iterator[UserError]:
    # Tecton's own sample repository for SDK 0.7 has the time without the trigger.
    is_checked = settings.current.sdk >= (1, 0)
    if is_checked and view.manual_trigger_backfill_end_time and view.batch_trigger is not BatchTriggerType.MANUAL:
        yield view._refusal(
            "has a manual_trigger_backfill_end_time, but no manual trigger. "
            "Remove it, or set batch_trigger=BatchTriggerType.MANUAL.",
            "manual_trigger_backfill_end_time",
        )


def ttl(view: MaterializedFeatureView) -> Iterator[UserError]:
    if view.aggregations and view.ttl is not None:
        yield view._refusal("has a ttl, but its aggregates expire with their windows. Remove the ttl.", "ttl")


def freshness(view: MaterializedFeatureView) -> Iterator[UserError]:
    expected, interval = view.expected_feature_freshness, view._interval
    if expected is not None and interval and expected < 2 * interval:
        yield view._refusal(
            f"has an expected_feature_freshness of {spell(expected)}. "
            f"Make it at least {spell(2 * interval)}, which is twice the aggregation_interval.",
            "expected_feature_freshness",
        )


def serving_index(view: StoredView) -> Iterator[UserError]:
    index = view.online_serving_index
    keys = index if isinstance(index, Sequence) else getattr(index, "join_keys", None) or []
    for key in keys:
        if key not in view.join_keys:
            remedy = offer(key, view.join_keys, "Its join keys")
            yield view._refusal(f'indexes "{key}", which is no join key. {remedy}', "online_serving_index")
    if keys and view.cache_config:
        yield view._refusal("has both a cache_config and an online_serving_index. Remove one.", "cache_config")


def compaction_runtime(view: MaterializedFeatureView) -> Iterator[UserError]:
    runtime = re.match(r"(\d+)\.(\d+)\.(\d+)", view.tecton_materialization_runtime or "")
    least = (1, 0, 0) if isinstance(view, StreamFeatureView) else (0, 8, 2)
    # Earlier SDKs had previews of compaction under other parameters, which their own runtimes served.
    is_preview = view.batch_compaction_enabled or getattr(view, "stream_compaction_enabled", False)
    if view.compaction_enabled and not is_preview and runtime and tuple(map(int, runtime.groups())) < least:
        yield view._refusal(
            f"is compacted, which the runtime {runtime[0]} cannot do. "
            f"Set tecton_materialization_runtime to {'.'.join(map(str, least))} or later.",
            "tecton_materialization_runtime",
        )


def output_stream(view: StreamFeatureView) -> Iterator[UserError]:
    if view.output_stream and view._interval:
        yield view._refusal(
            "has an output_stream, but aggregates by interval. "
            f"Remove it, or set stream_processing_mode={StreamProcessingMode.CONTINUOUS}.",
            "output_stream",
        )


def push_post_processor(source: StreamSource) -> Iterator[UserError]:
    config = source.stream_config
    if isinstance(config, PushConfig) and config.post_processor:
        missing = [name for name in ("input_schema", "post_processor_mode") if getattr(config, name) is None]
        if missing:
            yield source._refusal(
                f"has a post_processor. Give its PushConfig {' and '.join(missing)} too.", "stream_config"
            )
