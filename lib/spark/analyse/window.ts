import { cast } from "../casts/cast";
import { invalid, mismatch, refusal } from "../errors";
import { failing } from "../host/door";
import type { Bound, Window } from "../plan";
import { joined, NOTHING, type Sql, sql, typeSql } from "../sql";
import { DAY } from "../time/calendar";
import { isUtc } from "../time/settings";
import { literal, type Named, type Typed } from "../typed";
import * as T from "../types/type";
import { analyseAggregate } from "./aggregate";
import { analyseArguments, applyDefinition, definitionOf } from "./call";
import { analyseExpression, directionOf, sortTerm } from "./expression";
import type { Scope } from "./scope";

type Frame = NonNullable<Window["frame"]>;

const WHOLE: Frame = { unit: "rows", start: "unbounded", end: "unbounded" };
const RUNNING: Frame = { unit: "range", start: "unbounded", end: "current" };

export function analyseWindow(window: Window, scope: Scope): Named {
  const { layers } = scope;
  const { call } = window;
  if (!layers || scope.place === "WHERE")
    throw invalid("MISPLACED_WINDOW", `A window function cannot stand in ${scope.place}. Select it as a column first.`);
  const definition = call.kind === "call" ? definitionOf(call, scope.environment) : undefined;
  if (call.kind !== "call" || (definition?.kind !== "aggregate" && definition?.kind !== "window")) {
    throw invalid(
      "UNSUPPORTED_EXPR_FOR_WINDOW",
      "Only an aggregate or a window function takes a window. Put OVER directly on one.",
    );
  }
  if (call.distinct || call.filter) {
    throw invalid(
      "DISTINCT_WINDOW_FUNCTION_UNSUPPORTED",
      "Spark has no DISTINCT or FILTER over a window. Use size(collect_set(x)), or CASE.",
    );
  }

  const partition = window.partitionBy.map((key) => analyseExpression(key, scope));
  const order = window.orderBy.map((key) => ({ ...key, value: analyseExpression(key.value, scope) }));
  const terms = order.map((key) => sortTerm(key.value, key));
  const position = layers.position();
  const over = (text: Sql, orderBy: Sql[], frame = NOTHING) => {
    const clauses = [
      ...(partition.length > 0 ? [sql`PARTITION BY ${partition}`] : []),
      ...(orderBy.length > 0 ? [sql`ORDER BY ${orderBy}`] : []),
      ...(frame ? [frame] : []),
    ];
    return layers.share(call.name, sql`${text} OVER (${joined(clauses, sql` `)})`);
  };
  const isFramed = definition.kind === "aggregate" || call.name.toLowerCase() === "nth_value";
  const frame = window.frame ?? (order.length > 0 ? RUNNING : WHOLE);
  const extent = frameOf(frame, order, scope);
  const rank = () => over(sql`row_number()`, [...terms, position]);
  const inFrame = (text: Sql) =>
    over(text, frame.unit === "rows" ? [...terms, position] : (extent.orderBy ?? terms), extent.sql);

  let result: Named;
  let ownFrame: string | undefined;
  if (definition.kind === "aggregate") {
    result = analyseAggregate(call, definition, scope, ({ name, args, filter, inOrder }) => {
      // Over a window, DuckDB's own first and last take no filter, and rows that tie come in any order.
      const byRank = { first: sql`arg_min_null`, last: sql`arg_max_null` }[name as string];
      if (byRank) return inFrame(sql`${byRank}(${args}, ${rank()})${filter}`);
      if (inOrder && frame.unit === "range") return inFrame(sql`${name}(${args} ORDER BY ${rank()})${filter}`);
      const plain = sql`${name}(${args})${filter}`;
      return frame === WHOLE && !inOrder ? over(plain, []) : inFrame(plain);
    });
  } else {
    if (order.length === 0)
      throw invalid("WINDOW_WITHOUT_ORDER", `${call.name}() needs its window to be ordered. Add ORDER BY.`);
    if (window.frame && !isFramed && extent.sql !== frameOf({ ...RUNNING, unit: "rows" }, order, scope).sql) {
      throw invalid("WINDOW_FRAME_MISMATCH", `${call.name}() does not take a frame. Leave out ROWS or RANGE.`);
    }
    const rows = {
      ignoreNulls: call.ignoreNulls ?? false,
      over: (text: Sql, by: "byPosition" | "byValue") =>
        isFramed ? inFrame(text) : over(text, by === "byValue" ? terms : [...terms, position]),
    };
    result = applyDefinition(call, definition, analyseArguments(call, scope), scope, (bound) => {
      const built = definition.build(bound, rows);
      ownFrame = built.frame;
      return built;
    });
  }

  layers.windowOrder = [
    ...partition.map((key) => sortTerm(key, { descending: false, nullsFirst: true })),
    ...terms,
    position,
  ];
  const clauses = [
    partition.length > 0 && `PARTITION BY ${partition.map((key) => key.name).join(", ")}`,
    order.length > 0 && `ORDER BY ${order.map((key) => `${key.value.name} ${directionOf(key)}`).join(", ")}`,
    ownFrame ?? extent.name,
  ];
  return { ...result, name: `${result.name} OVER (${clauses.filter(Boolean).join(" ")})` };
}

type OrderKey = Omit<Window["orderBy"][number], "value"> & { value: Named };

/** `orderBy` replaces the window's order where a RANGE has to measure it as a number. */
function frameOf(
  { unit, start, end }: Frame,
  order: OrderKey[],
  scope: Scope,
): { sql: Sql; name: string; orderBy?: Sql[] } {
  let key: Sql | undefined;
  const overflows: Sql[] = [];
  const intervals = new Set<string>();
  const edge = (bound: Bound, open: Sql): { sql: Sql; name: string; place: number } => {
    if (bound === "current") return { sql: sql`CURRENT ROW`, name: "CURRENT ROW", place: 0 };
    if (bound === "unbounded") return { sql: sql`UNBOUNDED ${open}`, name: `UNBOUNDED ${open}`, place: Number.NaN };
    const offset = analyseExpression(bound.offset, scope);
    const value = scope.environment.evaluate(offset);
    if ((typeof value !== "number" && typeof value !== "bigint") || (unit === "rows" && !T.isInteger(offset.type))) {
      throw mismatch(`${offset.name} cannot bound a window. Use a constant number or interval.`);
    }
    if (T.isInterval(offset.type)) intervals.add(T.printType(offset.type));
    let distance: Typed | Sql = literal(value < 0 ? -value : value, offset.type);
    const place = Number(value) * (bound.side === "preceding" ? -1 : 1);
    if (unit === "range") {
      const measured = measure(order, distance);
      overflows.push(...overflowsOf(order[0] as OrderKey, distance, place < 0));
      ({ key, distance } = measured);
    }
    // Spark prints an offset that it has had to cast as a negative one.
    const isCast =
      unit === "range" &&
      T.isNumeric(offset.type) &&
      order[0]?.value.type.kind !== offset.type.kind &&
      order[0]?.value.type.kind !== "date";
    const name =
      isCast && bound.side === "preceding"
        ? `(- ${offset.name}) FOLLOWING`
        : `${offset.name} ${bound.side.toUpperCase()}`;
    return { sql: sql`${distance} ${place < 0 ? sql`PRECEDING` : sql`FOLLOWING`}`, name, place };
  };
  const [first, last] = [edge(start, sql`PRECEDING`), edge(end, sql`FOLLOWING`)];
  if (intervals.size > 1)
    throw mismatch(`The frame's bounds mix ${[...intervals].join(" and ")}. Write both in one unit.`);
  if (first.place > last.place && unit === "rows")
    throw mismatch("The window's frame ends before it starts. Swap its bounds.");
  if (unit === "range" && order.length === 0 && (start !== "unbounded" || end !== "unbounded")) {
    throw mismatch("A RANGE frame needs its window to be ordered. Add ORDER BY.");
  }
  const keyword = unit === "rows" ? sql`ROWS` : sql`RANGE`;
  return {
    sql: sql`${keyword} BETWEEN ${first} AND ${last}`,
    name: `${keyword} BETWEEN ${first.name} AND ${last.name}`,
    orderBy: key && [sql`${unlessAny(overflows, key)} ${directionOf(order[0] as OrderKey)}`],
  };
}

/** The conditions under which a bound leaves its key's type. Spark's then wraps around, and its frames are nonsense. */
function overflowsOf({ value, descending }: OrderKey, distance: Typed, isBefore: boolean): Sql[] {
  const { type } = value;
  if (!T.isInteger(type) && type.kind !== "decimal") return [];
  const length = cast(distance, type, true);
  if (length.value === null) throw pastLimits();
  if (type.kind === "decimal") return [];
  const bound = sql`${value}::HUGEINT ${isBefore === descending ? sql`+` : sql`-`} ${length}`;
  return [sql`(${value} IS NOT NULL AND TRY_CAST(${bound} AS ${typeSql(type)}) IS NULL)`];
}

const pastLimits = () =>
  refusal("A RANGE frame that reaches past the limits of its key's type", "Cast the key to a wider type.");

function unlessAny(overflows: Sql[], key: Sql): Sql {
  if (overflows.length === 0) return key;
  return sql`CASE WHEN ${joined(overflows, sql` OR `)} THEN ${failing(T.BIGINT, pastLimits())} ELSE ${key} END`;
}

function measure(order: OrderKey[], distance: Typed): { key: Sql; distance: Sql } {
  const [key] = order;
  if (!key || order.length > 1)
    throw mismatch("A RANGE frame with an offset needs exactly one ORDER BY key. Keep one.");
  const { value } = key;
  const countsDays =
    distance.type.kind === "months" || (distance.type.kind === "duration" && Number(distance.value) >= DAY);
  if (countsDays && T.isInstant(value.type) && !isUtc())
    throw refusal(
      "A RANGE frame of days or months, in a zone other than UTC,",
      "Cast the time to long, and count seconds.",
    );
  const by = (measured: Sql, length: Sql) => ({ key: measured, distance: length });
  if (value.type.kind === "timestamp" && distance.type.kind === "duration")
    return by(sql`epoch_us(${value})`, distance.sql);
  if (T.isTime(value.type) && distance.type.kind === "months")
    return by(sql`${value}::TIMESTAMP`, sql`to_months(${distance})`);
  if (value.type.kind === "date" && T.isInteger(distance.type))
    return by(sql`(${value} - DATE '1970-01-01')`, distance.sql);
  if (T.isInteger(value.type) && T.isNumeric(distance.type))
    return by(sql`${value}::BIGINT`, cast(distance, T.BIGINT).sql);
  if (T.isNumeric(value.type) && T.isNumeric(distance.type)) return by(value.sql, cast(distance, value.type).sql);
  const types = `${T.printType(value.type)} by ${T.printType(distance.type)}`;
  throw mismatch(`A RANGE frame cannot measure ${types}. Use an interval for a time, or cast the time to long.`);
}
