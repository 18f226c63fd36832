import type { Field } from "./data-type";
import { type FixedWidthKind, unpack } from "./fixed-width";
import type { Column, Table, Value } from "./table";

/** Machine numbers that only pass through, between the database and Python, and are not worth making values of. */
export interface PackedColumn extends Field {
  bytes: Uint8Array;
  /** The rows that are NULL, whatever their bytes are. */
  nulls: readonly number[];
}

export interface PackedTable {
  columns: (Column | PackedColumn)[];
  rowCount: number;
}

export function unpackTable({ columns, rowCount }: PackedTable): Table {
  const unpacked = columns.map((column) => {
    if ("values" in column) return column;
    const { name, type, bytes, nulls } = column;
    return { name, type, values: withNulls(unpack(bytes, rowCount, type.kind as FixedWidthKind), nulls) };
  });
  return { columns: unpacked, rowCount };
}

export function withNulls(values: Value[], rows: readonly number[]): Value[] {
  for (const row of rows) values[row] = null;
  return values;
}
