/** Rows of cells, where null is NULL. */
export type Block = (string | null)[][];

/** Reads what a spreadsheet copies. As in a CSV file, a blank cell is NULL and `""` is empty text. */
export function parseBlock(text: string, delimiter: "\t" | "," = "\t"): Block {
  // Spreadsheets quote only the cells that hold a tab or a line break, so any other quote is part of the text.
  const cells = new RegExp(`(?:"([^"]*(?:""[^"]*)*)"|([^${delimiter}\\r\\n]*))(${delimiter}|\\r\\n?|\\n|$)`, "gy");
  const block: Block = [];
  let row: Block[number] = [];
  for (const { 1: quoted, 2: bare, 3: end, index } of text.matchAll(cells)) {
    if (index === text.length && row.length === 0) break;
    row.push(quoted?.replaceAll('""', '"') ?? (bare || null));
    if (end === delimiter) continue;
    block.push(row);
    row = [];
  }
  return block;
}

export function printBlock(block: Block): string {
  return block.map((cells) => `${cells.map(printCell).join("\t")}\n`).join("");
}

function printCell(cell: string | null): string {
  if (cell === null) return "";
  return /^$|["\t\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
}
