"""What services and realtime views ask of the views that they name."""

from collections.abc import Iterator

from tecton._checks.names import declared_features
from tecton._definitions.aggregates import describe_secondary_key
from tecton._definitions.definition import Definition
from tecton._definitions.feature_set import FeatureReference, FeatureView
from tecton._definitions.materialized_view import MaterializedFeatureView
from tecton._definitions.realtime_view import RealtimeFeatureView
from tecton._definitions.service import FeatureService
from tecton._definitions.stored_view import StoredView
from viewproof.failures import UserError
from viewproof.suggest import offer


def realtime_sources(view: RealtimeFeatureView) -> Iterator[UserError]:
    for input in view._inputs.values():
        if isinstance(input, FeatureReference):
            yield from _unknown_names(view, input)


def service_members(service: FeatureService) -> Iterator[UserError]:
    served: set[str] = set()
    for member in service._members:
        yield from _unknown_names(service, member)
        # A view that repeats a name has been told so itself.
        features = member.features or dict.fromkeys(filter(None, _feature_names(member.feature_definition)))
        names = [f"{member.namespace}.{name}" for name in features]
        repeated = next((name for index, name in enumerate(names) if name in served or name in names[:index]), None)
        if repeated:
            complaint = f'serves "{repeated}" twice. Remove one, or set it apart with with_name().'
            yield service._refusal(complaint, "features", member)
        served.update(names)


def service_environment(service: FeatureService) -> Iterator[UserError]:
    environment = service.realtime_environment
    for view in service.feature_views:
        if (
            environment
            and isinstance(view, RealtimeFeatureView)
            and environment not in (view.environments or [environment])
        ):
            yield service._refusal(
                f'runs in "{environment}", which is not among the environments of {view.name}. '
                "Add it there, or choose one that the view lists.",
                "realtime_environment",
            )


def _unknown_names(user: Definition, reference: FeatureReference) -> Iterator[UserError]:
    view = reference.feature_definition
    features = _feature_names(view)
    for name in reference.features or []:
        if name not in features and None not in features:
            remedy = offer(name, features, "Its features")
            yield user._refusal(f'asks {view.name} for "{name}", which it lacks. {remedy}', None, reference)
    keys = _join_keys(view)
    for key in reference.override_join_keys or {}:
        if key not in keys:
            remedy = offer(key, keys, "Its join keys")
            yield user._refusal(f'maps "{key}", which is no join key of {view.name}. {remedy}', None, reference)


def _feature_names(view: FeatureView) -> list[str | None]:
    names = [name for name, _ in declared_features(view)]
    if isinstance(view, MaterializedFeatureView) and view.aggregation_secondary_key:
        names += [
            each["name"] for each in describe_secondary_key(view.aggregation_secondary_key, view.aggregations)["lists"]
        ]
    return names


def _join_keys(view: FeatureView) -> list[str]:
    """Those of a realtime view are its sources', as it has mapped them."""
    if isinstance(view, StoredView):
        return view.join_keys
    inputs = view._inputs.values() if isinstance(view, RealtimeFeatureView) else []
    mapped = (
        (input.override_join_keys or {}).get(key, key)
        for input in inputs
        if isinstance(input, FeatureReference)
        for key in _join_keys(input.feature_definition)
    )
    return list(dict.fromkeys(mapped))
