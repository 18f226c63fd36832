import { CsvError, parse } from "csv-parse/browser/esm/sync";

/** Rows of cells, where null is NULL. */
export type Block = (string | null)[][];

/** Reads what a spreadsheet copies. As in a CSV file, a blank cell is NULL and `""` is empty text. */
export function parseBlock(text: string): Block {
  const options = { delimiter: "\t", record_delimiter: ["\r\n", "\n", "\r"], relax_column_count: true };
  const read = (quote: string | null): Block =>
    parse(text, { ...options, quote, cast: (cell, { quoting }) => (cell === "" && !quoting ? null : cell) });
  try {
    return read('"');
  } catch (error) {
    // Spreadsheets quote only the cells that hold a tab or a line break, so any other quote is part of the text.
    if (error instanceof CsvError) return read(null);
    throw error;
  }
}

export function printBlock(block: Block): string {
  return block.map((cells) => `${cells.map(printCell).join("\t")}\n`).join("");
}

function printCell(cell: string | null): string {
  if (cell === null) return "";
  return /^$|["\t\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
}
