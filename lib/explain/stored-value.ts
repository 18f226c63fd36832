import { anchorOf, INSTANTS, type Span, spansOf, type Timing } from "@/lib/engine/time-rules";
import type { ViewRows } from "@/lib/engine/view-rows";
import type { AggregateFunction, Window } from "@/lib/model/aggregate";
import { functionInWords } from "@/lib/model/aggregate";
import type { Rules } from "@/lib/model/rules";
import type { Duration, Instant } from "@/lib/model/time";
import type { Aggregates, Attributes } from "@/lib/model/view";
import { counted } from "@/lib/table/text";
import type { ExplainedRow, Timeline } from "./explanation";
import type { FollowedRow } from "./follow-rows";
import { show } from "./inquiry";
import { type Judged, judgeAll, leftOutInWords } from "./judged-rows";
import { judgeByLife, judgeByWindows, verdict } from "./verdicts";
import { listInWords, spanInWords, timeInWords } from "./words";

/** One value of a stored view, and all that is known about the rows behind it. */
export interface Question {
  rows: ViewRows;
  /** The rows of the value's own key. */
  own: FollowedRow[];
  rules: Rules;
  timing: Timing;
  /** The value, as text. */
  value: string;
}

export interface Answer extends Pick<Timeline, "event" | "windows"> {
  sentence: string;
  judged: Judged[];
  /** The column of the rows that the value is made from. */
  column: string;
}

/** What is aggregated. A secondary key's list of keys has no function. */
export interface Use {
  column: string;
  function: AggregateFunction | null;
}

export function useOf(
  { aggregates, secondaryKey }: Aggregates,
  feature: string,
): (Use & { window: Window }) | undefined {
  const found = aggregates.find(({ name }) => name === feature);
  if (found) return { column: found.input.name, function: found.function, window: found.window };
  const list = secondaryKey?.lists.find(({ name }) => name === feature);
  return list && secondaryKey ? { column: secondaryKey.column, function: null, window: list.window } : undefined;
}

/** `anchor` is the event's own, unless the method counts from another time. */
export function aggregateAt(
  question: Question,
  features: Aggregates,
  use: Use & { window: Window },
  event: Instant,
  anchor = anchorOf(INSTANTS, event, question.timing),
): Answer {
  const { rows, timing, own, value } = question;
  const windows = spansOf(INSTANTS, anchor, use.window, timing, features.lifetimeStart);
  const { start, name } = rows.view;
  if (start === null || anchor >= start || value !== "NULL")
    return aggregateOver(question, features, use, windows, event);
  const sentence = `NULL: ${name} starts on ${timeInWords(start, event)}, and this event's windows end on ${timeInWords(anchor, event)}`;
  return { sentence, event, windows, column: use.column, judged: judgeAll(own, () => verdict("beforeStart"), event) };
}

export function aggregateOver(
  { own, rules, timing, value }: Question,
  { interval, secondaryKey }: Aggregates,
  use: Use,
  windows: Span<Instant>[],
  event: Instant | null,
): Answer {
  const whole = { from: windows[0]?.from ?? 0n, to: windows.at(-1)?.to ?? 0n };
  const near = event ?? whole.to;
  const keepsNulls = use.function?.kind === "list" && rules.listsKeepNulls;
  const judged = judgeAll(own, judgeByWindows(windows, event, timing, interval), near).map((each) => {
    const isNull = (column: string): boolean => shown(each.row, column) === "NULL";
    if (each.fate !== "used") return each;
    if (secondaryKey && isNull(secondaryKey.column))
      return { ...each, ...verdict("nullValue", `it has no ${secondaryKey.column}`) };
    // With a secondary key, such a row still puts its key in the list.
    return isNull(use.column) && !keepsNulls && !secondaryKey
      ? { ...each, ...verdict("nullValue", "it is skipped") }
      : each;
  });

  const terms = judged.filter(({ fate }) => fate === "used").map(({ row }) => shown(row, use.column));
  const splits = [
    ...(windows.length > 1 ? ["window"] : []),
    ...(secondaryKey && use.function ? [secondaryKey.column] : []),
  ];
  const formula = splits.length > 0 ? `${nameOf(use)} for each ${splits.join(" and ")}` : formulaOf(use, terms);
  const where = `${counted(terms.length, "row")} in ${spanInWords(whole, near)}`;
  const core =
    terms.length === 0
      ? `${value}: no${where.slice(1)}`
      : `${value}${formula === value ? "" : ` = ${formula}`}: ${where}`;
  return { sentence: core + leftOutInWords(judged), event, windows, column: use.column, judged };
}

function formulaOf(use: Use, terms: string[]): string {
  const sum = listInWords(
    terms.map((term, index) => (index > 0 && term.startsWith("-") ? `(${term})` : term)),
    " + ",
  );
  if (use.function?.kind === "sum") return sum;
  if (use.function?.kind === "mean") return terms.length === 1 ? sum : `(${sum}) / ${terms.length}`;
  return `${nameOf(use)} of ${listInWords(terms, ", ")}`;
}

function nameOf({ function: fn }: Use): string {
  return fn === null ? "distinct values" : functionInWords(fn);
}

type Expiry = (clock: typeof INSTANTS, stamp: Instant, ttl: Duration, timing: Timing) => Instant;

export function attributeAt(
  { rows, own, timing, value }: Question,
  { ttl }: Attributes,
  column: string,
  event: Instant,
  expiry: Expiry,
): Answer {
  const expiryOf = (stamp: Instant): Instant | null => (ttl === null ? null : expiry(INSTANTS, stamp, ttl, timing));
  const all = judgeAll(own, judgeByLife(event, { timing, start: rows.view.start, expiryOf }), event);
  const winner = all.findLast(({ fate }) => fate === "used");
  const judged = all.map((each) =>
    each.fate === "used" && each !== winner ? { ...each, ...verdict("replaced") } : each,
  );
  const core = winner?.life
    ? `${value} is from the row of ${timeInWords(winner.row.time ?? event, event)}, the latest in effect, ${lifeInWords(winner.life, event)}`
    : `${value}: no row is in effect on ${timeInWords(event, event)}`;
  // An older row that was replaced is no surprise.
  const surprising = judged.filter(
    ({ fate, row }) => !winner || (fate !== "replaced" && (row.time ?? event) >= (winner.row.time ?? event)),
  );
  return { sentence: core + leftOutInWords(surprising), event, windows: [], column, judged };
}

function lifeInWords({ from, to }: NonNullable<ExplainedRow["life"]>, near: Instant): string {
  return to === null ? `since ${timeInWords(from, near)}` : `in ${spanInWords({ from, to }, near)}`;
}

/** A row as the transformation returned it. `isIt` picks it from those with its key and time. */
export function returnedAt(
  { rows, own, value }: Question,
  column: string,
  time: Instant,
  isIt: (row: FollowedRow) => boolean,
): Answer {
  const all = judgeAll(own, () => verdict("used"), time);
  const it = all.find(({ fate, row }) => fate === "used" && row.time === time && isIt(row));
  const judged = all.map((each) => (each.fate === "used" && each !== it ? { ...each, ...verdict("otherRow") } : each));
  const given = judged.filter(({ fate }) => fate === "reshaped").length;
  const from = it?.row.source
    ? ` for the row of ${timeInWords(time, time)}`
    : given > 0
      ? ` from ${counted(given, "row")} of this key`
      : "";
  const sentence = `${value} is what ${rows.view.name} returned${from}${leftOutInWords(judged)}`;
  return { sentence, event: null, windows: [], column, judged };
}

export function shown(row: FollowedRow, name: string): string {
  const cell = row.cell(name);
  return cell ? show(cell) : "";
}
