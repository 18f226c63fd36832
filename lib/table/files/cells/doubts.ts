import { mention } from "../../text";
import { type Cell, type Reading, textOf } from "../records";
import type { TypedColumn } from "./type-columns";

const NAMES_A_TIME = /(^|[^a-z])(date|day|time|timestamp|at)([^a-z]|$)/i;
/** A spreadsheet's days from 1982 to 2064. */
const SERIAL = /^[345]\d{4}(\.\d+)?$/;
const NUMBER = /^-?(0|[1-9]\d{0,14})(\.\d+)?$/;
const HIDDEN_SPACE = /^\s|\s$|\u00a0/;

/** Warns where a column that the code reads was taken at its word, but may not be what its writer meant. */
export function noteDoubts(reading: Reading, { name, type, cells }: TypedColumn, lines: readonly number[]): void {
  const first = cells.findIndex((cell) => cell !== null);
  if (first < 0 || !reading.code.includes(name) || reading.declared.some((column) => column.name === name)) return;
  const areAll = (pattern: RegExp) => cells.every((cell: Cell) => cell === null || pattern.test(textOf(cell)));
  const note = (row: number, doubt: string) =>
    reading.note(lines[row], `Column ${mention(name)} has ${mention(textOf(cells[row]))}, ${doubt}`);
  const isOpen = !reading.wanted.some((column) => column.name === name && column.type);

  if (type.kind !== "string") {
    if (isOpen && NAMES_A_TIME.test(name) && areAll(SERIAL)) note(first, "a number. If it is a date, give its type.");
  } else if (isOpen && areAll(NUMBER)) {
    note(first, "stored as text. If it is a number, give its type.");
  } else {
    const row = cells.findIndex((cell) => HIDDEN_SPACE.test(textOf(cell)));
    if (row >= 0) note(row, "whose outer or no-break spaces count as part of it.");
  }
}
