import { CsvError, parse } from "csv-parse/browser/esm/sync";
import { UserError } from "@/lib/problem/user-error";
import { bare } from "../literal";
import { counted, mention } from "../text";
import type { Records } from "./records";

export const DELIMITERS = [",", ";", "\t"];
const LINE_BREAK = /\r\n|\n|\r/g;
/** Excel reads and writes such a line above the header. */
const SEPARATOR_LINE = /^sep=([^\r\n])(?:\r\n|\n|\r)/;

/** The first line names the columns. A blank cell is NULL, and `""` is empty text. */
export function readCsv(file: string, content: string): Records {
  const text = content.replace(SEPARATOR_LINE, "");
  const header = headerOf(text);
  const delimiter = delimiterOf(content);
  const fail = (line: number, message: string) => new UserError(message, { location: { file, line } });
  const records: Records = { names: [], rows: [], lines: [] };
  let line = text === content ? 1 : 2;

  function add(cells: (string | null)[]): null {
    const { names } = records;
    const isBlank = cells.length === 1 && !cells[0]?.trim();
    if (names.length === 0) {
      if (!isBlank) records.names = namesOf(cells, header);
      const repeated = records.names.find((name, at, all) => all.indexOf(name) < at);
      if (repeated !== undefined) throw fail(line, `The column ${mention(repeated)} is there twice. Rename one.`);
    } else if (cells.length === names.length) {
      records.rows.push(cells.map((cell) => (cell === null ? null : bare(cell))));
      records.lines.push(line);
    } else if (!isBlank) {
      const sizes = `This row has ${counted(cells.length, "cell")}, but the header has ${names.length}.`;
      const remedy =
        names.length === 1
          ? "Name every column on the first line, with no title above it."
          : "Give each column one cell, and put quotes around text that holds the separator.";
      throw fail(line, `${sizes} ${remedy}`);
    }
    line += cells.reduce((count, cell) => count + (cell?.match(LINE_BREAK)?.length ?? 0), 1);
    return null;
  }

  // Asking how each cell was quoted makes the parser several times slower, so it is done only where it can matter.
  const hasEmptyText = text.includes('""');
  try {
    parse(text, {
      delimiter,
      ltrim: isSpaced(header, delimiter),
      record_delimiter: ["\r\n", "\n", "\r"],
      relax_column_count: true,
      cast: hasEmptyText && ((cell, { quoting }) => (cell === "" && !quoting ? null : cell)),
      on_record: (cells) => add(hasEmptyText ? cells : cells.map((cell) => cell || null)),
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw fail(line, 'This row has a stray quote. Put quotes around the whole cell, and write each one inside as "".');
  }
  if (records.names.length === 0) throw fail(1, "The file is empty. Name the columns on its first line.");
  return header.endsWith(delimiter) ? withoutEmptyLastColumn(records) : records;
}

/** Some writers end every line with a separator. */
function withoutEmptyLastColumn(records: Records): Records {
  if (records.rows.some((row) => row.at(-1) !== null)) return records;
  return { ...records, names: records.names.slice(0, -1), rows: records.rows.map((row) => row.slice(0, -1)) };
}

/** A header like `a, b, c` shows that the space belongs to the separator. */
function isSpaced(header: string, delimiter: string): boolean {
  const [, ...rest] = unquoted(header).split(delimiter);
  return delimiter !== "\t" && rest.length > 0 && rest.every((name) => name.startsWith(" "));
}

/** The one that the file declares, or else the one that its header uses most. */
export function delimiterOf(text: string): string {
  const declared = SEPARATOR_LINE.exec(text)?.[1];
  if (declared) return declared;
  const header = unquoted(headerOf(text));
  const uses = (delimiter: string) => header.split(delimiter).length;
  return DELIMITERS.reduce((best, delimiter) => (uses(delimiter) > uses(best) ? delimiter : best));
}

function headerOf(text: string): string {
  return /(?:"[^"]*"|[^"\r\n]+)+/.exec(text)?.[0] ?? "";
}

/** With a letter for each quoted name, so that only real separators are left. */
function unquoted(header: string): string {
  return header.replace(/"[^"]*"/g, "x");
}

/** Only quotes keep the spaces around a name. pandas leaves its index without one, and Spark then numbers it. */
function namesOf(cells: readonly (string | null)[], header: string): string[] {
  return cells.map((name, at) => (header.includes(`"${name}"`) ? name : name?.trim()) || `_c${at}`);
}
