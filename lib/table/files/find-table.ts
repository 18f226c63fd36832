import { counted, mention } from "../text";
import { countWanted } from "./column-names";
import { type Cell, type Grid, type Reading, type Records, textOf } from "./records";
import { isTotalsRow, isUnitsRow } from "./summary-rows";

/** How far down the header is looked for. */
const FIRST_ROWS = 50;

interface Layout {
  /** Every row must have as many cells as the header, since one that does not has lost or gained a separator. */
  hasFullRows?: boolean;
  /** A program wrote it, so there is no title and there are no totals. */
  isBare?: boolean;
}

/** The table in a grid, without what people put around one. Each part that is left out gets a note. */
export function findTable(reading: Reading, grid: Grid, { hasFullRows = false, isBare = false }: Layout = {}): Records {
  const top = isBare ? 0 : findHeader(reading, grid);
  const header = grid.rows[top];
  if (!header) throw reading.fault(1, "The file is empty. Name the columns on its first line.");
  if (top > 0) reading.note(grid.lines[0], `Left out: ${counted(top, "row")} above the header, as a title.`);
  const rows = grid.rows.slice(top + 1);
  const lines = grid.lines.slice(top + 1);

  if (!isBare && isUnitsRow(reading, header, rows)) {
    rows.shift();
    reading.note(lines.shift(), "Left out: this row of units.");
  }
  const uneven = hasFullRows
    ? rows.findIndex((row) => row.length < extentOf(header) || extentOf(row) > header.length)
    : -1;
  if (uneven >= 0) {
    const sizes = `This row has ${counted(rows[uneven]?.length ?? 0, "cell")}, but the header has ${header.length}.`;
    const remedy = "Give each column one cell, and put quotes around text that holds the separator.";
    throw reading.fault(lines[uneven], `${sizes} ${remedy}`);
  }
  if (!isBare && isTotalsRow(reading, { rows, lines })) {
    rows.pop();
    reading.note(lines.pop(), "Left out: this row of totals.");
  }

  const width = rows.reduce((most, row) => Math.max(most, row.length), header.length);
  const all = Array.from({ length: width }, (_, at) => at);
  const used = all.filter((at) => textOf(header[at]) !== "" || rows.some((row) => textOf(row[at]) !== ""));
  // pandas leaves its index without a name, and Spark then numbers it.
  const names = used.map((at) => textOf(header[at]) || `_c${at}`);
  const repeated = names.find((name, at) => names.indexOf(name) < at);
  if (repeated !== undefined) {
    throw reading.fault(grid.lines[top], `The column ${mention(repeated)} is there twice. Rename one.`);
  }
  const hasGaps = used.some((at, place) => at !== place);
  return { names, rows: hasGaps ? rows.map((row) => used.map((at) => row[at] ?? null)) : rows, lines };
}

/** The row that names the most wanted columns, or else the first that is plainly more than the rows above it. */
export function findHeader(reading: Reading, { rows, lines }: Grid): number {
  const given = reading.answers.header_row;
  if (given !== undefined) {
    if (lines.includes(Number(given))) return lines.indexOf(Number(given));
    throw reading.fault(undefined, `Row ${given} is blank or past the end. Give the row that names the columns.`);
  }
  const first = rows.slice(0, FIRST_ROWS);
  const filled = first.map((row) => row.map(textOf).filter(Boolean));
  // A title may be a column's name too, so of two rows with as many matches, the fuller one wins.
  const scores = filled.map((texts) => countWanted(reading, texts) + 1 - 1 / (texts.length + 1));
  const best = Math.max(0, ...scores);
  if (best >= 1) return scores.indexOf(best);

  const width = Math.max(0, ...filled.map(({ length }) => length));
  const top = filled.findIndex(({ length }, at) => {
    const isSetApart = lines.slice(at, at + 4).some((line, step) => line > (lines[at] as number) + step);
    const isTitle = length <= width / 2 || (length < width && (isSetApart || /^#|:$/.test(filled[at]?.[0] ?? "")));
    return !isTitle;
  });
  const isNames = filled[top]?.every((text) => !/^\W*\d[\W\dTZ]*$/u.test(text));
  return isNames && top < first.length - 1 ? top : 0;
}

function extentOf(row: readonly Cell[]): number {
  return row.findLastIndex((cell) => cell !== null) + 1;
}
