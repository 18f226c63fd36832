import type { Value } from "@/lib/table/table";
import { cast, unify } from "../casts/cast";
import { toText } from "../casts/to-text";
import { badValue, invalid, mismatch, SparkError } from "../errors";
import { onHost } from "../host/door";
import { split } from "../java/regex";
import { sql } from "../sql";
import { entriesOf, literal, type Typed, typed } from "../typed";
import { widerWithoutText } from "../types/coercion";
import * as T from "../types/type";
import { identity } from "./array-sets";
import { arrayFrom } from "./arrays";
import { define, type Functions, hosted } from "./definition";
import { ANY, ARRAY, exactly, MAP, many, oneOf, optional, TYPED } from "./parameters";

function checked(entries: Value[][], keyType: T.Type): Value[][] {
  const seen = new Set<unknown>();
  for (const [key = null] of entries) {
    if (key === null)
      throw new SparkError(
        "SparkRuntimeException",
        "A map's key cannot be NULL. Filter it out, or use coalesce.",
        "NULL_MAP_KEY",
      );
    if (seen.has(identity(key))) {
      throw new SparkError(
        "SparkRuntimeException",
        `Duplicate map key ${toText(key, keyType)}. Make the keys distinct.`,
        "DUPLICATED_MAP_KEY",
      );
    }
    seen.add(identity(key));
  }
  return entries;
}

export function mapFromArrays(keys: Typed<T.ArrayType>, values: Typed<T.ArrayType>): Typed<T.MapType> {
  const type = T.mapOf(keys.type.element, values.type.element, values.type.containsNull);
  if (!T.isOrderable(type.key))
    throw mismatch(`A map's key cannot be ${T.printType(type.key)}. Use map_entries on it.`);
  return onHost("map_from_arrays", [keys, values], type, (all: Value[], items: Value[]) => {
    if (all.length !== items.length)
      throw badValue(`A map cannot have ${all.length} keys and ${items.length} values. Give as many of each.`);
    return checked(
      all.map((key, index) => [key, items[index] ?? null]),
      type.key,
    );
  });
}

export function keysOf(map: Typed<T.MapType>): Typed<T.ArrayType> {
  return typed(T.arrayOf(map.type.key), sql`map_keys(${map})`, map.nullable);
}

export function valuesOf(map: Typed<T.MapType>): Typed<T.ArrayType> {
  return typed(T.arrayOf(map.type.value, map.type.containsNull), sql`map_values(${map})`, map.nullable);
}

const PAIRS = oneOf<T.ArrayType & { element: T.StructType }>(
  "an array of structs with two fields",
  (type) => type.kind === "array" && type.element.kind === "struct" && type.element.fields.length === 2,
);

export const MAPS: Functions = {
  map: define([many(ANY, 0)], (args) => {
    if (args.length % 2 === 1)
      throw invalid("WRONG_NUM_ARGS", "map takes keys and values in turn. Give it an even number of arguments.");
    const every = (remainder: number) => arrayFrom(args.filter((_, index) => index % 2 === remainder));
    return mapFromArrays(every(0), every(1));
  }),
  map_from_arrays: define([ARRAY, ARRAY], mapFromArrays),
  map_from_entries: define([PAIRS], (pairs) => {
    const [key, value] = pairs.type.element.fields as [T.StructField, T.StructField];
    const map = onHost(
      "map_from_entries",
      [pairs],
      T.mapOf(key.type, value.type, value.nullable),
      (entries: (Value[] | null)[]) => (entries.includes(null) ? null : checked(entries as Value[][], key.type)),
    );
    return { ...map, nullable: pairs.nullable || pairs.type.containsNull };
  }),
  map_keys: define([MAP], keysOf),
  map_values: define([MAP], (map) => ({ ...valuesOf(map), type: T.arrayOf(map.type.value) })),
  map_entries: define([MAP], entriesOf),
  map_contains_key: define([MAP, TYPED], (map, sought) => {
    const key = widerWithoutText(map.type.key, sought.type);
    if (!key)
      throw mismatch(`The map's keys are ${T.printType(map.type.key)}, not ${T.printType(sought.type)}. Cast the key.`);
    return typed(T.BOOLEAN, sql`list_contains(${cast(keysOf(map), T.arrayOf(key))}, ${cast(sought, key)})`);
  }),
  map_concat: define([many(MAP, 0)], (maps) => {
    if (maps.length === 0) return literal([], T.mapOf(T.STRING, T.STRING, false));
    const { type, operands } = unify(maps, "The arguments of map_concat");
    return onHost("map_concat", operands, type, (...all: Value[][][]) => checked(all.flat(), (type as T.MapType).key));
  }),
  str_to_map: hosted(
    [exactly(T.STRING), optional(exactly(T.STRING), ","), optional(exactly(T.STRING), ":")],
    T.mapOf(T.STRING, T.STRING),
    (text, between, within) =>
      checked(
        split(text, between, -1).map((pair) => [...split(pair, within, 2), null].slice(0, 2)),
        T.STRING,
      ),
  ),
};
