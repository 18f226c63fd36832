import { type DataType, isNumeric } from "@/lib/table/data-type";
import type { GridColumn } from "./use-grid";

const CODE_CHARACTER = 7.25;
const PROSE_CHARACTER = 6.3;
const PADDING = 18;
const WIDEST = 440;
/** Reading every row of a large table on each keystroke would cost more than a clipped cell does. */
const SAMPLED_ROWS = 200;

function longest(rowCount: number, lengthAt: (row: number) => number): number {
  return Math.max(0, ...Array.from({ length: Math.min(rowCount, SAMPLED_ROWS) }, (_, row) => lengthAt(row)));
}

function widthFor(pixels: number): number {
  return Math.min(WIDEST, Math.max(72, Math.ceil(pixels) + PADDING));
}

export function fitValues(
  name: string,
  detail: string,
  type: DataType,
  rowCount: number,
  lengthAt: (row: number) => number,
): GridColumn {
  const characters = Math.max(name.length, detail.length, longest(rowCount, lengthAt));
  return { width: widthFor(characters * CODE_CHARACTER), align: isNumeric(type) ? "end" : "start" };
}

export function fitNotes(rowCount: number, lengthAt: (row: number) => number): GridColumn {
  return { width: widthFor(longest(rowCount, lengthAt) * PROSE_CHARACTER), align: "start" };
}
