import type { Value } from "@/lib/table/table";
import { cast } from "../casts/cast";
import { mismatch } from "../errors";
import { onHost } from "../host/door";
import type { Typed } from "../typed";
import { castsImplicitly, tightest } from "../types/coercion";
import * as T from "../types/type";
import { define, type Functions } from "./definition";
import { ORDERABLE_ARRAY } from "./parameters";

// Arrays as sets. They keep the order of first appearance, and NULL is an element like any other.

const NEGATIVE_ZERO = Symbol();

/** Equal for values that Spark takes as equal. */
export function identity(value: Value): unknown {
  if (Object.is(value, -0)) return NEGATIVE_ZERO;
  if (value === null || typeof value !== "object") return value;
  return JSON.stringify(value, (_, part) => (typeof part === "bigint" || typeof part === "number" ? `${part}` : part));
}

function distinct(items: readonly Value[]): Value[] {
  const seen = new Set<unknown>();
  return items.filter((item) => seen.size < seen.add(identity(item)).size);
}

export function withoutRepeats(array: Typed<T.ArrayType>): Typed<T.ArrayType> {
  return onHost("array_distinct", [array], array.type, distinct);
}

/** Unlike array_distinct, a set takes 0.0 and -0.0 for one value, and keeps whichever came first. */
export function asSet(array: Typed<T.ArrayType>): Typed<T.ArrayType> {
  return onHost("collect_set", [array], array.type, (items: Value[]) => {
    const zero = items.find((item) => item === 0) ?? 0;
    return distinct(items.map((item) => (item === 0 ? zero : item)));
  });
}

function ofTwo(
  name: string,
  result: (element: T.Type, a: boolean, b: boolean) => T.Type,
  run: (a: Value[], b: Value[]) => Value,
) {
  return define([ORDERABLE_ARRAY, ORDERABLE_ARRAY], (a, b) => {
    const element = tightest(a.type.element, b.type.element);
    if (!element || ![a, b].every(({ type }) => castsImplicitly(type.element, element)))
      throw mismatch(`${name} cannot take ${T.printType(a.type)} and ${T.printType(b.type)}. Cast them to one type.`);
    const arrays = [a, b].map((array) => cast(array, T.arrayOf(element)));
    const made = onHost(name, arrays, result(element, a.type.containsNull, b.type.containsNull), run);
    return {
      ...made,
      nullable: made.nullable || (made.type.kind === "bool" && (a.type.containsNull || b.type.containsNull)),
    };
  });
}

function kept(items: Value[], others: Value[], isIn: boolean): Value[] {
  const known = new Set(others.map(identity));
  return distinct(items).filter((item) => known.has(identity(item)) === isIn);
}

export const ARRAY_SETS: Functions = {
  array_distinct: define([ORDERABLE_ARRAY], withoutRepeats),
  array_union: ofTwo(
    "array_union",
    (element, a, b) => T.arrayOf(element, a || b),
    (a, b) => distinct([...a, ...b]),
  ),
  array_intersect: ofTwo(
    "array_intersect",
    (element, a, b) => T.arrayOf(element, a && b),
    (a, b) => kept(a, b, true),
  ),
  array_except: ofTwo(
    "array_except",
    (element, a) => T.arrayOf(element, a),
    (a, b) => kept(a, b, false),
  ),
  arrays_overlap: ofTwo(
    "arrays_overlap",
    () => T.BOOLEAN,
    (a, b) =>
      kept(a, b, true).some((item) => item !== null) ||
      (a.length > 0 && b.length > 0 && [...a, ...b].includes(null) ? null : false),
  ),
};
