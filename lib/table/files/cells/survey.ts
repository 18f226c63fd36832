import { mention } from "../../text";
import { Ambiguity } from "../questions";
import type { Cell, Reading, Records } from "../records";
import { isStored, type Notation, NUMBERS, valueText } from "./notations";

/** How well a notation fits a column. */
export interface Survey {
  notation: Notation;
  isSure: boolean;
  /** The conventions that read the column. */
  fitting: string[];
  /** A row that those read in different ways, if there is one. */
  doubt?: number;
  /** The rows that the notation cannot read. The survey ends once they are more than a quarter of the column. */
  misfits: number[];
  /** How many cells were read. */
  count: number;
}

export function survey(cells: readonly Cell[], notation: Notation, isSure: boolean): Survey {
  const result: Survey = { notation, isSure, fitting: [...notation.conventions], misfits: [], count: 0 };
  const doubts = new Map<string, number>();
  for (let row = 0; row < cells.length; row++) {
    const cell = cells[row] as Cell;
    const text = valueText(cell);
    if (text === null) continue;
    if (text === undefined || !fits(text, row, notation === NUMBERS && isStored(cell))) result.misfits.push(row);
    else result.count += 1;
    if (!isSure && result.misfits.length > Math.min(result.count + 20, cells.length / 4)) break;
  }
  const open = result.fitting.flatMap((a) => result.fitting.flatMap((b) => doubts.get(a + b) ?? []));
  return open.length ? { ...result, doubt: Math.min(...open) } : result;

  function fits(text: string, row: number, isExact: boolean): boolean {
    if (notation.plain.test(text)) return true;
    if (isExact) return notation.respell(text, "point", isSure) !== undefined;
    const { fitting } = result;
    const readings = fitting.map((convention) => notation.respell(text, convention, isSure));
    if (readings.every((reading) => reading === readings[0])) return readings[0] !== undefined;
    result.fitting = fitting.filter((_, at) => readings[at] !== undefined);
    for (const [at, a] of fitting.entries()) {
      for (const [other, b] of fitting.entries()) {
        if (readings[at] !== readings[other] && !doubts.has(a + b)) doubts.set(a + b, row);
      }
    }
    return true;
  }
}

/** The convention to read a column by. What its own cells leave open is settled by the user, the file or a question. */
export function settle(
  reading: Reading,
  { lines, delimiter }: Records,
  column: { name: string; cells: readonly Cell[]; survey: Survey },
  others: readonly Survey[],
): string {
  const { notation, fitting, doubt, isSure } = column.survey;
  const { key } = notation;
  if (doubt === undefined || key === null) return fitting[0] as string;
  const answer = reading.answers[key];
  if (answer !== undefined && fitting.includes(answer)) return answer;

  const text = valueText(column.cells[doubt] ?? null) as string;
  const clear = others.filter((other) => other.notation === notation && other.misfits.length === 0);
  const agreed = fitting.filter((convention) => clear.every((other) => other.fitting.includes(convention)));
  // Between commas, "1,5" may be a list, which is too little to make 1.234 a thousand.
  if (agreed.length === 1 && !(agreed[0] === "comma" && delimiter === ",")) return agreed[0] as string;
  // Where 1.234 is a thousand, spreadsheets separate cells by semicolons.
  if (key === "decimal" && !text.includes(",") && delimiter !== ";" && agreed.join() !== "comma") return "point";
  // No country writes the month first with points.
  if (key === "date_order" && /^\d+\.\d+\.\d{4}/.test(text)) return "dmy";

  const choices = fitting.map((each) => ({ answer: each, meaning: notation.respell(text, each, isSure) as string }));
  const open = key === "decimal" ? "its decimal mark" : "the order of day and month";
  const cause = `Column ${mention(column.name)} has ${mention(text)}, and no cell shows ${open}.`;
  throw new Ambiguity({ key, cause, choices }, { file: reading.file, line: lines[doubt] });
}
