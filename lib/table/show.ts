import { type DataType, FLOAT64, printType } from "./data-type";
import type { Column, Value } from "./table";
import { escapeUnits, quoteIfNeeded } from "./text";
import { printValue } from "./value-text";

export interface Cell {
  value: Value;
  type: DataType;
}

/** A value for reading, on one line. Text is in quotes where it is empty, has stray spaces or could pass for NULL. */
export function showValue({ value, type }: Cell): string {
  if (value === null) return "NULL";
  return type.kind === "string" ? quoteIfNeeded(value as string) : printValue(value, type);
}

/** Two unequal cells, written so that they also look unequal. */
export function showChange(expected: Cell, actual: Cell): [expected: string, actual: string] {
  const [before, after] = [showValue(expected), showValue(actual)];
  if (before === after) return [showTyped(expected), showTyped(actual)];
  if (before.normalize("NFKC") !== after.normalize("NFKC")) return [before, after];
  return [before.replace(/[^ -~]/g, escapeUnits), after.replace(/[^ -~]/g, escapeUnits)];
}

/** A Float32 gets its further digits, since those are what set it apart from the Float64 that prints the same. */
function showTyped({ value, type }: Cell): string {
  return `${showValue({ value, type: type.kind === "float32" ? FLOAT64 : type })} (${printType(type)})`;
}

export function cellAt({ values, type }: Column, row: number): Cell {
  return { value: values[row] ?? null, type };
}

/** One row of these columns, for reading. */
export function showRow(columns: readonly Column[], row: number): string {
  return columns.map((column) => showValue(cellAt(column, row))).join(", ");
}
