import { nearest, offer } from "@/lib/problem/suggest";
import { UserError } from "@/lib/problem/user-error";
import type { DataType, Field } from "../data-type";
import type { Literal } from "../literal";
import type { Column, Table, Value } from "../table";
import { mention } from "../text";
import { fromLiteral } from "../value-text";
import { readCsv } from "./csv";
import { decodeText } from "./decode";
import { inferType } from "./infer-type";
import { readJson } from "./json";
import type { Records } from "./records";

export const MAX_DATA_FILE_MEGABYTES = 64;

const KINDS = ["csv", "tsv", "json", "jsonl", "ndjson"] as const;

export interface DataFile {
  table: Table;
  /** The line on which each row starts. */
  lines: number[];
}

/**
 * Reads a CSV or JSON file. `fields` gives the types of some or all columns, and the others are inferred. Throws a
 * `UserError`, which has a location if the fault is inside the file.
 */
export function readDataFile(file: string, bytes: Uint8Array, fields: readonly Field[] = []): DataFile {
  const declared = new Map(fields.map(({ name, type }) => [name, type]));
  const { names, rows, lines } = readRecords(file, bytes, [...declared.keys()]);
  const columns = names.map((name, at): Column => {
    const cells = rows.map((row) => row[at] ?? null);
    const type = declared.get(name) ?? inferType(cells);
    const values = cells.map((cell, row) => {
      try {
        return readDataCell(cell, type);
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        throw new UserError(`Column ${mention(name)}: ${error.message}`, { location: { file, line: lines[row] } });
      }
    });
    return { name, type, values };
  });
  return { table: { columns, rowCount: rows.length }, lines };
}

/** A data file's cells as they are written. Its columns include every one of `declared`. */
export function readRecords(file: string, bytes: Uint8Array, declared: readonly string[] = []): Records {
  const kind = kindOf(file);
  if (bytes.length > MAX_DATA_FILE_MEGABYTES * 2 ** 20) {
    throw new UserError(`${mention(file)} is larger than ${MAX_DATA_FILE_MEGABYTES} MB. Use a sample of its rows.`);
  }
  const isCsv = kind === "csv" || kind === "tsv";
  const { names, rows, lines } = (isCsv ? readCsv : readJson)(file, decodeText(file, bytes));

  const absent = declared.filter((name) => !names.includes(name));
  const undeclared = names.filter((name) => !declared.includes(name));
  // JSON writers leave out a key whose value is null, so there an absent column is a fault only if it looks misspelt.
  const unknown = absent.find((name) => isCsv || nearest(name, undeclared) !== undefined);
  if (unknown !== undefined) {
    throw new UserError(`${mention(file)} has no column ${mention(unknown)}. ${offer(unknown, names, "Its columns")}`);
  }
  return { names: [...names, ...absent], rows, lines };
}

export function kindOf(file: string): (typeof KINDS)[number] {
  const kind = KINDS.find((ending) => file.toLowerCase().endsWith(`.${ending}`));
  if (kind) return kind;
  const endings = KINDS.map((ending) => `.${ending}`).join(", ");
  throw new UserError(`${mention(file)} cannot be read as a table. Use a file that ends in one of: ${endings}.`);
}

/** Some writers quote every cell, so "" is also how they write a number that is NULL. */
export function readDataCell(cell: Literal, type: DataType): Value {
  return cell?.kind === "scalar" && cell.text.trim() === "" && type.kind !== "string" ? null : fromLiteral(cell, type);
}
