import type { AggregateFunction } from "@/lib/model/aggregate";
import type { Duration } from "@/lib/model/time";
import {
  all,
  any,
  ascending,
  call,
  cast,
  column,
  columnsOf,
  from,
  instant,
  integer,
  isPresent,
  op,
  readingOnce,
  select,
  TRUE,
  valuesOf,
} from "@/lib/sql/build";
import type { Aggregation, Expression, From, Output, Query, Select } from "@/lib/sql/tree";
import { type DataType, TIMESTAMP } from "@/lib/table/data-type";
import { type Aggregator, isOutermost, orEmpty, type RowSpan, type Use } from "./aggregate-sql";
import { SQL } from "./sql-clock";
import type { Span } from "./time-rules";

// Joining each anchor to each row of its key is quadratic on a busy key. So rows are summed up in blocks of time, of
// several sizes that nest, and a span is covered by the largest blocks that fit in it. Such a block's parent does not
// fit, and so holds an edge of the span: an anchor meets only the children of the few blocks that hold its edges.
// Nothing is subtracted, so one huge value costs its neighbours no precision.

/** From the smallest, to which all edges are aligned. Each is a power of two times the one before. */
export type BlockSizes = readonly [Duration, ...Duration[]];

const [START, END, PARENT_START, PARENT_END] = ["__start", "__end", "__parent_start", "__parent_end"];
/** The middle of the parent, which no block of another size shares. */
const PARENT = "__parent";
/** In the place of the largest blocks' parent. It is the middle of no block. */
const ROOT = instant(0n);

const MERGEABLE = new Set(["count", "sum", "sumOfSquares", "mean", "min", "max", "latest", "list"]);

/** Whether its value over a span follows from a few values of each block. */
export function isMergeable({ kind }: AggregateFunction): boolean {
  return MERGEABLE.has(kind);
}

/** The same aggregates as `rows` gives, from blocks. Each anchor is repeated for each parent whose children it needs. */
export function inBlocks(
  rows: Aggregator,
  uses: readonly Use[],
  sizes: BlockSizes,
  anchors: From,
  edges: readonly Expression[],
): { pieces: Aggregator; anchors: From; meets: Expression; readOutside: Expression[] } {
  const isDistinct = uses.some(({ function: fn }) => fn.kind === "list" && fn.distinct);
  const levelsOf = (table: From): Query => {
    const levels = sizes.map((size, level) => blocksOf({ ...rows, table }, uses, size, sizes[level + 1]));
    return { kind: "unionAll", queries: levels as [Select] };
  };
  // To find the repeats takes a sort, which each level would do again.
  const table = from(isDistinct ? readingOnce(rows.table, levelsOf) : levelsOf(rows.table), "blocks");
  const own = (name: string): Expression => column(table, name).value;

  const holds: Aggregator["holds"] = (span) =>
    all(
      op(own(START), ">=", span.from),
      op(own(END), "<=", span.to),
      any(call("isNull", own(PARENT_START)), op(own(PARENT_START), "<", span.from), op(own(PARENT_END), ">", span.to)),
    );
  const aggregate: Aggregator["aggregate"] = (use, span) => {
    const { type } = rows.aggregate(use, span);
    const state = (part: Part): Expression => own(stateName(use, part));
    return { type, value: merged(use.function, type, state, span, holds(span), own(START)) };
  };
  const pieces = {
    ...rows,
    table,
    keys: rows.keys.map(({ name }) => column(table, name)),
    secondaryKey: rows.secondaryKey && column(table, rows.secondaryKey.name),
    time: own(START),
    holds,
    aggregate,
  };

  const parents = sizes.slice(1).flatMap((size) => edges.map((edge) => middle(edge, size)));
  const parent = { name: PARENT, type: TIMESTAMP, value: call("rowForEach", call("list", ROOT, ...parents)) };
  const repeated = from(select({ columns: [...columnsOf(anchors), parent], from: anchors }), anchors.alias);
  const meets = op(column(repeated, PARENT).value, "=", own(PARENT));
  return { pieces, anchors: repeated, meets, readOutside: isDistinct ? [...edges] : [] };
}

function middle(time: Expression, size: Duration): Expression {
  return SQL.shift(SQL.floor(time, size), size / 2n);
}

function blocksOf(rows: Aggregator, uses: readonly Use[], size: Duration, parentSize: Duration | undefined): Select {
  const start = SQL.floor(rows.time, size);
  const block = { from: start, to: SQL.shift(start, size), isOwn: true };
  const none: Expression = { kind: "literal", value: null, type: TIMESTAMP };
  const times = {
    [START]: block.from,
    [END]: block.to,
    [PARENT_START]: parentSize ? SQL.floor(start, parentSize) : none,
    [PARENT_END]: parentSize ? SQL.shift(SQL.floor(start, parentSize), parentSize) : none,
    [PARENT]: parentSize ? middle(start, parentSize) : ROOT,
  };
  const group = rows.secondaryKey ? [...rows.keys, rows.secondaryKey] : rows.keys;
  const states = new Map(uses.flatMap((use) => statesOf(rows, use, block)).map((state) => [state.name, state]));
  return select({
    columns: [
      ...group,
      ...Object.entries(times).map(([name, value]) => ({ name, type: TIMESTAMP, value })),
      ...states.values(),
    ],
    from: rows.table,
    groupBy: [...valuesOf(group), start],
  });
}

/** `value` is the function's own value over the block. `repeat` is the furthest repeat of a distinct list's items. */
type Part = "sum" | "count" | "value" | "repeat";

function stateName({ column, function: fn }: Use, part: Part): string {
  return `__${part === "sum" || part === "count" ? part : [part, ...Object.values(fn)].join("_")} ${column}`;
}

function statesOf(rows: Aggregator, use: Use, block: RowSpan): Output[] {
  const fn = use.function;
  const { type, value } = column(rows.table, use.column);
  // A sum keeps the database's own wide type, since a block may overflow where no window does.
  const plain = (name: "sum" | "count"): Output => ({
    name: stateName(use, name),
    type,
    value: { kind: "aggregate", name, value },
  });
  if (fn.kind === "sum" || fn.kind === "count") return [plain(fn.kind)];
  if (fn.kind === "mean") return [plain("sum"), plain("count")];
  const name = stateName(use, "value");
  if (fn.kind !== "list" || !fn.distinct) return [{ name, ...rows.aggregate(use, block) }];
  return [
    { name, ...rows.marked(use, block) },
    { name: stateName(use, "repeat"), type: TIMESTAMP, value: rows.furthestRepeat(use) },
  ];
}

function merged(
  fn: AggregateFunction,
  type: DataType,
  state: (part: Part) => Expression,
  span: Span<Expression>,
  where: Expression,
  start: Expression,
): Expression {
  const of = (name: Aggregation, value: Expression, only?: Expression): Expression => {
    const orderBy = name === "last" ? ascending(start) : undefined;
    return { kind: "aggregate", name, value, where: all(where, only), orderBy };
  };
  switch (fn.kind) {
    case "count":
      return cast(call("coalesce", of("sum", state("count")), integer(0)), type);
    case "sum":
      return cast(of("sum", state("sum")), type);
    case "mean":
      return call("divide", of("sum", state("sum")), of("sum", state("count")));
    case "sumOfSquares":
      return of("sum", state("value"));
    case "min":
    case "max":
      return of(fn.kind, state("value"));
    case "latest":
      return of("last", state("value"), isPresent(state("value")));
    case "list": {
      // Each of the blocks that are kept has an item to give, so `size` of them are enough.
      const { end, size, distinct } = fn;
      const value = state("value");
      const hasItems = all(
        where,
        op(call("size", value), ">", integer(0)),
        distinct ? isOutermost(state("repeat"), end, span) : TRUE,
      );
      const orderBy = ascending(start);
      const kept = call("flatten", { kind: "outermost", end, size, value, where: hasItems, orderBy, isPlain: true });
      const items = distinct ? call("itemsWhere", kept, isOutermost(call("mark"), end, span)) : kept;
      return orEmpty(call(`${end}Items`, items, integer(size)), type);
    }
    default:
      throw new Error(`The ${fn.kind} of blocks cannot be merged.`);
  }
}
