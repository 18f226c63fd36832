"""One retrieval: sends its request to the engine, and runs the user's code when the engine calls back."""

from __future__ import annotations

import textwrap
from collections.abc import Mapping
from datetime import datetime
from typing import TYPE_CHECKING, Any

from tecton._core import settings
from tecton._core.compute import Compute
from tecton._running import mocks
from tecton._running.contexts import IsoDatetime, MaterializationContext
from tecton._running.modes import Runner, blaming
from tecton._running.reading import Reading
from tecton._running.requests import run_for_requests
from tecton._running.result import TectonDataFrame
from tecton._running.secrets import MockContext
from tecton.types import known_types
from viewproof import host, spark
from viewproof.failures import UserError
from viewproof.host import HostError
from viewproof.places import warn_at_caller
from viewproof.relation import Relation
from viewproof.tables import Table, from_dicts, is_spark_frame
from viewproof.wire import from_micros

if TYPE_CHECKING:
    from tecton._definitions.feature_set import FeatureSet
    from tecton._definitions.sources import SourceInput

Json = dict[str, Any]

# A user's function may itself retrieve features, so invocations nest.
_running: list[Invocation] = []


class Invocation:
    def __init__(
        self,
        compute: Compute,
        subject: FeatureSet | None = None,
        mock_inputs: Mapping[str, object] | None = None,
        *,
        by_period: bool = False,
        prefers_local: bool = False,
    ) -> None:
        """With `prefers_local`, a mock named only by a parameter gives way to a source that has rows of its own."""
        self.compute = compute
        self.subject = subject
        self.by_period = by_period
        self.views: dict[str, Any] = {view.id: view for view in subject._views()} if subject else {}
        given = dict(mock_inputs or {})
        contexts = [given.pop(name) for name, value in list(given.items()) if isinstance(value, MockContext)]
        self.mocked: MockContext = contexts[0] if contexts else MockContext()  # type: ignore[assignment]
        self._mock_names = mocks.assign(subject, given) if subject else {}
        self._mocks = {name: Table(value, f'The mock "{name}"') for name, value in given.items()}
        self.mocks_read: dict[str, Relation] = {}
        self._prefers_local = prefers_local
        # The engine only borrows the relations that it is given.
        self._lent: list[Relation] = []

    def read(self, input: SourceInput) -> TectonDataFrame:
        """A source's own rows, outside any view."""
        start, end = (_time(bound.get("at")) for bound in (input.range.start, input.range.end))
        relation = self._read_local(input, start, end)
        return self.run({"method": "source", "input": input._describe(), "relation": relation})

    def run(self, request: Json) -> TectonDataFrame:
        incremental = [id for id, view in self.views.items() if getattr(view, "incremental_backfills", False)]
        by_period = (incremental or list(self.views)) if self.by_period else []
        by_period += [id for id, view in self.views.items() if view._runs_by_period]
        _running.append(self)
        try:
            reply = host.call("engine.run", {"request": request, "rules": self.compute.rules, "byPeriod": by_period})
        except HostError as error:
            self._locate(error)
            raise
        finally:
            _running.pop()
            self._lent.clear()
        result = TectonDataFrame(Relation.adopt(reply["relation"]), self.compute, reply["steps"])
        for message in reply["warnings"]:
            warn_at_caller(message)
        return result

    @staticmethod
    def is_nested() -> bool:
        """Whether a view's own function is asking."""
        return bool(_running)

    def _locate(self, error: HostError) -> None:
        """The engine knows views by id, and inputs by parameter."""
        view = self.views.get(error.details.get("view", ""))
        if view is None:
            return
        if "input" in error.details:
            error.details["input"] = self._mock_names.get((view.id, error.details["input"]))
        elif error.location is None:
            error.location = view._location

    def lend(self, relation: Relation) -> Relation:
        self._lent.append(relation)
        return relation

    def recognise(self, json: Json) -> Relation:
        """A relation of our own may remember its rows."""
        return next((each for each in self._lent if each.name == json["name"]), None) or Relation(json)

    def read_source(self, view: Any, input: SourceInput, start: datetime | None, end: datetime | None) -> Json:
        name = self._mock_names.get((view.id, input.name))
        if (
            name is not None
            and self._prefers_local
            and name == input.name != input.source.name
            and input.source._is_local()
        ):
            message = f'{input.source.name} has rows of its own, so the mock "{name}" is ignored, as Tecton ignores it.'
            warn_at_caller(f'{message} To use it, call it "{input.source.name}".')
            name = None
        if name is not None:
            # Converted once, however many views or periods read it.
            if name not in self.mocks_read:
                self.mocks_read[name] = self._mocks[name].lend_relation(name)
            mock = Table(self.mocks_read[name], name)
            if view._pipeline.reads_snowflake:
                mock = _as_declared(mock, [input.source._setting("timestamp_field")])
            return {"relation": self.lend(mock.as_relation(name)), "isMock": True}
        if not input.source._is_local() and self.subject:
            sockets = mocks.sockets_of(self.subject)
            wanted = next(mocks.plain_name(each, sockets) for each in sockets if each.key == (view.id, input.name))
            message = f'{view.name} reads {input.source.name}, which has no data here. Add a mock called "{wanted}".'
            raise HostError(message, {"key": "inputs"})
        return {"relation": self.lend(self._read_local(input, start, end)), "isMock": False}

    def _read_local(self, input: SourceInput, start: datetime | None, end: datetime | None) -> Relation:
        config = input.source.batch_config
        if config is None or not config._is_local():
            raise UserError(
                f"{input.source.name} has no data here. Only a function or a file of the project can be read."
            )
        return config._read(Reading(self.compute, self.mocked, start, end)).as_relation(input.name)

    def transform(self, view: Any, inputs: Mapping[str, Table], start: datetime, end: datetime) -> Json:
        pipeline, runner = view._pipeline, Runner(self.compute)
        context = self._job_context(view, start, end) if pipeline.reads_context else None
        if pipeline.family is None:
            return {"relation": pipeline.run(runner, inputs, context).value, "sql": None}

        expected = known_types(view.transformation_schema())
        if pipeline.family == "python":
            (name, table), *others = inputs.items()
            if others:
                raise view._refusal("is in python mode, which maps the rows of one source. Use pandas mode.", "mode")
            rows = [pipeline.run(runner, {name: row}, context) for row in table.as_dicts()]
            with blaming(pipeline.root.transformation.user_function):
                names = dict.fromkeys(key for row in rows for key in row) or expected
                return {"relation": self.lend(from_dicts(rows, names, expected, view.name)), "sql": None}

        output = pipeline.run(runner, inputs, context)
        with blaming(pipeline.root.transformation.user_function):
            if pipeline.family == "snowflake":
                declared = [field.name for field in view.transformation_schema()]
                output = _as_declared(output, [*declared, getattr(view, "aggregation_secondary_key", None)])
            relation = self.lend(output.as_relation(view.name, expected))
        assembled = ";\n\n".join(textwrap.dedent(query).strip() for query in runner.queries)
        sql = spark.current.last_sql(output.value) if is_spark_frame(output.value) else None
        return {"relation": relation, "sql": sql, "assembled": assembled or None}

    def _job_context(self, view: Any, start: datetime, end: datetime) -> MaterializationContext:
        if self.compute.iso_context or settings.current.sdk < (1, 0):
            start, end = IsoDatetime.of(start), IsoDatetime.of(end)
        return MaterializationContext(
            None if self.compute.iso_context else view.batch_schedule,
            self.mocked.secrets_for(view.secrets or {}),
            self.mocked.resources_for(view.resource_providers or {}),
            start_time=start,
            end_time=end,
        )


def _as_declared(table: Table, names: list[str | None]) -> Table:
    as_declared = spark.current.snowflake().as_declared
    return Table(as_declared(table.as_spark(), [name for name in names if name]), "The table")


def _time(micros: str | None) -> datetime | None:
    return None if micros is None else from_micros(int(micros))


@host.answers("transformer.readSource")
def _read_source(view: str, input: str, start: str | None, end: str | None) -> Json:
    invocation = _running[-1]
    found = invocation.views[view]
    source = next(each for each in found._inputs if each.name == input)
    return invocation.read_source(found, source, _time(start), _time(end))


@host.answers("transformer.transform")
def _transform(view: str, inputs: list[Json], start: str, end: str) -> Json:
    invocation = _running[-1]
    found = invocation.views[view]
    relations = zip(found._inputs, map(invocation.recognise, inputs), strict=True)
    tables = {input.name: Table(relation, input.name) for input, relation in relations}
    return invocation.transform(found, tables, from_micros(int(start)), from_micros(int(end)))


@host.answers("transformer.transformRequests")
def _transform_requests(view: str, inputs: list[Json], times: Json | None) -> Relation:
    invocation = _running[-1]
    found = invocation.views[view]
    tables = {name: Table(Relation(each), name) for name, each in zip(found._inputs, inputs, strict=True)}
    instants = times and [time for (time,) in Relation(times).rows()]
    return invocation.lend(run_for_requests(found, tables, instants or None, invocation.compute, invocation.mocked))
