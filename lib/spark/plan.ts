import type { Relation } from "@/lib/sql/database";
import type { TypeJson } from "./types/json";

// What PySpark and SQL text both become: plain data, with no name resolved. lib/python/pyspark builds it.

/** Which text, and the start and end in it. Only Python knows the texts. */
export type Position = [text: number, start: number, end: number];

/** A part that calls functions or makes casts does so by Spark's rules, unless it names these. */
type Dialect = "snowflake";

export type Expression = (
  | { kind: "literal"; type: string; text: string | null }
  | { kind: "interval"; text: string }
  | { kind: "column"; parts: string[] }
  /** A column of one particular DataFrame, as in `df.amount`. */
  | { kind: "attribute"; id: number; name: string; frame?: number }
  /** `df["*"]` brings its own columns. */
  | { kind: "star"; qualifier: string[]; columns?: Expression[]; except?: Expression[] }
  /** An optional argument that is left out, though a later one is given. */
  | { kind: "default" }
  | { kind: "cast"; value: Expression; type: TypeJson; orNull?: boolean }
  | { kind: "alias"; value: Expression; names: string[]; metadata?: Record<string, unknown> }
  | { kind: "lambda"; parameters: string[]; body: Expression }
  | { kind: "subquery"; form: "scalar" | "exists" | "in"; plan: Plan; values: Expression[]; dialect?: Dialect }
  | Call
  | Window
) & { at?: Position };

/** Operators are calls too. */
export interface Call {
  kind: "call";
  name: string;
  args: Expression[];
  distinct?: boolean;
  ignoreNulls?: boolean;
  filter?: Expression;
  /** The user's function, if it is not one of Spark's. */
  python?: PythonFunction;
  dialect?: Dialect;
}

export interface PythonFunction {
  id: number;
  type: TypeJson;
  /** It is given each argument as an array of a whole group's values. */
  aggregate: boolean;
  pandas: boolean;
}

export interface Window {
  kind: "window";
  call: Expression;
  partitionBy: Expression[];
  orderBy: SortKey[];
  frame?: { unit: "rows" | "range"; start: Bound; end: Bound };
}

export type Bound = "unbounded" | "current" | { offset: Expression; side: "preceding" | "following" };

export interface SortKey {
  value: Expression;
  descending: boolean;
  nullsFirst: boolean;
}

export type JoinType = "inner" | "left" | "right" | "full" | "semi" | "anti";

export interface Select {
  kind: "select";
  input: Plan;
  items: Expression[];
  /** `sets` holds indexes of `keys`. */
  groupBy?: { keys: Expression[]; sets?: number[][] } | "all";
  having?: Expression;
  qualify?: Expression;
  distinct?: boolean;
  orderBy?: SortKey[] | { all: Omit<SortKey, "value"> };
  /** In SQL text, a number in GROUP BY or ORDER BY is a place in the select list. */
  ordinals?: boolean;
}

export interface Join {
  kind: "join";
  type: JoinType;
  left: Plan;
  right: Plan;
  on?: Expression;
  using?: string[] | "natural";
  lateral?: boolean;
  dialect?: Dialect;
}

export interface SetOperation {
  kind: "set";
  operator: "union" | "intersect" | "except";
  all: boolean;
  left: Plan;
  right: Plan;
  byName?: { allowMissing: boolean };
  dialect?: Dialect;
}

export interface Pivot {
  kind: "pivot";
  input: Plan;
  /** Without them, all the columns that the pivot does not mention. */
  keys?: Expression[];
  column: Expression;
  values: Expression[];
  aggregates: Expression[];
}

export interface Unpivot {
  kind: "unpivot";
  input: Plan;
  keys?: Expression[];
  values?: Expression[];
  names: [variable: string, value: string];
  keepNulls: boolean;
}

export type Plan = (
  | { kind: "frame"; id: number }
  /** `frame` is what the catalogue has under the name. If it has nothing, `known` lists what it does have. */
  | { kind: "table"; name: string[]; frame?: number; known?: string[] }
  | { kind: "relation"; relation: Relation; schema?: TypeJson }
  | { kind: "values"; rows: Expression[][] }
  | { kind: "range"; args: Expression[] }
  | { kind: "with"; tables: { name: string; plan: Plan }[]; input: Plan }
  | { kind: "alias"; input: Plan; name?: string; columns?: string[] }
  /** `aliases` is the select list, in a dialect whose WHERE may read its names. */
  | { kind: "filter"; input: Plan; condition: Expression; aliases?: Expression[] }
  | { kind: "sort"; input: Plan; keys: SortKey[] }
  | { kind: "limit"; input: Plan; count?: Expression; offset?: Expression }
  | { kind: "distinct"; input: Plan; columns?: string[] }
  | { kind: "generate"; input: Plan; call: Expression; outer: boolean; name?: string; columns: string[] }
  | { kind: "withColumns"; input: Plan; columns: { name: string; value: Expression }[] }
  | { kind: "rename"; input: Plan; from: string; to: string }
  | { kind: "conform"; input: Plan; schema: TypeJson }
  | { kind: "drop"; input: Plan; columns: (string | Expression)[] }
  | Select
  | Join
  | SetOperation
  | Pivot
  | Unpivot
) & { at?: Position };

export type PlanOf<Kind> = Extract<Plan, { kind: Kind }>;
export type ExpressionOf<Kind> = Extract<Expression, { kind: Kind }>;

export function callOf(name: string, ...args: Expression[]): Call {
  return { kind: "call", name, args };
}

export function aliasOf(value: Expression, name: string): Expression {
  return { kind: "alias", value, names: [name] };
}

/** What an expression is directly made of. A subquery's plan is not part of it, nor is a window's own call. */
function partsOf(expression: Expression): Expression[] {
  switch (expression.kind) {
    case "cast":
    case "alias":
      return [expression.value];
    case "lambda":
      return [expression.body];
    case "subquery":
      return expression.values;
    case "call":
      return expression.filter ? [...expression.args, expression.filter] : expression.args;
    case "window":
      return [...partsOf(expression.call), ...expression.partitionBy, ...expression.orderBy.map((key) => key.value)];
    default:
      return [];
  }
}

export function findAll(expressions: readonly Expression[], test: (part: Expression) => boolean): Expression[] {
  return expressions.flatMap((expression) => (test(expression) ? [expression] : findAll(partsOf(expression), test)));
}
