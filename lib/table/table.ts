import type { Field } from "./data-type";

/**
 * A cell. Its column's type says how to read it:
 *
 * | Type | Held as |
 * |---|---|
 * | Int8, Int16, Int32, Float32, Float64 | number |
 * | Int64 | bigint |
 * | Timestamp, Duration | bigint of microseconds (since 1970, UTC) |
 * | Date | number of days since 1970 |
 * | Decimal | bigint, unscaled: 19.99 in Decimal(10, 2) is 1999n |
 * | Binary | Uint8Array |
 * | Array | its elements |
 * | Map | its `[key, value]` pairs |
 * | Struct | its fields' values, in order |
 */
export type Value = null | boolean | number | bigint | string | Uint8Array | Value[];

export interface Column extends Field {
  values: Value[];
}

/** Plain data, so that it can be posted between threads. The count is kept because a table may have no columns. */
export interface Table {
  columns: Column[];
  rowCount: number;
}

export function tableFromRows(fields: readonly Field[], rows: readonly (readonly Value[])[]): Table {
  const columns = fields.map(({ name, type }, index) => ({
    name,
    type,
    values: rows.map((row) => row[index] ?? null),
  }));
  return { columns, rowCount: rows.length };
}

export function fieldsOf(table: { columns: readonly Field[] }): Field[] {
  return table.columns.map(({ name, type }) => ({ name, type }));
}

export function rowAt(table: Table, index: number): Value[] {
  return table.columns.map(({ values }) => values[index] ?? null);
}

export function rowsOf(table: Table): Value[][] {
  return Array.from({ length: table.rowCount }, (_, index) => rowAt(table, index));
}

export function positionsOf({ rowCount }: Table): number[] {
  return Array.from({ length: rowCount }, (_, index) => index);
}
