import type { Table, Value } from "@/lib/table/table";
import type { Evaluate } from "../functions/parameters";
import type { Expression, Plan } from "../plan";
import type { Named } from "../typed";
import type { Type } from "../types/type";
import type { Attribute, Frame } from "./frame";
import type { Grouping } from "./grouping";
import type { Layers } from "./layers";

/** What an analysis needs from outside its plan. */
export interface Environment {
  frame(id: number): Frame;
  /** The frame and all that it was built from. */
  ancestry(plan: Plan): ReadonlySet<number>;
  evaluate: Evaluate;
  callPython(id: number, input: Table, type: Type): Value[];
  /** The tables of enclosing WITH clauses, by their names in lower case. */
  commonTables: ReadonlyMap<string, Frame>;
  /** The query that a subquery is inside, and the names that have been found to mean its columns. */
  outer?: { scope: Scope; references: Set<Expression> };
}

/** What an expression can see, and what it may do. */
export interface Scope {
  environment: Environment;
  columns: readonly Attribute[];
  hidden: readonly Attribute[];
  /** Where the expression stands, for errors: "WHERE". */
  place: string;
  /** Lambda variables, by their names in lower case. */
  variables?: ReadonlyMap<string, Named>;
  /** Names that the select list gives. ORDER BY prefers them to the input's, and other clauses fall back on them. */
  aliases?: { find(name: string): Named | Expression | undefined; preferred: boolean };
  /** Present where an aggregate may stand. */
  grouping?: Grouping;
  /** Present where rows can be numbered. */
  layers?: Layers;
  /** The column that `window(time, size)` stands for. */
  timeWindow?: Attribute;
  /** How many calls stand above. */
  depth?: number;
  /** An odd number of NOTs stand above, with only AND and OR among them. */
  isNegated?: boolean;
  /** `agg` names a column before it resolves anything: `sum(t.amount)`, where `select` has `sum(amount)`. */
  namesAsWritten?: boolean;
}

export function scopeOf(frame: Pick<Frame, "columns" | "hidden">, environment: Environment, place: string): Scope {
  return { environment, place, columns: frame.columns, hidden: frame.hidden.filter((column) => column.isMergedKey) };
}

/** For a filter or a sort. */
export function scopeWithHidden(frame: Frame, environment: Environment, place: string): Scope {
  return { environment, place, columns: frame.columns, hidden: frame.hidden };
}

export function emptyScope(environment: Environment, place: string): Scope {
  return { environment, place, columns: [], hidden: [] };
}
