import { columnNames, quoteName, quoteText, typeName } from "@/lib/sql/spelling";
import { type StructType, storageOf, type Type } from "./types/type";

/** DuckDB's SQL. A plain string cannot be put into one, so users' text gets in only by `quoted` and `identifier`. */
export type Sql = string & { readonly sql: unique symbol };

type Part = Sql | { sql: Sql } | number | bigint;

/** An array is written with commas. Every expression must be safe beside any operator, so bracket your own. */
export function sql(strings: TemplateStringsArray, ...parts: (Part | readonly Part[])[]): Sql {
  let text = strings[0] ?? "";
  parts.forEach((part, index) => {
    text += (Array.isArray(part) ? joined(part, sql`, `) : textOf(part as Part)) + strings[index + 1];
  });
  return text as Sql;
}

function textOf(part: Part): string {
  if (typeof part === "string") return part;
  if (typeof part === "object") return part.sql;
  return part < 0 ? `(${part})` : String(part);
}

export const NOTHING = sql``;

export function joined(parts: readonly Part[], separator: Sql): Sql {
  return parts.map(textOf).join(separator) as Sql;
}

/** A keyword, an operator or a function of DuckDB's. The type admits only text that is written in our source. */
export function word<Text extends string>(text: string extends Text ? never : Text): Sql {
  return text as string as Sql;
}

export function quoted(text: string): Sql {
  return quoteText(text) as Sql;
}

export function identifier(name: string): Sql {
  return quoteName(name) as Sql;
}

export function typeSql(type: Type): Sql {
  return typeName(storageOf(type)) as Sql;
}

export function structSql({ fields }: StructType, values: readonly Part[]): Sql {
  const names = columnNames(fields);
  return sql`{${values.map((value, index) => sql`${identifier(names[index] ?? "")}: ${value}`)}}`;
}

let lambdaDepth = 0;

/** Variables are named by their depth, so that equal expressions have equal text. */
export function lambda(body: (first: Sql, second: Sql) => Sql, arity: 1 | 2 = 1): Sql {
  lambdaDepth += 1;
  try {
    const [first, second] = [sql`x${lambdaDepth}`, sql`y${lambdaDepth}`];
    return sql`lambda ${arity === 1 ? first : [first, second]}: ${body(first, second)}`;
  } finally {
    lambdaDepth -= 1;
  }
}

/** Anything whose value changes from call to call is written with this in it. */
export const RANDOM = sql`random()`;

/** From 0 up to 1. As in Spark, a row gets the same number each time that its DataFrame is computed. */
export function drawnFor(position: Sql): Sql {
  const seed = Math.floor(Math.random() * 2 ** 52);
  return sql`((hash(${position} + ${seed}) >> 11) / ${2 ** 53})`;
}

const WORTH_SHARING = 240;

/**
 * Builds SQL that may use its operands more than once. A long operand is then computed once and named, or else nested
 * calls would grow exponentially. So is a random one, which must not be drawn twice.
 */
export function sharing<Operand extends { sql: Sql }, Built extends { sql: Sql }>(
  operands: readonly Operand[],
  build: (operands: readonly Operand[]) => Built,
): Built {
  const plain = build(operands);
  const isShared = ({ sql: text }: Operand) =>
    (text.length > WORTH_SHARING || text.includes(RANDOM)) && plain.sql.indexOf(text) !== plain.sql.lastIndexOf(text);
  if (!operands.some(isShared)) return plain;
  const named = operands.flatMap((operand, index) => (isShared(operand) ? sql`v${index}: ${operand}` : []));
  const body = lambda(
    (all) => build(operands.map((one, index) => (isShared(one) ? { ...one, sql: sql`${all}.v${index}` } : one))).sql,
  );
  return { ...plain, sql: sql`list_transform([{${named}}], ${body})[1]` };
}
