import { identifier, type Sql, sql } from "../sql";
import type { Typed } from "../typed";
import type { StructField } from "../types/type";

/** A column of a frame. It keeps its id for as long as it is passed on unchanged. */
export interface Attribute extends StructField, Pick<Typed, "isRounded"> {
  id: number;
  /** Its name in SQL, which no other column has: `amount#12`. */
  column: string;
  sql: Sql;
  /** The table or alias that it may be qualified by. */
  qualifier?: string[];
  /** In a join of a frame with itself, the right side's copy of a column remembers what it copies. */
  copies?: { id: number; frames: ReadonlySet<number> };
  /** A key that USING merged, which is still there under its qualifier. */
  isMergedKey?: boolean;
}

/** An analysed plan. Its query may give more columns than these, so always select from it by name. */
export interface Frame {
  columns: Attribute[];
  /** Columns that were dropped, latest first. A filter or a sort can still read them. */
  hidden: Attribute[];
  sql: Sql;
}

let attributesMade = 0;

export function newAttribute(
  name: string,
  value: Pick<Attribute, "type" | "nullable" | "metadata" | "isRounded">,
): Attribute {
  const { type, nullable, metadata, isRounded } = value;
  const id = ++attributesMade;
  const column = `${name.slice(0, 40).replace(/\W+/g, "_")}#${id}`;
  return { id, name, type, nullable, metadata, isRounded, column, sql: identifier(column) };
}

export function sameName(a: string, b: string): boolean {
  return a === b || a.toLowerCase() === b.toLowerCase();
}

export function distinctColumns(columns: readonly Attribute[]): Attribute[] {
  return [...new Map(columns.map((column) => [column.id, column])).values()];
}

/** SQL has no select list without columns. */
export function selectList(items: readonly (Sql | Typed)[]): Sql {
  return items.length > 0 ? sql`${items}` : sql`NULL`;
}

export function from({ sql: query }: { sql: Sql }): Sql {
  return sql`FROM (\n${query}\n)`;
}

/** A frame of new columns and nothing else. */
export function project(
  input: { sql: Sql },
  outputs: readonly (Typed & Pick<Attribute, "name" | "metadata">)[],
): Frame {
  const columns = outputs.map((output) => newAttribute(output.name, output));
  const items = outputs.map((output, index) => sql`${output} AS ${columns[index] as Attribute}`);
  return { columns, hidden: [], sql: sql`SELECT ${selectList(items)} ${from(input)}` };
}

/** The frame with other columns showing. Those that no longer do are hidden. */
export function showing(frame: Frame, columns: Attribute[], query = frame.sql): Frame {
  const shown = new Set(columns.map(({ id }) => id));
  return { columns, hidden: [...frame.columns.filter(({ id }) => !shown.has(id)), ...frame.hidden], sql: query };
}
