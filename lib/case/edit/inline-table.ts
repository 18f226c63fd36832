import { printLiteral } from "@/lib/table/literal";
import { quoteIfNeeded } from "@/lib/table/text";
import { CASE_KEYS } from "../case";
import { readColumnEntries, readRowNodes, TABLE_KEYS } from "../table-keys";
import { endWithComment, itemsOf, type Remarks, remarksOf } from "../yaml/comments";
import { type Content, printFlow, type YamlDocument } from "../yaml/document";
import { type Entry, isNull, literalOf, type Node } from "../yaml/node";
import { FlatRow } from "../yaml/row-lines";
import type { Source } from "../yaml/source";
import type { TablePath } from "./case-file";
import type { Draft, DraftCell, DraftColumn, DraftRow } from "./draft";

/** A longer cell or row juts out, so that it does not push all the others across the screen. */
const WIDEST_ALIGNED = { cell: 48, row: 160 };

/** A longer table is not aligned anew on each edit, which would be slow, and would make a diff of every line. */
const MOST_REALIGNED = 1000;

/** A new table's place among the case's keys, and a new key's place in its table. */
const ORDER = [...TABLE_KEYS, ...CASE_KEYS];

export function draftColumns(source: Source, columns: Entry | undefined): DraftColumn[] {
  if (!columns) return [];
  const remarks = remarksOf(source.text, itemsOf(columns.value));
  return readColumnEntries(source, columns).map(({ key, value }, at) => ({
    ...(remarks[at] as Remarks),
    name: key.text,
    type: value.kind === "scalar" ? value.text : printFlow(value),
  }));
}

/** A row of single values that no edit has touched. To change one, copy it with `copyRow`. */
export class WrittenRow implements DraftRow {
  readonly above: string[];
  readonly comment: string | null;
  private read: DraftCell[] | undefined;

  constructor(
    private readonly source: Source,
    private readonly node: FlatRow,
    remarks: Remarks,
  ) {
    this.above = remarks.above;
    this.comment = remarks.comment;
  }

  get cells(): DraftCell[] {
    this.read ??= draftCells(this.source, this.node);
    return this.read;
  }

  /** From its bracket to the end of its note. */
  get text(): string {
    return this.source.text.slice(this.node.start, endWithComment(this.source.text, this.node));
  }
}

export function draftRows(source: Source, rows: Entry | undefined): DraftRow[] {
  const nodes = rows ? readRowNodes(source, rows) : [];
  const remarks = remarksOf(source.text, nodes);
  return nodes.map((row, at) => {
    const own = remarks[at] as Remarks;
    if (row instanceof FlatRow) return new WrittenRow(source, row, own);
    return { ...own, cells: draftCells(source, row) };
  });
}

function draftCells(source: Source, row: Node): DraftCell[] {
  return row.kind === "list" ? row.items.map((cell) => draftCell(source, cell, row.flow)) : [draftCell(source, row)];
}

function draftCell({ text }: Source, cell: Node, isInBrackets = false): DraftCell {
  const spelling = text.slice(cell.start, cell.end);
  // An alias is not kept as one, since the edit may drop or move its anchor.
  const isReusable = isInBrackets && spelling !== "" && !/[\r\n]/.test(spelling);
  const mayHoldAlias = cell.kind === "scalar" ? spelling.startsWith("*") : /[*&]/.test(spelling);
  return isReusable && !mayHoldAlias ? { literal: literalOf(cell), spelling } : { literal: literalOf(cell) };
}

/** On one line, unless they were one a line already or have comments. */
export function writeColumns(document: YamlDocument, table: TablePath, columns: readonly DraftColumn[]): void {
  const path = [...table, "columns"];
  const old = document.entry(path)?.value;
  const wasBlock = old !== undefined && !isNull(old) && old.kind === "pairs" && !old.flow;
  const texts = columns.map(({ name, type }) => `${quoteIfNeeded(name)}: ${quoteIfNeeded(type)}`);
  const isBlock = columns.some(({ above, comment }) => wasBlock || above.length > 0 || comment !== null);
  const content: Content = isBlock
    ? { inline: "", lines: (indent) => withRemarks(texts, columns, indent) }
    : { inline: `{${texts.join(", ")}}` };
  document.set(path, content, ORDER);
}

export function writeRows(document: YamlDocument, table: TablePath, { rows, below }: Draft): void {
  const lines = (indent: string) =>
    (rows.length > MOST_REALIGNED ? changedLines : allLines)(rows, indent).concat(below);
  document.set([...table, "rows"], { inline: rows.length ? "" : "[]", lines }, ORDER);
}

function allLines(rows: readonly DraftRow[], indent: string): string[] {
  return withRemarks(alignRows(rows), rows, indent);
}

/** The rows that changed are aligned with the first ones, and the others stay as they were written. */
function changedLines(rows: readonly DraftRow[], indent: string): string[] {
  const changed = rows.filter((row) => !(row instanceof WrittenRow));
  const aligned = alignRows([...changed, ...rows.slice(0, MOST_REALIGNED)]);
  const lines: string[] = [];
  let next = 0;
  for (const row of rows) {
    for (const line of row.above) lines.push(line);
    const text = row instanceof WrittenRow ? `- ${row.text}` : [aligned[next++], row.comment ?? []].flat().join("  ");
    lines.push(indent + text);
  }
  return lines;
}

function alignRows(rows: readonly DraftRow[]): string[] {
  const texts = rows.map(({ cells }) => cells.map(({ literal, spelling }) => spelling ?? printLiteral(literal)));
  const columnCount = texts.reduce((most, row) => Math.max(most, row.length), 0);
  const widths = Array.from({ length: columnCount }, (_, at) =>
    widest(
      texts.map((row) => row[at] ?? ""),
      WIDEST_ALIGNED.cell,
    ),
  );
  const pad = (cell: string, at: number, row: string[]) =>
    at === row.length - 1 ? cell : `${cell}, `.padEnd((widths[at] as number) + 2);
  return texts.map((row) => `- [${row.map(pad).join("")}]`);
}

function withRemarks(texts: readonly string[], remarks: readonly Remarks[], indent: string): string[] {
  const width = widest(texts, WIDEST_ALIGNED.row);
  return texts.flatMap((text, at) => {
    const { above, comment } = remarks[at] as Remarks;
    return [...above, indent + (comment === null ? text : `${text.padEnd(width)}  ${comment}`)];
  });
}

function widest(texts: readonly string[], limit: number): number {
  return texts.reduce((most, { length }) => (length > most && length <= limit ? length : most), 0);
}
