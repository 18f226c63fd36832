import type { ExtensibleDatabase, TextFunction } from "@/lib/sql/database";
import type { Value } from "@/lib/table/table";
import { SparkError } from "../errors";
import { quoted, type Sql, sql } from "../sql";
import { settings, settingsText, withSettings } from "../time/settings";
import { fromText, literal, type Typed, typed } from "../typed";
import { isFloat, printType, storageOf, type Type } from "../types/type";
import { readValue, writeValue } from "./value-text";

// The one function through which SQL reaches TypeScript: spark('initcap(string) string', name).

/** A function's name, types and settings decide what it does, so one entry serves every query and every database. */
const bySignature = new Map<string, TextFunction>();

export function openDoor(database: ExtensibleDatabase): void {
  database.define("spark", (columns) => (bySignature.get(columns[0]?.[0] ?? "") as TextFunction)(columns));
}

/** Calls `run` with batches of rows. It must depend on nothing but `name`, the types, the settings and the rows. */
export function onHostByBatch(
  name: string,
  args: readonly Typed[],
  type: Type,
  run: (rows: Value[][]) => Value[],
): Sql {
  const signature = `${name}(${args.map((arg) => printType(arg.type)).join(", ")}) ${printType(type)}${settingsText()}`;
  const analysedWith = settings();
  const [inputs, output] = [args.map((arg) => storageOf(arg.type)), storageOf(type)];
  bySignature.set(signature, ([signatures = [], ...columns]) => {
    const rows = signatures.map((_, row) =>
      inputs.map((input, index) => {
        const text = columns[index]?.[row] ?? null;
        return text === null ? null : readValue(text, input);
      }),
    );
    return withSettings(analysedWith, () => run(rows)).map((value) =>
      value === null ? null : writeValue(value, output),
    );
  });
  return fromText(sql`spark(${[quoted(signature), ...args.map(asText)]})`, type);
}

/**
 * Text is cast too, because DuckDB folds some expressions into a NULL of no type, which it cannot pass.
 * Its cast of a few floats is wrong: that of 2 to the 81st gives the digits of 2 to the 82nd.
 */
export function asText(operand: Typed): Sql {
  return isFloat(operand.type) ? sql`printf('%.17g', (${operand})::DOUBLE)` : sql`(${operand})::VARCHAR`;
}

/** Calls `run` for each row, NULLs included. With constant arguments it is called at once. */
export function onHostWithNulls<T extends Type, Args extends unknown[]>(
  name: string,
  args: readonly Typed[],
  type: T,
  run: (...values: Args) => Value | undefined,
): Typed<T> {
  const runRow = (row: unknown[]) => run(...(row as Args)) ?? null;
  const nullable = args.some((arg) => arg.nullable);
  if (args.every((arg) => arg.value !== undefined)) {
    try {
      const known = literal(runRow(args.map((arg) => arg.value)), type);
      return { ...known, nullable: nullable || known.nullable };
    } catch (error) {
      // The query fails only if a row gets that far.
      if (!(error instanceof SparkError)) throw error;
    }
  }
  const call = onHostByBatch(name, args, type, (rows) => rows.map(runRow));
  return typed(type, call, nullable);
}

/** As `onHostWithNulls`, but a NULL argument gives NULL. */
export function onHost<T extends Type, Args extends unknown[]>(
  name: string,
  args: readonly Typed[],
  type: T,
  run: (...values: Args) => Value | undefined,
): Typed<T> {
  return onHostWithNulls(name, args, type, (...values: Args) => (values.includes(null) ? null : run(...values)));
}

/** SQL that fails the query when a row reaches it. */
export function failing(type: Type, error: SparkError): Sql {
  return onHostByBatch(error.message, [], type, () => {
    throw error;
  });
}
