import type { DataType, Field } from "@/lib/table/data-type";
import type { Relation } from "./database";

// The engine's SQL, as data. It names operations by what they mean, so that each dialect can print them its own way.

export type Operator = "+" | "-" | "*" | "=" | "<>" | "<" | "<=" | ">" | ">=" | "AND" | "OR" | "IS NOT DISTINCT FROM";

export type Scalar =
  /** A number that grows with each row of the table, though not always by one. */
  | "position"
  | "not"
  | "negate"
  | "isNull"
  | "isFinite"
  | "coalesce"
  /** These two pass over NULLs. */
  | "least"
  | "greatest"
  /** As floats: x / 0 is infinite and 0 / 0 is NaN. */
  | "divide"
  | "floor"
  | "truncate"
  | "list"
  /** (list): repeats the row for each distinct item. */
  | "rowForEach"
  | "size"
  /** (list of lists) */
  | "flatten"
  /** (item, mark): the two as one value. */
  | "marked"
  /** (list of marked items, condition): the items alone, where their `mark` meets the condition. */
  | "itemsWhere"
  | "mark"
  /** (list, n) */
  | "firstItems"
  | "lastItems"
  /** (list, fraction): the item that far along, without interpolation. */
  | "itemAtFraction"
  /** (time, duration) */
  | "shiftTime"
  | "floorTime"
  | "epochMicros"
  | "year"
  | "month";

export type Aggregation =
  | "count"
  | "countDistinct"
  | "sum"
  | "avg"
  | "min"
  | "max"
  | "last"
  | "var_pop"
  | "var_samp"
  | "stddev_pop"
  | "stddev_samp"
  /** Keeps NULLs. It is NULL, not empty, over no rows. */
  | "collect";

export type Expression =
  | { kind: "column"; from: string; name: string }
  | { kind: "literal"; value: null | boolean | number | bigint | string; type: DataType }
  | { kind: "operator"; operator: Operator; operands: Expression[] }
  | { kind: "call"; name: Scalar; args: Expression[] }
  | { kind: "cast"; value: Expression; type: DataType; orNull?: boolean }
  | { kind: "case"; branches: { when: Expression; value: Expression }[]; otherwise?: Expression }
  | { kind: "aggregate"; name: Aggregation; value: Expression; where?: Expression; orderBy?: Order[] }
  /** A list of the `size` values at one end of the order, in that order. It is NULL over no rows, and keeps NULLs. */
  | {
      kind: "outermost";
      end: "first" | "last";
      size: number;
      value: Expression;
      where: Expression;
      orderBy: Order[];
      /** Promises one ascending key, and no NULL in it or in the value, which lets DuckDB take a faster way. */
      isPlain?: boolean;
    }
  | {
      kind: "window";
      /** `sum` runs from the partition's first row to this one. */
      name: "row_number" | "lag" | "lead" | "sum";
      args: Expression[];
      partitionBy: Expression[];
      orderBy: Order[];
    };

export type ExpressionOf<Kind extends Expression["kind"]> = Extract<Expression, { kind: Kind }>;

/** NULLs are the smallest values. */
export interface Order {
  value: Expression;
  descending?: boolean;
}

/** A column of a query's result. */
export interface Output extends Field {
  value: Expression;
}

export interface From {
  alias: string;
  source: Relation | Query;
}

export interface Select {
  kind: "select";
  /** Queries that are worked out once, however often they are read by their name. */
  shared?: Record<string, Query>;
  columns: Output[];
  from: From;
  leftJoins?: { from: From; on: Expression }[];
  where?: Expression;
  groupBy?: Expression[];
  orderBy?: Order[];
  /** An order that only makes what reads the rows faster, and that a dialect may pass over. */
  localBy?: Order[];
  distinct?: boolean;
}

export type Query = Select | { kind: "union" | "unionAll" | "exceptAll"; queries: [Query, ...Query[]] };
