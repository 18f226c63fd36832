import type { Rules } from "@/lib/model/rules";
import { UserError } from "@/lib/problem/user-error";
import { fieldsOfQuery, select } from "@/lib/sql/build";
import { type Database, QueryError, type Relation } from "@/lib/sql/database";
import { printQuery } from "@/lib/sql/print";
import type { Expression, From, Query } from "@/lib/sql/tree";
import { INT64 } from "@/lib/table/data-type";
import { rowAt, type Value } from "@/lib/table/table";
import type { Trace } from "./trace";
import type { Transformer } from "./transformer";

/** One named table on the way to a result. */
export interface Step {
  name: string;
  /** As the database ran it. `null` for Python. */
  sql: string | null;
  /** As the user's function put it together. */
  assembled?: string | null;
  relation: Relation;
  /** The tables whose rows it starts from. */
  inputs: Relation[];
}

/** One request being answered: what it can reach, and the steps that it has taken. */
export class Run {
  readonly steps: Step[] = [];
  readonly trace: Trace = { rows: [] };
  readonly warnings = new Set<string>();
  /** Only large tables are sorted, or summed up in blocks. Tests set this, to check that plan on small ones. */
  prefersBlocks = false;
  private readonly owned: Relation[] = [];
  private aliases = 0;

  constructor(
    readonly database: Database,
    readonly transformer: Transformer,
    readonly rules: Rules,
    /** The ids of the views to run once for each period of their schedule, and not once for the whole range. */
    readonly byPeriod: readonly string[] = [],
  ) {}

  step(name: string, query: Query): Relation {
    const sql = printQuery(query, this.database.dialect);
    const relation = refusingOverflow(name, () => this.database.materialize(sql, fieldsOfQuery(query), name));
    this.owned.push(relation);
    this.steps.push({ name, sql, relation, inputs: rootsOf(query) });
    return relation;
  }

  /** The first row of a query that only informs a decision, and so is no step. */
  firstRow(query: Query): Value[] {
    return rowAt(this.database.query(printQuery(query, this.database.dialect), fieldsOfQuery(query)), 0);
  }

  count(table: From, where?: Expression): number {
    const value: Expression = { kind: "aggregate", name: "count", value: { kind: "literal", value: 1n, type: INT64 } };
    return Number(this.firstRow(select({ columns: [{ name: "count", type: INT64, value }], from: table, where }))[0]);
  }

  /** For tables that may meet any number of others in one query. */
  alias(stem: string): string {
    this.aliases += 1;
    return `${stem}${this.aliases}`;
  }

  /** Drops the steps' tables, but for the one that the caller takes over. */
  dispose(kept?: Relation): void {
    for (const relation of this.owned.splice(0)) if (relation !== kept) this.database.drop(relation.name);
  }
}

function rootsOf(source: From["source"]): Relation[] {
  if (!("kind" in source)) return [source];
  return source.kind === "select" ? rootsOf(source.from.source) : source.queries.flatMap(rootsOf);
}

/** The engine's SQL is checked before it runs, so values that outgrow their type are the only fault left to the data. */
function refusingOverflow(step: string, action: () => Relation): Relation {
  try {
    return action();
  } catch (cause) {
    if (!(cause instanceof QueryError) || !/out of range|overflow/i.test(cause.message)) throw cause;
    const detail = cause.message.split("\n")[0];
    throw new UserError(`In the step "${step}", a value is too large for its type (${detail}). Use a wider type.`, {
      cause,
    });
  }
}
