import { mention } from "../text";
import { respellNumber } from "./cells/numbers";
import { looseName } from "./column-names";
import { Ambiguity, DECIMAL_MARKS } from "./questions";
import { type Cell, type Grid, type Reading, textOf } from "./records";

const UNIT = /^(\p{Sc}|%|-|USD|EUR|GBP|[kmc]?[gm]|m?s|min|h|days|°[CF]|\(\D+\)|\[\D+\])$/u;
const TOTAL = /^((grand |sub)?totals?|totale|totaal|sum|summe|gesamt(summe|ergebnis)?):?$/i;

/** Whether the first row holds only units, each above a number. */
export function isUnitsRow({ wanted }: Reading, header: readonly Cell[], [first = [], second = []]: Cell[][]): boolean {
  const mayBeText = (at: number) =>
    wanted.some(({ name, type }) => type?.kind === "string" && looseName(name) === looseName(textOf(header[at])));
  const isUnit = (cell: Cell, at: number) =>
    UNIT.test(textOf(cell)) && /\d/.test(textOf(second[at])) && !/^[[(]/.test(textOf(second[at])) && !mayBeText(at);
  return first.some(isUnit) && first.every((cell, at) => cell === null || isUnit(cell, at));
}

/** Whether the last row is labelled as a total, has only sums and lacks other cells. Where it is unclear, it asks. */
export function isTotalsRow({ answers, file }: Reading, { rows, lines }: Grid): boolean {
  const last = rows.at(-1) ?? [];
  const labelAt = last.findIndex((cell) => cell !== null);
  const label = textOf(last[labelAt]);
  if (rows.length < 2 || !TOTAL.test(label)) return false;
  if (answers.totals) return answers.totals === "skip";

  const above = rows.slice(0, -1);
  if (above.some((row) => textOf(row[labelAt]) === label)) return false;
  const filled = last.flatMap((cell, at) => (cell === null || at === labelAt ? [] : at));
  const sums = filled.filter((at) => isSum(last[at], above, at));
  const hasGaps = above.some((row) => row.some((cell, at) => cell !== null && (last[at] ?? null) === null));
  if (hasGaps && sums.length > 0 && sums.length === filled.length) return true;
  if (!hasGaps && sums.length === 0) return false;
  const choices = [
    { answer: "skip", meaning: "leave the row out" },
    { answer: "keep", meaning: "it is data" },
  ];
  const cause = `The last row starts with ${mention(label)}, so it may sum up the others.`;
  throw new Ambiguity({ key: "totals", cause, choices }, { file, line: lines.at(-1) });
}

/** Within a cent, since a sheet shows its totals rounded. */
function isSum(total: Cell | undefined, rows: readonly Cell[][], at: number): boolean {
  return DECIMAL_MARKS.some((mark) => {
    const amountOf = (cell: Cell | undefined) =>
      cell ? Number(respellNumber(textOf(cell), typeof cell === "string" ? mark : "point", true)) : 0;
    const sum = rows.reduce((soFar, row) => soFar + amountOf(row[at]), 0);
    return Math.abs(sum - amountOf(total)) <= 0.01 + Math.abs(sum) * 1e-9;
  });
}
