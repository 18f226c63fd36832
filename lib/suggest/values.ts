import type { Comparison } from "@/lib/mutation/findings";
import { nudged } from "@/lib/mutation/numbers";
import { attempt, UserError } from "@/lib/problem/user-error";
import { type DataType, type Field, isNumeric } from "@/lib/table/data-type";
import type { Value } from "@/lib/table/table";
import { parseValue, printValue } from "@/lib/table/value-text";

// Values are kept as text until their column's type reads them, since that type may itself be a guess.

/** Larger powers of ten would hide the smallest from a comparison of floats. */
const MOST_DIGITS = 8;

/** A view is likely to parse the text of such a column. */
const NAMES_A_DAY = /(^|_)(date|datetime|timestamp|dob)(_|$)/i;

/** `undefined` if the type cannot hold it. */
export function readAs(text: string, type: DataType): Value | undefined {
  const value = attempt(() => parseValue(type.kind === "string" ? text : text.replace(/\.0+$/, ""), type));
  return value instanceof UserError ? undefined : value;
}

export function holds({ operator, value, isText }: Comparison, text: string): boolean {
  const [own, other] = isText ? [text, value] : [Number(text), Number(value)];
  const order = own === other ? "=" : own < other ? "<" : ">";
  return operator.includes(order);
}

/** The two values nearest to where the comparison changes its answer: first one that passes, then one that fails. */
export function sidesOf(comparison: Comparison, type: DataType): string[] {
  const { value, isText } = comparison;
  const near = isText ? [value, "other", "~", ""] : [value, nudged(value, 1), nudged(value, -1)];
  const whole = isText ? [] : [Math.floor(Number(value)), Math.ceil(Number(value))].map(String);
  const usable = [...near, ...whole].filter(
    (text): text is string => text !== null && readAs(text, type) !== undefined,
  );
  return [true, false].flatMap((wanted) => usable.find((text) => holds(comparison, text) === wanted) ?? []);
}

/**
 * A different value for each of `count` rows, all of which `fits` accepts, or `null` if there are not that many. Numbers
 * are powers of ten where they can be, so that each row is one digit of a sum, and otherwise powers of two.
 */
export function seriesOf(
  field: Field,
  count: number,
  near: string | null,
  fits: (text: string) => boolean,
): string[] | null {
  const series = (term: (at: number) => string | number) => Array.from({ length: count }, (_, at) => String(term(at)));
  const base = Number(near ?? 0);
  const digits = Math.ceil(Math.log10(Math.abs(base) + 1));
  const candidates = isNumeric(field.type)
    ? [
        ...(count <= MOST_DIGITS
          ? [1, 10 ** digits, -(10 ** digits)].map((unit) => series((at) => unit * 10 ** at))
          : []),
        series((at) => 2 ** at),
        ...[1, -1].map((unit) => series((at) => base + unit * 2 ** at)),
        ...[1, -1].map((unit) => series((at) => base + unit * 2 ** (at - count))),
        series((at) => at + 1),
      ]
    : [series((at) => printValue(sample(field, at), field.type))];
  return (
    candidates.find((texts) => texts.every((text) => fits(text) && readAs(text, field.type) !== undefined)) ?? null
  );
}

function sample({ name, type }: Field, at: number): Value {
  const inner = (part: DataType, index = at): Value => sample({ name, type: part }, index);
  const day = `2024-01-${String((at % 28) + 1).padStart(2, "0")}`;
  switch (type.kind) {
    case "string":
      if (NAMES_A_DAY.test(name)) return day;
      return `${name.toLowerCase()}_${at < 26 ? String.fromCharCode(97 + at) : at}`;
    case "bool":
      return true;
    case "binary":
      return Uint8Array.of(at + 1);
    case "array":
      return [inner(type.element), inner(type.element, at + 1)];
    case "map":
      return [[inner(type.key), inner(type.value)]];
    case "struct":
      return type.fields.map((field) => sample(field, at));
    case "timestamp":
    case "date":
      return readAs(day, type) ?? null;
    default:
      return readAs(type.kind === "duration" ? `PT${at + 1}S` : String(at + 1), type) ?? null;
  }
}

/** The values at the edges of a column's filters, with those that pass the most of them first. */
export function filterValuesOf(comparisons: readonly Comparison[], { name, type }: Field): string[] {
  const tests = comparisons.filter(({ column, isFilter }) => isFilter && column === name);
  const passed = (text: string): number => tests.filter((test) => holds(test, text)).length;
  return [...new Set(tests.flatMap((test) => sidesOf(test, type)))].sort((a, b) => passed(b) - passed(a));
}
