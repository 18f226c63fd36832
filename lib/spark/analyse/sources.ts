import { offer } from "@/lib/problem/suggest";
import { columnNames } from "@/lib/sql/spelling";
import { cast, unify } from "../casts/cast";
import { invalid } from "../errors";
import type { PlanOf } from "../plan";
import { identifier, sql } from "../sql";
import type { Named } from "../typed";
import { widerWithoutText } from "../types/coercion";
import { typeFromJson } from "../types/json";
import { BIGINT, fromStorage, type StructType } from "../types/type";
import { analyseExpression } from "./expression";
import { type Frame, newAttribute, project, selectList } from "./frame";
import { type Environment, emptyScope } from "./scope";

// Where rows come from.

export function relation({ relation: { name, fields }, schema }: PlanOf<"relation">): Frame {
  const struct = (schema ? typeFromJson(schema) : fromStorage({ kind: "struct", fields })) as StructType;
  const columns = struct.fields.map((field) => newAttribute(field.name, field));
  const items = columnNames(fields).map(
    (stored, index) => sql`${identifier(stored)} AS ${columns[index]?.sql ?? sql``}`,
  );
  return { columns, hidden: [], sql: sql`SELECT ${selectList(items)} FROM ${identifier(name)}` };
}

/** Each mention of a table has columns of its own, so that a query can tell two mentions apart. */
export function table({ name, frame, known = [] }: PlanOf<"table">, environment: Environment): Frame {
  const written = name.join(".");
  const found =
    environment.commonTables.get(written.toLowerCase()) ?? (frame === undefined ? undefined : environment.frame(frame));
  if (found) return qualified(project(found, found.columns), name);
  const tables = offer(written, [...environment.commonTables.keys(), ...known], "The tables");
  throw invalid("TABLE_OR_VIEW_NOT_FOUND", `The table or view "${written}" cannot be found. ${tables}`);
}

export function qualified(frame: Frame, qualifier: string[]): Frame {
  return { columns: frame.columns.map((column) => ({ ...column, qualifier })), hidden: [], sql: frame.sql };
}

export function values({ rows }: PlanOf<"values">, environment: Environment): Frame {
  const scope = emptyScope(environment, "VALUES");
  const cells = rows.map((row) => row.map((cell) => analyseExpression(cell, scope)));
  const [first = []] = cells;
  if (cells.some((row) => row.length !== first.length))
    throw invalid("INVALID_INLINE_TABLE", "The rows of VALUES differ in length. Give each the same number of values.");
  const columns = first.map((cell, index) => {
    const column = cells.map((row) => row[index] as Named);
    const { type } = unify(column, `The values in column ${index + 1}`, widerWithoutText);
    return newAttribute(cell.label ?? `col${index + 1}`, { type, nullable: column.some(({ nullable }) => nullable) });
  });
  const tuples = cells.map(
    (row) => sql`(${selectList(columns.map(({ type }, index) => cast(row[index] as Named, type)))})`,
  );
  return {
    columns,
    hidden: [],
    sql: sql`SELECT * FROM (VALUES ${tuples})${first.length > 0 ? sql` AS t(${columns})` : sql``}`,
  };
}

export function range({ args }: PlanOf<"range">, environment: Environment): Frame {
  const scope = emptyScope(environment, "range()");
  const bounds = args.slice(0, 3).map((arg) => environment.evaluate(cast(analyseExpression(arg, scope), BIGINT)));
  if (bounds.length === 0 || bounds[2] === 0n || !bounds.every((bound) => typeof bound === "bigint")) {
    throw invalid(
      "INVALID_RANGE",
      "range takes an end, or a start, an end and a step that is not 0. Give it whole numbers.",
    );
  }
  const id = newAttribute("id", { type: BIGINT, nullable: false });
  return { columns: [id], hidden: [], sql: sql`SELECT range AS ${id} FROM range(${bounds})` };
}
