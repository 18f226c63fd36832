import { printType } from "./data-type";
import type { Diff, RowDiff } from "./diff";
import { countDifferences } from "./diff";
import { cellAt, showChange, showValue } from "./show";
import type { Column, Table } from "./table";
import { counted, countedEach, quoteIfNeeded } from "./text";

const MOST_DIFF_ROWS = 20;
const MOST_CHANGED_COLUMNS = 6;
const LINE_WIDTH = 120;
const CELL_WIDTH = 40;
const GAP = "  ";

const MARKS = { changed: "~", missing: "-", unexpected: "+" };
const COLOURS = { expected: 31, actual: 32 };

type Difference = Exclude<RowDiff, { kind: "same" }>;
type Side = keyof typeof COLOURS;
type Paint = (text: string, side: Side) => string;

/** A table for the terminal: names, types, then rows. */
export function formatTable(table: Table, { maxRows = Number.POSITIVE_INFINITY } = {}): string {
  const columns = table.columns.map(({ name, type, values }) => [
    quoteIfNeeded(name),
    printType(type),
    ...values.slice(0, maxRows).map((value) => showValue({ value, type })),
  ]);
  const shown = table.rowCount > maxRows ? `, the first ${maxRows} shown` : "";
  return [...alignColumns(columns), `(${counted(table.rowCount, "row")}${shown})`].join("\n");
}

/** The rows that differ, for the terminal. It is empty for equal tables. */
export function formatDiff(diff: Diff, expected: Table, actual: Table, { colour = false } = {}): string {
  if (diff.equal) return "";
  const paint: Paint = (text, side) => (colour ? `\x1b[${COLOURS[side]}m${text}\x1b[0m` : text);
  const differences = diff.rows.filter((row) => row.kind !== "same");
  const rows = differences.slice(0, MOST_DIFF_ROWS);
  const lines = [`${summariseDiff(diff)}.`];
  if (diff.missingColumns.length) lines.push(`Not in the output: ${listNames(diff.missingColumns)}`);
  if (diff.unexpectedColumns.length) lines.push(`Not expected: ${listNames(diff.unexpectedColumns)}`);
  if (rows.length === 0) return lines.join("\n");

  const columns = expected.columns.flatMap((own) => {
    const other = actual.columns.find(({ name }) => name === own.name);
    if (!other) return [];
    const texts = [quoteIfNeeded(own.name), ...rows.map((row) => cellText(row, own, other, paint))];
    return { texts, changed: rows.some((row) => row.kind === "changed" && row.columns.includes(own.name)) };
  });
  const shown = chooseColumns(columns);
  const marks = ["", ...rows.map(({ kind }) => MARKS[kind])];
  const numbers = ["row", ...rows.map((row) => (row.kind === "unexpected" ? "" : String(row.expected + 1)))];
  lines.push(...alignColumns([marks, numbers, ...shown]), "(~ expected → actual, - missing, + unexpected)");

  const hidden = [
    ...(differences.length > rows.length ? [counted(differences.length - rows.length, "more differing row")] : []),
    ...(columns.length > shown.length ? [counted(columns.length - shown.length, "column")] : []),
  ];
  if (hidden.length) lines.push(`Not shown: ${hidden.join(" and ")}.`);
  return lines.join("\n");
}

/** Such as `2 changed cells, 1 missing row`. */
export function summariseDiff(diff: Diff): string {
  const { cells, missing, unexpected } = countDifferences(diff);
  const parts = countedEach({
    "changed cell": cells,
    "missing row": missing,
    "unexpected row": unexpected,
    "missing column": diff.missingColumns.length,
    "unexpected column": diff.unexpectedColumns.length,
  });
  return parts.join(", ") || "No differences";
}

function cellText(row: Difference, expected: Column, actual: Column, paint: Paint): string {
  if (row.kind === "unexpected") return paint(clip(showValue(cellAt(actual, row.actual))), "actual");
  const cell = cellAt(expected, row.expected);
  if (row.kind === "missing") return paint(clip(showValue(cell)), "expected");
  if (!row.columns.includes(expected.name)) return clip(showValue(cell));

  const [before, after] = showChange(cell, cellAt(actual, row.actual));
  let same = 0;
  while (same < before.length && before[same] === after[same]) same += 1;
  return `${paint(clip(before, same), "expected")} → ${paint(clip(after, same), "actual")}`;
}

/** The first column and the changed ones, then as many others as fit on a line. */
function chooseColumns(columns: { texts: string[]; changed: boolean }[]): string[][] {
  const changed = columns.filter((column) => column.changed).slice(0, MOST_CHANGED_COLUMNS);
  const chosen = new Set([...columns.slice(0, 1), ...changed]);
  let width = 0;
  for (const column of new Set([...chosen, ...columns])) {
    width += widest(column.texts) + GAP.length;
    if (width <= LINE_WIDTH) chosen.add(column);
  }
  return columns.filter((column) => chosen.has(column)).map(({ texts }) => texts);
}

/** Shortens a long text to the part around `focus`. */
function clip(text: string, focus = 0): string {
  if (text.length <= CELL_WIDTH) return text;
  const start = Math.max(0, focus - CELL_WIDTH / 2);
  const end = start + CELL_WIDTH;
  return `${start > 0 ? "…" : ""}${text.slice(start, end)}${end < text.length ? "…" : ""}`;
}

function alignColumns(columns: readonly string[][]): string[] {
  const padded = columns.map((texts) => {
    const width = widest(texts);
    return texts.map((text) => text + " ".repeat(width - widthOf(text)));
  });
  const line = (at: number) => padded.map((texts) => texts[at]).join(GAP);
  return (padded[0] ?? []).map((_, at) => line(at).trimEnd());
}

function widest(texts: readonly string[]): number {
  return texts.reduce((width, text) => Math.max(width, widthOf(text)), 0);
}

function widthOf(text: string): number {
  return text.replace(/\p{Cc}\[\d+m/gu, "").length;
}

function listNames(names: readonly string[]): string {
  return names.map(quoteIfNeeded).join(", ");
}
