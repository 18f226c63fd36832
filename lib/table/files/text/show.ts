import { mention } from "../../text";
import { findTable } from "../find-table";
import { checkShape } from "../limits";
import type { Cell, Grid, Reading, Records } from "../records";

const BORDER = /^\+(-+\+)+$/;
/** `show()` cuts a longer cell to this many characters, the last three of them dots. */
const CUT_WIDTH = 20;

/** The table that Spark's `show()` prints. Whatever stands above or below its borders is ignored. */
export function readShow(reading: Reading, text: string): Records {
  const lines = text.split(/\r\n?|\n/).map((line) => line.trim());
  const top = lines.findIndex((line) => BORDER.test(line));
  const border = lines[top] as string;
  const edges = Array.from(border.matchAll(/\+/g), ({ index }) => index);
  const grid: Grid = { rows: [], lines: [] };
  let borders = 1;

  for (let at = top + 1; at < lines.length; at++) {
    const line = lines[at] as string;
    if (/^only showing top/.test(line)) reading.note(at + 1, "Spark showed only the first rows of this table.");
    if (BORDER.test(line)) borders += 1;
    if (borders > 3) throw reading.fault(at + 1, "A second table starts here. Give one table at a time.");
    if (borders === 3 || line === "" || BORDER.test(line)) continue;

    let cells = line.split("|").slice(1, -1);
    // A cell may hold a bar. The border cannot always be the guide, because some characters are two places wide.
    if (cells.length !== edges.length - 1) {
      if (line.length !== border.length || edges.some((edge) => line[edge] !== "|")) {
        throw reading.fault(at + 1, "This row does not fit the table's border. Copy all that show() printed.");
      }
      cells = edges.slice(1).map((edge, column) => line.slice((edges[column] as number) + 1, edge));
    }
    checkShape(reading.file, grid.rows.length, cells.length);
    grid.rows.push(cells.map((cell) => readCell(reading, cell.trim(), at + 1)));
    grid.lines.push(at + 1);
  }
  return findTable(reading, grid, { isBare: true });
}

function readCell(reading: Reading, text: string, line: number): Cell {
  if (text.length === CUT_WIDTH && text.endsWith("...")) {
    throw reading.fault(line, `Spark cut ${mention(text)} short. Print the table with show(truncate=False).`);
  }
  if (text === "NULL" || text === "null") return null;
  return text.startsWith("{") ? text.replaceAll(" -> ", ": ") : text;
}
