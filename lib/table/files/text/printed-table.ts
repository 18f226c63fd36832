import { attempt, UserError } from "@/lib/problem/user-error";
import type { Field } from "../../data-type";
import { type Literal, parseLiteral } from "../../literal";
import { fromLiteral } from "../../value-text";
import { literalOf, Reading } from "../records";
import { unguard } from "../spreadsheet";
import { type Dialect, delimiterOf, type TextFormat, textLayout } from "./print";
import { splitCsv } from "./split-csv";

export interface Printing {
  format: TextFormat;
  dialect: Dialect;
  fields: Field[];
}

/**
 * A table as the file that we would write for it, with the place of each row. One row can be read or replaced without a
 * look at the others, and the whole crosses between threads as two buffers.
 */
export interface PrintedTable extends Printing {
  bytes: Uint8Array;
  /** Where each row starts, and then where one more would. */
  starts: Uint32Array;
  /** The rows that have a cell which its type cannot read. */
  faultyRows: ReadonlySet<number>;
}

/** A row's cells, or the number of a row to take over as it is printed. */
export type RowToPrint = readonly Literal[] | number;

/** New rows are encoded in batches, since each call costs more than a row does. */
const BATCH_CHARACTERS = 1 << 16;

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

export function countRows({ starts }: PrintedTable): number {
  return starts.length - 1;
}

/** The rows that are given by number come from `old`, which must have been printed in the same way. */
export function printTable(
  { format, dialect, fields }: Printing,
  rowCount: number,
  rowAt: (row: number) => RowToPrint,
  old?: PrintedTable,
): PrintedTable {
  const layout = textLayout(format, fields, dialect);
  const starts = new Uint32Array(rowCount + 1);
  const faultyRows = new Set<number>();
  const parts: Uint8Array[] = [];
  let batch = layout.head;
  let offset = byteLength(batch);
  let kept = { start: 0, end: 0 };

  function flush() {
    if (batch !== "") parts.push(encoder.encode(batch));
    if (old && kept.end > kept.start) parts.push(old.bytes.subarray(kept.start, kept.end));
    batch = "";
    kept = { start: 0, end: 0 };
  }

  for (let at = 0; at < rowCount; at++) {
    const row = rowAt(at);
    starts[at] = offset;
    if (typeof row !== "number") {
      if (kept.end > 0 || batch.length > BATCH_CHARACTERS) flush();
      const text = layout.row(row) + layout.between;
      batch += text;
      offset += byteLength(text);
      if (hasFault(row, fields)) faultyRows.add(at);
    } else if (old) {
      const start = old.starts[row] as number;
      const end = old.starts[row + 1] as number;
      // The last row has no separator after it to take over.
      const isLast = row === countRows(old) - 1;
      if (start !== kept.end) {
        flush();
        kept.start = start;
      }
      kept.end = isLast ? end - layout.between.length : end;
      offset += end - start;
      if (old.faultyRows.has(row)) faultyRows.add(at);
      if (isLast) {
        flush();
        batch = layout.between;
      }
    }
  }
  starts[rowCount] = offset;
  flush();
  const bytes = join(parts, rowCount > 0 ? offset - layout.between.length : offset, encoder.encode(layout.tail));
  return { format, dialect, fields, bytes, starts, faultyRows };
}

export function printedRow({ format, dialect, bytes, starts }: PrintedTable, row: number): Literal[] {
  const text = decoder.decode(bytes.subarray(starts[row], starts[row + 1]));
  if (format === "json" || format === "jsonl") {
    const object = parseLiteral(text.slice(0, text.lastIndexOf("}") + 1));
    return object?.kind === "pairs" ? object.pairs.map(([, cell]) => cell) : [];
  }
  const [cells = []] = splitCsv(new Reading("", {}), text, delimiterOf(format, dialect)).rows;
  return cells.map((cell) => literalOf(dialect.isMarked ? unguard(cell) : cell));
}

function hasFault(cells: readonly Literal[], fields: readonly Field[]): boolean {
  return attempt(() => fields.map(({ type }, at) => fromLiteral(cells[at] ?? null, type))) instanceof UserError;
}

function byteLength(text: string): number {
  return /[^\0-\x7f]/.test(text) ? encoder.encode(text).length : text.length;
}

/** The first `length` bytes of the parts, and then the tail. */
function join(parts: readonly Uint8Array[], length: number, tail: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(length + tail.length);
  let offset = 0;
  for (const part of parts) {
    const fitting = part.subarray(0, length - offset);
    bytes.set(fitting, offset);
    offset += fitting.length;
  }
  bytes.set(tail, length);
  return bytes;
}
