import { checkShape, DATA_LIMITS } from "../limits";
import { type Cell, exactText, type Grid, type Reading } from "../records";
import { TEXT_FORMULA } from "../spreadsheet";

// Of the libraries, csv-parse takes 17 s for a million rows, and Papa Parse cannot tell a blank cell from `""`.

/** NULL in every type, as in Hive and MySQL. A row of blank cells is no row, so a row of NULLs needs one of these. */
export const NULL_MARK = "\\N";

const LINE_BREAK = /\r\n?|\n/g;

/** A blank cell is NULL, and only quotes keep the spaces around a cell. */
export function splitCsv(reading: Reading, text: string, delimiter: string, mostRows = Number.POSITIVE_INFINITY): Grid {
  const bareCell = new RegExp(`[^\\u{${delimiter.charCodeAt(0).toString(16)}}\\r\\n]*`, "uy");
  const grid: Grid = { rows: [], lines: [] };
  let offset = 0;
  let line = 1;
  let cellCount = 0;

  function takeBare(): string {
    const start = offset;
    bareCell.lastIndex = start;
    bareCell.test(text);
    offset = bareCell.lastIndex;
    return text.slice(start, offset).trim();
  }

  function takeQuoted(open: number): string {
    let close = text.indexOf('"', open + 1);
    while (close >= 0 && text[close + 1] === '"') close = text.indexOf('"', close + 2);
    offset = close + 1;
    if (close < 0 || takeBare() !== "") {
      const remedy = 'Put quotes around the whole cell, and write each one inside as "".';
      throw reading.fault(line, `This row has a stray quote. ${remedy}`);
    }
    const content = text.slice(open + 1, close);
    line += content.match(LINE_BREAK)?.length ?? 0;
    return content.replaceAll('""', '"');
  }

  while (offset < text.length && grid.rows.length < mostRows) {
    const row: Cell[] = [];
    const firstLine = line;
    let isBlank = true;
    do {
      const start = offset;
      const cell = takeBare();
      isBlank &&= cell === "";
      if (cell === "" || cell === NULL_MARK) row.push(null);
      else if (cell[0] === '"') row.push(takeQuoted(text.indexOf('"', start)));
      else if (cell[0] === "=" && TEXT_FORMULA.test(cell)) row.push(exactText(cell.slice(2, -1)));
      else row.push(reading.joinAccents(cell, line));
    } while (text[offset++] === delimiter && row.length <= DATA_LIMITS.columns);
    if (text[offset - 1] === "\r" && text[offset] === "\n") offset += 1;
    line += 1;
    // The counts leave this row out, which makes up for the header.
    checkShape(reading.file, grid.rows.length, row.length, cellCount);
    cellCount += row.length;
    if (isBlank) continue;
    grid.rows.push(row);
    grid.lines.push(firstLine);
  }
  return grid;
}
