import type { Step } from "@/lib/engine/run";
import { type Database, QueryError, type Relation } from "@/lib/sql/database";
import { quoteName, quoteText, typeName } from "@/lib/sql/spelling";
import { type DataType, type Field, SCALAR_KINDS, STRING } from "@/lib/table/data-type";
import { rowsOf } from "@/lib/table/table";
import { firstFree } from "@/lib/table/text";
import type { CaseRun, QueryAnswer } from "../results";
import { type CaseRunner, isFault } from "./runner";

const MOST_ROWS = 10_000;

/** A run's tables, under names that are the same in every run, unlike those that the database gives them. */
export class RunTables {
  private readonly named = new Map<string, Relation>();

  constructor(
    private readonly database: Database,
    given: ReadonlyMap<string, Relation>,
    private readonly steps: readonly Step[],
  ) {
    for (const [name, relation] of given) this.add(name, relation);
  }

  describeSteps(): CaseRun["steps"] {
    const count = (relation: Relation): number => this.database.count(relation);
    return this.steps.map(({ name, relation, sql, assembled = null, inputs }) => {
      const rowCount = count(relation);
      const isEmptied = rowCount === 0 && inputs.some((input) => count(input) > 0);
      return {
        name,
        sql: sql && this.withOwnNames(sql),
        assembled,
        rowCount,
        isEmptied,
        table: this.add(name, relation),
      };
    });
  }

  /** `sql` is one SELECT in DuckDB's dialect. */
  query(sql: string): QueryAnswer {
    for (const { name, relation } of this.steps) this.add(name, relation);
    const tables = [...this.named].map(
      ([name, relation]) => `${quoteName(name)} AS (FROM ${quoteName(relation.name)})`,
    );
    const whole = `${tables.length > 0 ? `WITH ${tables.join(", ")} ` : ""}FROM (\n${sql.replace(/[\s;]+$/, "")}\n)`;
    // query() takes a single SELECT, so no text can change the database or its settings.
    const source = `query(${quoteText(whole)})`;
    try {
      const fields = this.fieldsOf(source);
      const columns = fields.map(({ type }, index) => `CAST(#${index + 1} AS ${typeName(type)})`);
      const table = this.database.query(`SELECT ${columns.join(", ")} FROM ${source} LIMIT ${MOST_ROWS + 1}`, fields);
      const kept = table.columns.map((column) => ({ ...column, values: column.values.slice(0, MOST_ROWS) }));
      return {
        kind: "rows",
        table: { columns: kept, rowCount: Math.min(table.rowCount, MOST_ROWS) },
        isCut: table.rowCount > MOST_ROWS,
      };
    } catch (error) {
      if (!(error instanceof QueryError)) throw error;
      // What follows would quote the wrapping, or offer the database's own names.
      const [message = ""] = error.message.split(/\n+(?:LINE \d+:|Did you mean)/);
      const remedy = /^Catalog Error: Table/.test(message)
        ? ` The tables are: ${[...this.named.keys()].join(", ")}.`
        : "";
      return { kind: "error", message: message + remedy };
    }
  }

  private add(label: string, relation: Relation): string {
    const stem = label.toLowerCase().replace(/[^\p{L}\p{N}_]+/gu, "_");
    const name = firstFree(stem, (each) => this.named.has(each));
    this.named.set(name, relation);
    return name;
  }

  private withOwnNames(sql: string): string {
    const names = new Map(
      [...this.named].toReversed().map(([name, relation]) => [quoteName(relation.name), quoteName(name)]),
    );
    return sql.replace(/'(?:[^']|'')*'|"(?:[^"]|"")*"/g, (token) => names.get(token) ?? token);
  }

  /** A type that no column of ours has is shown as DuckDB prints it. */
  private fieldsOf(source: string): Field[] {
    const inRun = [...this.named.values()].flatMap(({ fields }) => fields.map(({ type }) => type));
    const scalars = SCALAR_KINDS.map((kind): DataType => ({ kind }));
    const known = [...scalars, ...scalars.map((element): DataType => ({ kind: "array", element })), ...inRun];
    const plain = (text: string): string => text.replace(/[" ]/g, "");
    const texts = ["name", "type"].map((name) => ({ name, type: STRING }));
    const described = this.database.query(`SELECT column_name, column_type FROM (DESCRIBE FROM ${source})`, texts);
    return rowsOf(described).map(([name, spelled]) => {
      const [, precision, scale] =
        /^DECIMAL\((\d+),(\d+)\)$/.exec(spelled === "HUGEINT" ? "DECIMAL(38,0)" : String(spelled)) ?? [];
      const decimal: DataType | undefined = precision
        ? { kind: "decimal", precision: Number(precision), scale: Number(scale) }
        : undefined;
      return {
        name: String(name),
        type: decimal ?? known.find((type) => plain(typeName(type)) === plain(String(spelled))) ?? STRING,
      };
    });
  }
}

/** Runs the case again to query its tables. A run that fails still has those before the fault. */
export function queryCase(runner: CaseRunner, path: string, sql: string): QueryAnswer {
  let answer: QueryAnswer = {
    kind: "error",
    message: "This case has no tables to query: the engine took no step for it.",
  };
  try {
    const spec = runner.read(path).case;
    if (spec) {
      runner.run(spec, ({ run }, given) => {
        answer = new RunTables(run.database, given, run.steps).query(sql);
      });
    }
  } catch (failure) {
    if (!isFault(failure)) throw failure;
  }
  return answer;
}
