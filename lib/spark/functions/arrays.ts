import type { Value } from "@/lib/table/table";
import { cast, unify } from "../casts/cast";
import { badValue, mismatch, refusal } from "../errors";
import { onHost, onHostWithNulls } from "../host/door";
import { lambda, type Sql, sql, structSql, typeSql } from "../sql";
import { eachElement, literal, orderKey, type Typed, typed } from "../typed";
import { castsImplicitly, tightest, widerWithoutText } from "../types/coercion";
import * as T from "../types/type";
import { type Definition, define, drawing, type Functions, hosted, inSql, nullable } from "./definition";
import { ANY, ARRAY, constant, exactly, many, maybe, ORDERABLE_ARRAY, oneOf, optional, TYPED } from "./parameters";

export function arrayFrom(items: readonly Typed[]): Typed<T.ArrayType> {
  const { type: element, operands } = unify(items, "The elements of an array");
  const type = T.arrayOf(
    element,
    operands.some((item) => item.nullable),
  );
  const values = operands.flatMap(({ value }) => (value === undefined ? [] : [value]));
  const array = values.length === items.length ? literal(values, type) : typed(type, sql`[${operands}]`, false);
  return { ...array, nullableAt: operands.map((item) => item.nullable) };
}

/** An array and a value to look for in it or add to it, brought to one type. */
function matched(array: Typed<T.ArrayType>, item: Typed, merge = tightest): [Typed<T.ArrayType>, Typed] {
  const element = merge(array.type.element, item.type);
  if (!element || ![array.type.element, item.type].every((type) => castsImplicitly(type, element)))
    throw mismatch(`${T.printType(array.type)} cannot hold ${T.printType(item.type)}. Cast one of them.`);
  // An array that needs no cast keeps its own word on which parts may be NULL, whatever the item holds.
  const needsCast = !T.sameType(array.type.element, element);
  return [needsCast ? cast(array, { ...array.type, element }) : array, cast(item, element)];
}

function lookingFor(merge: typeof tightest, build: (array: Typed<T.ArrayType>, item: Typed) => Typed): Definition {
  return define([ARRAY, TYPED], (array, item) => build(...matched(array, item, merge)));
}

function withItem(build: (array: Typed<T.ArrayType>, item: Typed) => Typed): Definition {
  return define([ARRAY, ANY], (array, item) => build(...matched(array, item)));
}

export function filtered(array: Typed<T.ArrayType>, test: (item: Sql, place: Sql) => Sql): Typed<T.ArrayType> {
  return typed(array.type, sql`list_filter(${array}, ${lambda(test, 2)})`, array.nullable);
}

export function sorted(array: Typed<T.ArrayType>, direction: Sql): Typed<T.ArrayType> {
  const sort = (list: Sql) => sql`list_sort(${list}, ${direction})`;
  if (!T.isNested(array.type.element)) return typed(array.type, sort(array.sql), array.nullable);
  const keyed = eachElement(array, (item) => ({
    sql: sql`CASE WHEN ${item} IS NOT NULL THEN {key: ${orderKey(item)}, item: ${item}} END`,
  }));
  return typed(array.type, sql`list_transform(${sort(keyed)}, ${lambda((pair) => sql`${pair}.item`)})`, array.nullable);
}

/** As long as the longest array, with NULL where a shorter one has ended. */
export function zipped(arrays: readonly Typed<T.ArrayType>[], combine: (items: Typed[]) => Sql): Sql {
  const item = (array: Typed<T.ArrayType>, place: Sql) =>
    typed(array.type.element, sql`list_extract(${array}, ${place})`);
  const places = sql`generate_series(1, greatest(${arrays.map((array) => sql`len(${array})`)}))`;
  const all = sql`list_transform(${places}, ${lambda((place) => combine(arrays.map((array) => item(array, place))))})`;
  return sql`CASE WHEN NOT list_contains([${arrays.map((array) => sql`${array} IS NULL`)}], true) THEN ${all} END`;
}

function slice(items: Value[], start: number, length: number): Value[] {
  if (start === 0 || length < 0)
    throw badValue(
      `slice cannot take the start ${start} and the length ${length}. Count from 1, with a length of 0 or more.`,
    );
  const from = start > 0 ? start - 1 : items.length + start;
  return from < 0 ? [] : items.slice(from, from + length);
}

/** A place beyond either end is reached by adding NULLs. -1 is after the last element. */
function insert(items: Value[] | null, place: number | null, item: Value): Value {
  if (items === null || place === null) return null;
  if (place === 0) throw badValue("array_insert counts from 1, and has no index 0. Use 1.");
  const ordered = place > 0 ? items : items.toReversed();
  const padded = [...ordered, ...new Array(Math.max(Math.abs(place) - 1 - items.length, 0)).fill(null)].toSpliced(
    Math.abs(place) - 1,
    0,
    item,
  );
  return place > 0 ? padded : padded.reverse();
}

const COLLECTION = oneOf("an array or a map", ({ kind }) =>
  kind === "void" ? T.arrayOf(T.VOID) : kind === "array" || kind === "map",
);
const size = nullable(
  inSql(
    [COLLECTION],
    T.INT,
    (all) => sql`coalesce(${all.type.kind === "map" ? sql`cardinality` : sql`len`}(${all}), -1)`,
  ),
  false,
);
const ARRAYS_IN_ARRAY = oneOf<T.ArrayType, (Value[] | null)[]>(
  "an array of arrays",
  (type) => type.kind === "array" && type.element.kind === "array",
);
const extreme = (direction: Sql) =>
  define([ORDERABLE_ARRAY], (array) => typed(array.type.element, sql`list_extract(${sorted(array, direction)}, 1)`));

export const ARRAYS: Functions = {
  array: define([many(ANY, 0)], arrayFrom),
  size,
  cardinality: size,
  array_size: inSql([ARRAY], T.INT, (array) => sql`len(${array})`),
  array_contains: lookingFor(widerWithoutText, (array, item) => {
    const isUnknown = sql`len(${array}) > list_count(${array})`;
    const text = sql`(list_contains(${array}, ${item}) OR CASE WHEN ${isUnknown} THEN NULL ELSE false END)`;
    return typed(T.BOOLEAN, text, array.nullable || item.nullable || array.type.containsNull);
  }),
  array_position: lookingFor(tightest, (array, item) =>
    typed(
      T.BIGINT,
      sql`CASE WHEN ${array} IS NOT NULL AND ${item} IS NOT NULL THEN coalesce(list_position(${array}, ${item}), 0)::BIGINT END`,
      array.nullable || item.nullable,
    ),
  ),
  array_remove: withItem((array, item) =>
    typed(
      array.type,
      sql`CASE WHEN ${item} IS NOT NULL THEN ${filtered(array, (one) => sql`${one} IS DISTINCT FROM ${item}`)} END`,
      array.nullable || item.nullable,
    ),
  ),
  array_append: withItem((array, item) =>
    typed(item.nullable ? T.allNullable(array.type) : array.type, sql`(${array} || [${item}])`, array.nullable),
  ),
  array_prepend: withItem((array, item) =>
    typed(T.allNullable(array.type), sql`([${item}] || ${array})`, array.nullable),
  ),
  array_insert: define([ARRAY, T.INT, ANY], (given, place, value) => {
    const [array, item] = matched(given, value);
    return {
      ...onHostWithNulls("array_insert", [array, place, item], T.allNullable(array.type), insert),
      nullable: array.nullable || place.nullable,
    };
  }),
  array_compact: define([ARRAY], (array) => filtered(array, (item) => sql`${item} IS NOT NULL`)),
  array_repeat: define([ANY, T.INT], (item, count) =>
    typed(
      T.arrayOf(item.type, item.nullable),
      sql`list_transform(range(${count}), ${lambda(() => item.sql)})`,
      count.nullable,
    ),
  ),
  array_min: extreme(sql`'ASC', 'NULLS LAST'`),
  array_max: extreme(sql`'DESC', 'NULLS LAST'`),
  sort_array: define([ORDERABLE_ARRAY, optional(constant(T.BOOLEAN), true)], (array, ascending) =>
    sorted(array, ascending.value ? sql`'ASC', 'NULLS FIRST'` : sql`'DESC', 'NULLS LAST'`),
  ),
  shuffle: drawing([ARRAY], (draw, array) => {
    const order = sql`list_grade_up(list_transform(${array}, ${lambda((_, place) => sql`md5(concat(${draw()}, ${place}))`, 2)}))`;
    return { type: array.type, sql: sql`list_select(${array}, ${order})` };
  }),
  slice: hosted([ARRAY, T.INT, T.INT], ({ type }) => type, slice),
  flatten: define([ARRAYS_IN_ARRAY], (arrays) => {
    const flat = onHost("flatten", [arrays], arrays.type.element, (all: (Value[] | null)[]) =>
      all.includes(null) ? null : (all as Value[][]).flat(),
    );
    return { ...flat, nullable: arrays.nullable || arrays.type.containsNull };
  }),
  array_join: hosted(
    [T.arrayOf(T.STRING), exactly(T.STRING), maybe(exactly(T.STRING))],
    T.STRING,
    (items, separator, forNull) => items.flatMap((item) => item ?? forNull ?? []).join(separator),
  ),
  arrays_zip: define([many(ARRAY)], (arrays) => {
    // Spark fails as it tries to name a field after the key.
    if (arrays.some(({ sql: text, label }) => !label && text.startsWith("map_extract_value(")))
      throw refusal("arrays_zip of a map's value", "Select the value as a column first.");
    const struct = T.structOf(
      arrays.map(({ label, type }, index) => ({ name: label ?? String(index), type: type.element })),
    );
    const type = T.arrayOf(struct, false);
    return { type, sql: sql`${zipped(arrays, (items) => structSql(struct, items))}::${typeSql(type)}` };
  }),
};
