import { type DataType, isNumeric } from "@/lib/table/data-type";
import type { GridColumn } from "./use-grid";

const CHARACTER = 7.25;
const PADDING = 18;
const NARROWEST = 72;
const WIDEST = 440;
/** Reading every row of a large table on each keystroke would cost more than a clipped cell does. */
const SAMPLED_ROWS = 200;

function longest(rowCount: number, lengthAt: (row: number) => number): number {
  return Math.max(0, ...Array.from({ length: Math.min(rowCount, SAMPLED_ROWS) }, (_, row) => lengthAt(row)));
}

export function fitValues(
  name: string,
  detail: string,
  type: DataType,
  rowCount: number,
  lengthAt: (row: number) => number,
): GridColumn {
  const characters = Math.max(name.length, detail.length, longest(rowCount, lengthAt));
  const width = Math.min(WIDEST, Math.max(NARROWEST, Math.ceil(characters * CHARACTER) + PADDING));
  return { width, align: isNumeric(type) ? "end" : "start" };
}

/** Notes take the room that the values leave, so that they never push a value out of sight. */
export const NOTES_COLUMN: GridColumn = { width: 160, align: "start", grows: true };

const NARROWEST_NOTES = 60;

/** The widths for this much room. Notes give way where that saves the grid from scrolling sideways. */
export function widthsIn(room: number, columns: readonly GridColumn[]): number[] {
  const spare = columns.reduce((left, { width, grows }) => (grows ? left : left - width), room);
  return columns.map(({ width, grows }) => (grows && spare >= NARROWEST_NOTES ? Math.min(width, spare) : width));
}
