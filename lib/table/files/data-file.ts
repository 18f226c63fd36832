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

export const MAX_DATA_FILE_MEGABYTES = 64;

const READERS = new Map([
  ["csv", readCsv],
  ["tsv", readCsv],
  ["json", readJson],
  ["jsonl", readJson],
  ["ndjson", readJson],
]);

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
  const read = READERS.get(file.slice(file.lastIndexOf(".") + 1).toLowerCase());
  if (!read) {
    const endings = Array.from(READERS.keys(), (ending) => `.${ending}`).join(", ");
    throw new UserError(`${mention(file)} cannot be read as a table. Use a file that ends in one of: ${endings}.`);
  }
  if (bytes.length > MAX_DATA_FILE_MEGABYTES * 2 ** 20) {
    throw new UserError(`${mention(file)} is larger than ${MAX_DATA_FILE_MEGABYTES} MB. Use a sample of its rows.`);
  }
  const { names, rows, lines } = read(file, decodeText(file, bytes));

  const declared = new Map(fields.map(({ name, type }) => [name, type]));
  const absent = [...declared.keys()].filter((name) => !names.includes(name));
  const undeclared = names.filter((name) => !declared.has(name));
  // JSON writers leave out a key whose value is null, so there an absent column is a fault only if it looks misspelt.
  const unknown = absent.find((name) => read === readCsv || nearest(name, undeclared) !== undefined);
  if (unknown !== undefined) {
    throw new UserError(`${mention(file)} has no column ${mention(unknown)}. ${offer(unknown, names, "Its columns")}`);
  }

  const columns = [...names, ...absent].map((name, at): Column => {
    const cells = rows.map((row) => row[at] ?? null);
    const type = declared.get(name) ?? inferType(cells);
    const values = cells.map((cell, row) => {
      try {
        return readCell(cell, type);
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        throw new UserError(`Column ${mention(name)}: ${error.message}`, { location: { file, line: lines[row] } });
      }
    });
    return { name, type, values };
  });
  return { table: { columns, rowCount: rows.length }, lines };
}

/** Some writers quote every cell, so "" is also how they write a number that is NULL. */
function readCell(cell: Literal, type: DataType): Value {
  return cell?.kind === "scalar" && cell.text === "" && type.kind !== "string" ? null : fromLiteral(cell, type);
}
