import type { Sheet } from "@/lib/case/edit/sheet";
import { looseName } from "@/lib/table/files/column-names";
import { isNested } from "@/lib/table/value-text";
import { parseBlock } from "./clipboard-text";

/** A whole table with its own header, or cells with that between them. */
export type Pasted = "table" | "\t" | ",";

const SAMPLE = { characters: 20_000, lines: 6 };
const SHOW_FRAME = /^\s*\+(-+\+)+\s*[\r\n]\s*\|/m;
const JSON_ROWS = /^\s*(\[\s*)?\{\s*["']/;
const KEY = /["']([^"'\n]+)["']\s*:/g;
const SEPARATOR = /[\t,;|]/;

/** What text is, when it is pasted at a column of a sheet. */
export function pastedKind(text: string, { columns, rowCount }: Sheet, column: number): Pasted {
  const start = text.slice(0, SAMPLE.characters).replace(/^\s*```\w*\s*[\r\n]/, "");
  const names = new Set(columns.map(({ name }) => looseName(name)));
  const countNames = (texts: string[]) => texts.filter((each) => names.has(looseName(each.replaceAll('"', "")))).length;
  const type = columns[column]?.type;
  if (SHOW_FRAME.test(start) || columns.length === 0) return "table";

  if (JSON_ROWS.test(start)) {
    if (type && isNested(type)) return "\t";
    const keys = Array.from(start.matchAll(KEY), ([, key = ""]) => key);
    const isSeveral = /^\s*\[|\}\s*\{/.test(start);
    return countNames(keys) >= (isSeveral ? 1 : 2) || (isSeveral && rowCount === 0) ? "table" : "\t";
  }

  const lines = start.trimEnd().split(/\r\n?|\n/, SAMPLE.lines);
  const [header = "", second] = lines;
  const isHeader = (line: string) => countNames(line.split(SEPARATOR)) >= Math.min(2, columns.length);
  if (second !== undefined && lines.some(isHeader)) return "table";
  if (start.includes("\t") || (type && isNested(type))) return "\t";

  const hasData = (line: string) => line.split(SEPARATOR).some((cell) => /^[\s"-]*\d/.test(cell));
  const fitsRow = (line: string) => parseBlock(line, ",")[0]?.length === columns.length;
  // A lone 1,5 or "Smith, Jo" is more likely one cell than two.
  if (column === 0 && columns.length > 1 && hasData(header) && /[a-z]/i.test(header) && lines.every(fitsRow))
    return ",";
  return second !== undefined && /[,;]/.test(header) && !hasData(header) && hasData(second) ? "table" : "\t";
}
