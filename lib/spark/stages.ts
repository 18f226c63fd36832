import { type Database, QueryError, type Relation } from "@/lib/sql/database";
import { withColumnNames } from "@/lib/sql/spelling";
import { type Attribute, from, selectList } from "./analyse/frame";
import { refusal, type SparkError, tooDeep, tooFarInTime } from "./errors";
import { identifier, joined, NOTHING, type Sql, sql, typeSql } from "./sql";
import { storageOf } from "./types/type";

/** Columns to take from some SQL, which may read stages by their names. */
export interface Query {
  sql: Sql;
  outputs: { name: string; column: Attribute }[];
  stages: Stage[];
}

/** A query whose rows are stored before the queries that read it run. */
export interface Stage extends Query {
  name: Sql;
  /** The stage whose rows it has, in the same order. Its `outputs` are then only the columns that it adds. */
  beside?: Stage;
}

/** What DuckDB says where the fault is not the query's. */
const LIMITS: [RegExp, () => SparkError][] = [
  [
    /Overflow in HUGEINT addition/,
    () => refusal("A sum of decimals that passes 38 digits", "Cast them to fewer places, or to double."),
  ],
  [/(date|timestamp) out of range|overflow in timestamp|Date and time not in timestamp range/i, tooFarInTime],
  [/Max expression depth/, tooDeep],
  [
    /Table with name saved#\d+ does not exist/,
    () => refusal("A DataFrame whose table has since been dropped, or given other columns,", "Read the table again."),
  ],
];

const IDLE = identifier("idle#");

/** By the name under which frames read a saved table, the relation that holds its rows now. */
export type SavedTables = Readonly<Record<string, string>>;

/** Stores the query's rows, and gives the SQL that made them. */
export function runInStages(
  database: Database,
  last: Query,
  label: string,
  saved: SavedTables,
): { relation: Relation; sql: string } {
  const stored = new Map<Stage, Relation>();
  const statements: string[] = [];
  const run = (query: Query, name: string): Relation => {
    const idle = idleColumns(query);
    const tables = query.stages.map((stage) => {
      const parts = partsOf(stage).map((part) => {
        if (!stored.has(part)) stored.set(part, run(part, "stage"));
        return identifier(stored.get(part)?.name ?? "");
      });
      const source = joined(parts, sql` POSITIONAL JOIN `);
      return sql`${stage.name} AS NOT MATERIALIZED (SELECT ${neededColumns(stage, query, idle)} FROM ${source})`;
    });
    for (const [name, rows] of Object.entries(saved)) {
      if (query.sql.includes(identifier(name)))
        tables.push(sql`${identifier(name)} AS NOT MATERIALIZED (FROM ${identifier(rows)})`);
    }
    const items = withColumnNames(query.outputs).map(({ name, column }) => {
      const value = idle.has(column.sql) ? sql`${IDLE}.${column}` : column;
      return sql`${value}::${typeSql(column.type)} AS ${identifier(name)}`;
    });
    const text = sql`${tables.length > 0 ? sql`WITH ${tables}\n` : NOTHING}SELECT ${selectList(items)} ${from(query)}`;
    statements.push(text);
    const fields = query.outputs.map(({ name, column }) => ({ name, type: storageOf(column.type) }));
    return database.materialize(text, fields, name);
  };
  try {
    return { relation: run(last, label), sql: statements.join(";\n\n") };
  } catch (error) {
    const limit = error instanceof QueryError && LIMITS.find(([sign]) => sign.test(error.message));
    throw limit ? limit[1]() : error;
  } finally {
    for (const { name } of stored.values()) database.drop(name);
  }
}

/** The stages whose tables, side by side, hold a stage's columns. */
function partsOf(stage: Stage): Stage[] {
  return stage.beside ? [...partsOf(stage.beside), stage] : [stage];
}

export function storedColumns(stage: Stage): Sql[] {
  return partsOf(stage).flatMap(({ outputs }) => outputs.map(({ column }) => column.sql));
}

/** The outputs that come from a query's only stage, and which its steps just pass on with `*`. */
function idleColumns({ sql: text, outputs, stages }: Query): Set<Sql> {
  const given = new Set(stages.length === 1 ? stages.flatMap(storedColumns) : []);
  return new Set(
    outputs.map(({ column }) => column.sql).filter((column) => given.has(column) && !text.includes(column)),
  );
}

/** DuckDB plans every column of every step, so the idle ones travel as one struct, and unused ones not at all. */
function neededColumns(stage: Stage, query: Query, idle: Set<Sql>): Sql {
  if (query.stages.length > 1) return sql`*`;
  const busy = storedColumns(stage).filter((column) => query.sql.includes(column));
  return selectList(idle.size > 0 ? [...busy, sql`struct_pack(${[...idle]}) AS ${IDLE}`] : busy);
}
