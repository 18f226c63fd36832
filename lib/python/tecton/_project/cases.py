"""Runs a case on the view that it names. lib/kernel/cases reads the case, and compares the result."""

import json
import warnings
from collections.abc import Callable
from datetime import UTC, datetime, timedelta
from typing import Any

from tecton._core.compute import Compute, compute_named
from tecton._definitions.feature_set import FeatureSet
from tecton._definitions.realtime_view import RealtimeFeatureView
from tecton._definitions.stored_view import StoredView
from tecton._project import repo
from tecton._running import mocks, requests
from tecton._running.invocation import Invocation
from tecton._running.retrieval import RangeRetrieval, features_for_events
from tecton._running.secrets import MockContext
from viewproof import host
from viewproof.datatypes import DataType, Field
from viewproof.failures import ViewproofWarning
from viewproof.host import HostError
from viewproof.relation import Relation
from viewproof.tables import Table
from viewproof.wire import from_micros

Json = dict[str, Any]


@host.answers("case.runView")
def run_view(case: Json) -> Json:
    try:
        subject = find_subject(case["subject"])
    except repo.UnknownName as error:
        raise HostError(str(error), {"key": "view"}) from None
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", ViewproofWarning)
        output = _run(subject, case)
    keys = [key for view in mocks.stored_views(subject) for key in [*view.join_keys, view.get_timestamp_field()] if key]
    messages = [str(each.message) for each in caught if issubclass(each.category, ViewproofWarning)]
    return {"relation": output.release(), "keys": keys, "warnings": messages}


def find_subject(name: str) -> FeatureSet:
    # A service may share its name with a view, which then comes first.
    views = [*repo.loaded.feature_views, *repo.loaded.feature_tables]
    names = {view.name for view in views}
    among: list[FeatureSet] = [*views, *(each for each in repo.loaded.feature_services if each.name not in names)]
    return repo.loaded._find(name, among, "view")


def _run(subject: FeatureSet, case: Json) -> Relation:
    method, compute = case["method"], compute_named(case["compute"])
    context = case["context"] or {"secrets": {}, "resources": "{}", "requestTimestamp": None}
    mocked = MockContext(context["secrets"], json.loads(context["resources"]))
    inputs = {name: Relation(relation) for name, relation in case["inputs"].items()}
    if isinstance(subject, RealtimeFeatureView) and method == "transformation":
        time = context["requestTimestamp"]
        return _run_requests(subject, inputs, from_micros(int(time)) if time else datetime.now(UTC), compute, mocked)

    # A case shows what Tecton would have materialized, where the SDK would refuse.
    is_incremental = any(getattr(view, "incremental_backfills", False) for view in subject._views())
    by_period = case["byPeriod"] or (is_incremental and method in ("events", "range", "history"))
    invocation = Invocation(compute, subject, {**inputs, "": mocked}, by_period=by_period)
    if method == "events":
        events = Relation(case["events"])
        return features_for_events(invocation, events, case["timestampKey"]).as_relation()

    if not isinstance(subject, StoredView):
        raise HostError(f"{subject.name} has no rows of its own. Use the method events.", {"key": "method"})
    if case["range"] is None:
        raise HostError(f"{subject.name} runs over a range of time. Add start and end.", {"key": "method"})
    start, end = (from_micros(int(case["range"][edge])) for edge in ("start", "end"))
    retrieval = RangeRetrieval(invocation, subject, start, end, case["entities"] and Relation(case["entities"]))
    lookback = case["maxLookback"] and timedelta(microseconds=int(case["maxLookback"]))
    methods: dict[str, Callable[[], Table]] = {
        "transformation": retrieval.rows,
        "range": lambda: retrieval.periods(lookback),
        "tiles": retrieval.tiles,
        "history": retrieval.history,
        "job": lambda: retrieval.job(case["aggregationLevel"]),
    }
    return methods[method]().as_relation()


def _run_requests(
    view: RealtimeFeatureView, inputs: dict[str, Relation], time: datetime, compute: Compute, mocked: MockContext
) -> Relation:
    """Each row of the inputs is one request, and the result has the features alone."""
    requests.check_inputs(view, {name: [field.name for field in each.fields] for name, each in inputs.items()})
    rows = {name: each.rows() for name, each in inputs.items()}
    count = max(map(len, rows.values()), default=0)
    for name in inputs:
        if len(rows[name]) < count:
            message = f'The input "{name}" has fewer rows than another. Give each input one row for each request.'
            raise HostError(message, {"input": name})
    if view._pipeline is not None:
        tables = {name: Table(each, name) for name, each in inputs.items()}
        # As in run_transformation, the result is not held to one compute's rules.
        return requests.run_for_requests(view, tables, [time] * count, compute._replace(casts_dicts=True), mocked)

    # Calculations run only in the engine, which takes upstream features from events that name them.
    time_field = Field("__request_timestamp", DataType("timestamp"))
    columns: dict[Field, list[Any]] = {time_field: [time] * count}
    for name, relation in inputs.items():
        prefix = "" if hasattr(view._inputs[name], "schema") else f"{name}__"
        for index, field in enumerate(relation.fields):
            columns[field._replace(name=prefix + field.name)] = [row[index] for row in rows[name]]
    events = Relation.of(list(columns), list(columns.values()), count, "requests")
    result = features_for_events(Invocation(compute, view), events, time_field.name).as_relation()
    fields = [field._replace(name=field.name.removeprefix(f"{view.name}__")) for field in result.fields]
    return Relation.of_wire(fields[len(columns) :], result.read_wire()[0][len(columns) :], count, view.name)
