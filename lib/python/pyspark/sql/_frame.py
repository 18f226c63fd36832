"""The part of a DataFrame that knows its plan, and runs it."""

from __future__ import annotations

import weakref
from collections.abc import Callable, Iterator
from functools import cached_property
from typing import TYPE_CHECKING, Any, Self

from pyspark import _analyser, _plans
from pyspark._deep import sendable
from pyspark._plans import Node
from pyspark.rdd import RDD
from pyspark.sql import _printing
from pyspark.sql._values import from_wire
from pyspark.sql.types import Row, StructType
from pyspark.sql.types._row import make_row
from viewproof import frames, wire
from viewproof.relation import Relation

if TYPE_CHECKING:
    import pandas

    from pyspark.sql.session import SparkSession

# A finalizer may run in the middle of a query, so it only notes the number, and the next analysis frees the frame.
_released: list[int] = []


class Handle:
    """An analysed plan. Holding the plan keeps alive all that it reads: tables, other frames and UDFs."""

    def __init__(self, plan: Node, settings: dict[str, object]) -> None:
        __tracebackhide__ = True
        released = _released.copy()
        del _released[: len(released)]
        self.plan = plan
        request = {"plan": sendable(plan), "released": released, "now": _analyser.now(), "settings": settings}
        self.id: int = _analyser.call("analyse", request)
        weakref.finalize(self, _released.append, self.id)

    def to_json(self) -> int:
        return self.id


def _zoneless(type: Any) -> Any:
    if isinstance(type, dict):
        return {key: part if key in ("name", "metadata") else _zoneless(part) for key, part in type.items()}
    return list(map(_zoneless, type)) if isinstance(type, list) else "timestamp_ntz" if type == "timestamp" else type


class Frame:
    def __init__(self, plan: Node, session: SparkSession) -> None:
        __tracebackhide__ = True
        self._handle = Handle(plan, session.conf._settings())
        self._plan: Node = {"kind": "frame", "id": self._handle}
        self._sql: str | None = None
        self.sparkSession = session

    def _step(self, kind: str, **parts: Any) -> Self:
        __tracebackhide__ = True
        return type(self)({"kind": kind, "input": self._plan, **parts}, self.sparkSession)

    def _run(self, name: str, **options: Any) -> Any:
        __tracebackhide__ = True
        saved = self.sparkSession.catalog._saved_rows()
        return _analyser.call(name, {"frame": self._handle, "now": _analyser.now(), "saved": saved, **options})

    def _to_relation(self, label: str = "result") -> Relation:
        __tracebackhide__ = True
        result = self._run("materialize", label=label)
        self._sql = result["sql"]
        return Relation.adopt(result["relation"])

    def _last_sql(self) -> str | None:
        return self._sql

    def _stored(self) -> Self:
        """The rows as they are now, whatever later becomes of what they were computed from."""
        return type(self)(
            {"kind": "relation", "relation": self._to_relation(), "schema": self.schema.jsonValue()}, self.sparkSession
        )

    @cached_property
    def _attributes(self) -> list[Node]:
        names = _analyser.call("names", self._handle)
        return [{"kind": "attribute", "id": id, "name": name, "frame": self._handle} for name, id in names]

    @cached_property
    def schema(self) -> StructType:
        return StructType.fromJson(_analyser.call("schema", self._handle))

    @property
    def columns(self) -> list[str]:
        return [attribute["name"] for attribute in self._attributes]

    @property
    def dtypes(self) -> list[tuple[str, str]]:
        return [(field.name, field.dataType.simpleString()) for field in self.schema]

    def collect(self) -> list[Row]:
        __tracebackhide__ = True
        relation = self._to_relation()
        columns, count = relation.read_wire()
        values = [
            from_wire(wire.decode(column, type), type)
            for column, (_, type) in zip(columns, relation.fields, strict=True)
        ]
        names = self.columns
        return [make_row(names, row) for row in (zip(*values, strict=True) if values else [()] * count)]

    def toPandas(self) -> pandas.DataFrame:
        """Unless Arrow is turned on, an array is a list and a struct is a Row."""
        __tracebackhide__ = True
        import pandas

        relation = self._on_the_clock()._to_relation()
        frame = frames.to_pandas(relation, "naive")
        if self.sparkSession.conf._uses_arrow():
            return frame
        objects = [
            (place, type) for place, (_, type) in enumerate(relation.fields) if type.fields or type.kind == "binary"
        ]
        columns = relation.read_wire()[0] if objects else []
        for place, type in objects:
            frame.isetitem(place, pandas.Series(from_wire(wire.decode(columns[place], type), type), dtype=object))
        return frame

    def _on_the_clock(self) -> Self:
        """With each instant as the time that it is in the session's zone."""
        if not self.sparkSession.conf._other_zone():
            return self
        items = [
            _plans.alias(_plans.cast(column, _zoneless(field.dataType.jsonValue())), field.name)
            for column, field in zip(self._attributes, self.schema, strict=True)
        ]
        return self._step("select", items=items)

    def limit(self, num: int) -> Self:
        __tracebackhide__ = True
        return self._step("limit", count=_plans.literal(num))

    def offset(self, num: int) -> Self:
        __tracebackhide__ = True
        return self._step("limit", offset=_plans.literal(num))

    def count(self) -> int:
        __tracebackhide__ = True
        [[count]] = self._step("select", items=[_plans.call("count", _plans.literal(1))]).collect()
        return int(count)

    def isEmpty(self) -> bool:
        return self.limit(1).count() == 0

    def take(self, num: int) -> list[Row]:
        return self.limit(num).collect()

    def tail(self, num: int) -> list[Row]:
        return self.collect()[-num:] if num else []

    def first(self) -> Row | None:
        return next(iter(self.take(1)), None)

    def head(self, n: int | None = None) -> Row | list[Row] | None:
        return self.first() if n is None else self.take(n)

    def toLocalIterator(self, prefetchPartitions: bool = False) -> Iterator[Row]:
        return iter(self.collect())

    def foreach(self, f: Callable[[Row], None]) -> None:
        self.rdd.map(f).collect()

    def foreachPartition(self, f: Callable[[Iterator[Row]], None]) -> None:
        f(self.toLocalIterator())

    @property
    def rdd(self) -> RDD:
        return RDD(self.collect)

    def show(self, n: int = 20, truncate: bool | int = True, vertical: bool = False) -> None:
        __tracebackhide__ = True
        shown = self.limit(min(n + 1, 2**31 - 1))
        cells = shown._run("cells", settings=self.sparkSession.conf._settings())
        rows = list(zip(*cells, strict=True))
        print(_printing.table(self.columns, rows, n, 20 if truncate is True else int(truncate), vertical))

    def printSchema(self, level: int | None = None) -> None:
        print(_printing.tree(self.schema, level))

    def explain(self, extended: bool | str | None = None, mode: str | None = None) -> None:
        """There is no Spark plan to show, so this shows the SQL that DuckDB runs."""
        self._to_relation()
        print(self._sql)

    def __repr__(self) -> str:
        return f"DataFrame[{', '.join(f'{name}: {type}' for name, type in self.dtypes)}]"
