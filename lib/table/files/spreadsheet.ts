import { type DataType, isFloat, isNumeric } from "../data-type";
import { type Cell, exactText } from "./records";

/** A spreadsheet would run such a cell, so an apostrophe is put before it. */
const FORMULA = /^'*[=+\-@\t\r]/;
/** How a CSV file keeps a spreadsheet from reading 007 as a number. */
export const TEXT_FORMULA = /^="([^"]*)"$/;

/** Text that a spreadsheet may take for a number, a date or a truth. */
const LOOKS_TYPED = /^[\s(\p{Sc}.,]*\d|^(true|false)$|^(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\W*\d/iu;
const MOST_DIGITS = 15;
/** The longest text that a formula can hold. */
const MOST_CHARACTERS = 255;

/** Of an exact number. A float loses nothing, since a spreadsheet's numbers are floats. */
export function isRoundedBySpreadsheets(text: string, type: DataType): boolean {
  return isNumeric(type) && !isFloat(type) && text.replace(/\D/g, "").replace(/^0+/, "").length > MOST_DIGITS;
}

export function guardFormula(text: string): string {
  return FORMULA.test(text) ? `'${text}` : text;
}

/** A CSV cell that a spreadsheet shows as it is. */
export function guardCell(text: string, type: DataType): string {
  if (isNumeric(type)) return isRoundedBySpreadsheets(text, type) ? `="${text}"` : text;
  const isChanged = type.kind === "string" && LOOKS_TYPED.test(text);
  return isChanged && !/["\r\n]/.test(text) && text.length <= MOST_CHARACTERS ? `="${text}"` : guardFormula(text);
}

export function unguard(cell: Cell): Cell {
  if (typeof cell !== "string") return cell;
  if (TEXT_FORMULA.test(cell)) return exactText(cell.slice(2, -1));
  return cell[0] === "'" && FORMULA.test(cell) ? exactText(cell.slice(1)) : cell;
}
