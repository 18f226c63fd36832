import { type AggregateFunction, aggregateType } from "@/lib/model/aggregate";
import type { Rules } from "@/lib/model/rules";
import { UserError } from "@/lib/problem/user-error";
import {
  all,
  any,
  ascending,
  call,
  cast,
  choose,
  column,
  columnsOf,
  from,
  isPresent,
  literal,
  op,
  over,
  select,
  TRUE,
  valuesOf,
} from "@/lib/sql/build";
import type { Aggregation, Expression, From, Order, Output } from "@/lib/sql/tree";
import { type DataType, FLOAT64, printType, TIMESTAMP } from "@/lib/table/data-type";
import { numbered } from "./columns";
import { within } from "./sql-clock";
import type { TieBreak } from "./ties";
import type { Span } from "./time-rules";
import { partsOfRows, type ViewRows } from "./view-rows";

export interface Use {
  column: string;
  function: AggregateFunction;
}

/** With `isOwn`, it is worked out from each row's own time, and so is sure to hold that row. */
export type RowSpan = Span<Expression> & { isOwn?: boolean };

/** A view's rows, ready to be aggregated over any span. */
export interface Aggregator {
  table: From;
  keys: Output[];
  secondaryKey: Output | undefined;
  time: Expression;
  /** Whether a row of the table counts in the span. */
  holds(span: RowSpan): Expression;
  aggregate(use: Use, span: RowSpan): Omit<Output, "name">;
  /** A distinct list, each of whose items is marked with the time at which its value comes again beyond the span. */
  marked(use: Use, span: RowSpan): Omit<Output, "name">;
  /** The furthest such time of the rows that count, or NULL if one of them never comes again. */
  furthestRepeat(use: Use): Expression;
}

export function aggregator(rows: ViewRows, uses: readonly Use[], rules: Rules, tieBreak: TieBreak): Aggregator {
  const { features } = rows.view;
  const secondary = features.kind === "aggregates" ? features.secondaryKey?.column : undefined;
  const table = withRepeats(rows, secondary, uses, tieBreak);
  const { keys, time } = partsOfRows(rows, table);

  const holds: Aggregator["holds"] = (span) => (span.isOwn ? TRUE : within(time, span));
  const repeat = (use: Use): Expression => column(table, repeatName(use)).value;
  /** The use's column decides which rows count, and `taken` is what is aggregated of them. */
  const aggregateOf = (taken: Output, use: Use, span: RowSpan): Omit<Output, "name"> => {
    const input = column(table, use.column);
    const fn = use.function;
    const type = aggregateType(fn, taken.type, rules);
    if (!type) {
      const message = `${rows.view.name} cannot take the ${fn.kind} of "${input.name}", a ${printType(input.type)}.`;
      throw new UserError(`${message} Aggregate a number.`, { details: { view: rows.view.id } });
    }
    const where = all(
      holds(span),
      fn.kind === "list" && !rules.listsKeepNulls ? isPresent(input.value) : TRUE,
      fn.kind === "list" && fn.distinct ? isOutermost(repeat(use), fn.end, span) : TRUE,
    );
    const order = oldestFirst(fn, time, tieBreak(table, [input.value]));
    return { type, value: aggregateValue(fn, taken.value, type, where, order) };
  };
  return {
    table,
    keys,
    time,
    secondaryKey: secondary === undefined ? undefined : column(table, secondary),
    holds,
    aggregate: (use, span) => aggregateOf(column(table, use.column), use, span),
    furthestRepeat(use) {
      const where = rules.listsKeepNulls ? TRUE : isPresent(column(table, use.column).value);
      const of = (name: Aggregation, value: Expression): Expression => ({ kind: "aggregate", name, value, where });
      const isFirst = use.function.kind === "list" && use.function.end === "first";
      return choose(op(of("count", repeat(use)), "=", of("count", time)), of(isFirst ? "min" : "max", repeat(use)));
    },
    marked(use, span) {
      const { name, type, value } = column(table, use.column);
      const fields = [
        { name: "item", type },
        { name: "mark", type: TIMESTAMP },
      ];
      return aggregateOf(
        { name, type: { kind: "struct", fields }, value: call("marked", value, repeat(use)) },
        use,
        span,
      );
    },
  };
}

function oldestFirst(fn: AggregateFunction, time: Expression, ties: Order[]): Order[] {
  const isReversed = fn.kind === "list" && fn.reversesTies;
  return [...ascending(time), ...(isReversed ? ties.map((tie) => ({ ...tie, descending: !tie.descending })) : ties)];
}

function repeatName({ column, function: fn }: Use): string {
  return `__${fn.kind === "list" && fn.end === "first" ? "previous" : "next"}_${column}`;
}

/** Gives each row the time of the previous or next one with the same value, so a distinct list needs only a filter. */
function withRepeats(rows: ViewRows, secondary: string | undefined, uses: readonly Use[], tieBreak: TieBreak): From {
  const table = from(numbered(from(rows.relation, "rows")), "rows");
  const { keys, time } = partsOfRows(rows, table);
  const repeats = new Map<string, Output>();
  for (const use of uses) {
    if (use.function.kind !== "list" || !use.function.distinct) continue;
    const alike = [...keys, ...[secondary ?? [], use.column].flat().map((name) => column(table, name))];
    const order = oldestFirst(use.function, time, tieBreak(table, []));
    const value = over(use.function.end === "first" ? "lag" : "lead", [time], valuesOf(alike), order);
    repeats.set(repeatName(use), { name: repeatName(use), type: TIMESTAMP, value });
  }
  if (repeats.size === 0) return table;
  return from(select({ columns: [...columnsOf(table), ...repeats.values()], from: table }), "rows");
}

/** Whether a row is the first, or the last, with its value in the span. */
export function isOutermost(repeat: Expression, end: "first" | "last", span: Span<Expression>): Expression {
  return any(call("isNull", repeat), end === "first" ? op(repeat, "<", span.from) : op(repeat, ">=", span.to));
}

function aggregateValue(
  fn: AggregateFunction,
  input: Expression,
  type: DataType,
  where: Expression,
  order: Order[],
): Expression {
  const of = (name: Aggregation, value: Expression, only: Expression = TRUE, orderBy?: Order[]): Expression => ({
    kind: "aggregate",
    name,
    value,
    where: all(where, only),
    orderBy,
  });
  const float = cast(input, FLOAT64);
  const zero = literal(0, FLOAT64);
  switch (fn.kind) {
    case "count":
    case "countDistinct":
    case "min":
    case "max":
      return of(fn.kind, input);
    case "sum":
      return cast(of("sum", input), type);
    case "sumOfSquares":
      return of("sum", op(float, "*", float));
    case "mean":
      return of("avg", input);
    case "latest":
      return of("last", input, isPresent(input), order);
    case "list":
      return orEmpty({ kind: "outermost", end: fn.end, size: fn.size, value: input, where, orderBy: order }, type);
    case "percentile": {
      const sorted = of("collect", float, call("isFinite", float), ascending(float));
      return call("itemAtFraction", sorted, literal(fn.fraction, FLOAT64));
    }
    default: {
      // DuckDB raises on NaN and infinity, where the answer is NaN. They stand in as zero, and times zero bring the NaN.
      const finite = choose(call("not", call("isFinite", float)), zero, float);
      return op(of(fn.kind, finite), "+", of("sum", op(float, "*", zero)));
    }
  }
}

export function orEmpty(list: Expression, type: DataType): Expression {
  return call("coalesce", list, cast(call("list"), type));
}
