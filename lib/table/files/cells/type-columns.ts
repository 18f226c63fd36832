import { type DataType, type Field, STRING } from "../../data-type";
import { guessField } from "../../guess-field";
import { mention } from "../../text";
import { looseName } from "../column-names";
import { type Cell, type Reading, type Records, textOf } from "../records";
import { timeFromNumber } from "./dates";
import { noteDoubts } from "./doubts";
import { inferType } from "./infer-type";
import { DATES, isStored, NOTATIONS, NUMBERS, notationOf, valueText } from "./notations";
import { readsAll } from "./read-cell";
import { type Survey, settle, survey } from "./survey";

/** Its cells are in our notation, but for those that its type cannot read. */
export interface TypedColumn extends Field {
  cells: Cell[];
}

interface Plan {
  name: string;
  cells: Cell[];
  type: DataType | null;
  isDeclared: boolean;
  survey?: Survey;
}

/** Gives each column its type. Every column is surveyed first, since one may show how another is written. */
export function typeColumns(reading: Reading, records: Records): TypedColumn[] {
  const plans = records.names.map((name, at) => {
    const cells = records.rows.map((row) => row[at] ?? null);
    return planColumn(reading, name, cells, records.lines);
  });
  const surveys = plans.flatMap((plan) => plan.survey ?? []);
  return plans.map((plan) => {
    const column = typeColumn(reading, records, plan, surveys);
    noteDoubts(reading, column, records.lines);
    return column;
  });
}

function typeColumn(reading: Reading, records: Records, plan: Plan, surveys: readonly Survey[]): TypedColumn {
  const { name, cells, type, isDeclared, survey } = plan;
  if (!survey) {
    // With no value to go by, any type is right, and the best is one that the code can use.
    const isBlank = reading.code.includes(name) && cells.every((cell) => cell === null);
    const known = type ?? (isBlank ? guessField(name, reading.code).type : inferType(cells));
    return { name, type: known, cells: known.kind === "string" ? cells : cells.map(nullIfMissing) };
  }
  const convention = settle(reading, records, { name, cells, survey }, surveys);
  const respelt = cells.map((cell) => respell(cell, survey, convention, type));
  if (survey.notation === DATES) noteCounts(reading, name, cells, records.lines);
  // Whatever is spelt as a time is a Timestamp or a fault, and the largest columns are spared a second reading.
  const isSettled = isDeclared || type?.kind === "timestamp";
  if (type && (isSettled || readsAll(respelt, type))) return { name, type, cells: respelt };
  const inferred = inferType(respelt);
  if (inferred.kind !== "string") return { name, type: inferred, cells: respelt };
  // A cell that is of the likely kind and still unreadable, such as 30 February, is a fault.
  return type ? { name, type, cells: respelt } : { name, type: STRING, cells };
}

function planColumn(reading: Reading, name: string, cells: Cell[], lines: readonly number[]): Plan {
  const { wanted, declared } = reading;
  const isDeclared = declared.some((column) => column.name === name);
  const likely = wanted.find((column) => column.name === name);
  const type = (likely ?? wanted.find((column) => looseName(column.name) === looseName(name)))?.type ?? null;
  const notation = type && notationOf(type);
  const typed = notation ? survey(cells, notation, true) : undefined;
  const fits = typed
    ? typed.misfits.length === 0
    : type && (type.kind === "string" || readsAll(cells.map(nullIfMissing), type));
  if (isDeclared || fits) return { name, cells, type, isDeclared, survey: typed };

  // Quoted text is never a number, but JSON has no other way to write a date.
  const isText = cells.some((cell) => typeof cell !== "string" && cell?.kind === "scalar") && !cells.some(isStored);
  const surveys = (isText ? [DATES] : NOTATIONS).map((each) => survey(cells, each, false));
  const found = surveys.find(({ misfits, count }) => misfits.length === 0 && count > 0);
  if (found) return { name, cells, type: null, isDeclared, survey: found };
  const sign = isText ? undefined : commonCurrency(cells);
  const money = sign === undefined ? undefined : survey(cells, NUMBERS, true);
  if (money?.misfits.length === 0) {
    const row = cells.findIndex((cell) => valueText(cell) !== null);
    reading.note(
      lines[row],
      `Column ${mention(name)} was read as numbers, without its ${sign}. To keep that, make it a String.`,
    );
    return { name, cells, type: null, isDeclared, survey: money };
  }
  // Read as text, "12 kg" or a stray "#REF!" would turn into NULL without a word.
  if (typed && (typed.count > 0 || /\d/.test(textOf(cells[typed.misfits[0] as number])))) {
    return { name, cells, type, isDeclared: true, survey: typed };
  }
  const [row] = surveys.find(({ misfits, count }) => count >= 3 * misfits.length && count > 0)?.misfits ?? [];
  if (row !== undefined) {
    const cause = `because of ${mention(textOf(cells[row]))}`;
    reading.note(lines[row], `Column ${mention(name)} was read as text, ${cause}.`);
  }
  return { name, cells, type: null, isDeclared };
}

/** The currency sign that every cell has, if there is one. */
function commonCurrency(cells: readonly Cell[]): string | undefined {
  const sign = /\p{Sc}/u.exec(valueText(cells.find((cell) => valueText(cell) !== null) ?? null) ?? "")?.[0];
  const hasSign = (text: string | null | undefined) => text === null || text?.includes(sign as string);
  return sign && cells.every((cell) => hasSign(valueText(cell))) ? sign : undefined;
}

function respell(cell: Cell, { notation, isSure }: Survey, convention: string, type: DataType | null): Cell {
  const text = valueText(cell);
  if (text === null || text === undefined) return text === null ? null : cell;
  const own = notation === NUMBERS && isStored(cell) ? "point" : convention;
  const respelt = notation.plain.test(text) ? text : (notation.respell(text, own, isSure) ?? text);
  return type?.kind === "date" ? respelt.replace(/[T ]00:00:00(\.0+)?Z?$/, "") : respelt;
}

function noteCounts(reading: Reading, name: string, cells: readonly Cell[], lines: readonly number[]): void {
  const row = cells.findIndex((cell) => valueText(cell) !== null);
  const text = textOf(cells[row]);
  const { unit, time } = timeFromNumber(text) ?? {};
  if (unit) reading.note(lines[row], `Column ${mention(name)} was read as ${unit}, so ${text} is ${time}.`);
}

function nullIfMissing(cell: Cell): Cell {
  return valueText(cell) === null ? null : cell;
}
