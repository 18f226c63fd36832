import { attempt, UserError } from "@/lib/problem/user-error";
import { findTable } from "../find-table";
import { Reading, type Records } from "../records";
import { unguard } from "../spreadsheet";
import { splitCsv } from "./split-csv";

/** Where two fit equally, the earlier one wins, since a comma may also be a decimal mark. */
const DELIMITERS = ["\t", ";", ",", "|"];

/** Excel reads and writes such a line above the header. */
const SEPARATOR_LINE = /^sep=([^\r\n"])(?=[\r\n])/i;
const SAMPLE = { rows: 50, characters: 1_000_000 };

/** `isForSpreadsheet` is for a file with a byte order mark, whose writer may have guarded its text. */
export function readCsv(reading: Reading, content: string, isForSpreadsheet: boolean): Records {
  const text = content.replace(SEPARATOR_LINE, "");
  const delimiter = SEPARATOR_LINE.exec(content)?.[1] ?? detectDelimiter(reading.file, text);
  const grid = splitCsv(reading, text, delimiter);
  if (isForSpreadsheet) grid.rows = grid.rows.map((row) => row.map(unguard));
  return { ...findTable(reading, grid, { hasFullRows: true }), delimiter };
}

/** The one that cuts the most of the first rows into equally many cells. */
function detectDelimiter(file: string, text: string): string {
  const sample = text.slice(0, SAMPLE.characters);
  const scores = DELIMITERS.map((delimiter) => {
    const widthsOf = (rows: number) => {
      const grid = attempt(() => splitCsv(new Reading(file, {}), sample, delimiter, rows));
      return grid instanceof UserError ? undefined : grid.rows.map((row) => row.length);
    };
    // A fault further down is to be reported under the header's delimiter.
    const widths = widthsOf(SAMPLE.rows) ?? widthsOf(1) ?? [];
    const width = commonest(widths.filter((each) => each > 1));
    const count = widths.filter((each) => each === width).length;
    return widths[0] === width ? count + 0.5 : delimiter === "|" || count < 2 ? 0 : count;
  });
  const best = Math.max(...scores);
  return best === 0 ? "," : (DELIMITERS[scores.indexOf(best)] as string);
}

function commonest(counts: readonly number[]): number | undefined {
  const uses = (count: number) => counts.filter((each) => each === count).length;
  return counts.toSorted((a, b) => uses(b) - uses(a))[0];
}
