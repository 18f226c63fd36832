import { offer } from "@/lib/problem/suggest";
import { sameName } from "../analyse/frame";
import { cast } from "../casts/cast";
import { invalid, mismatch, SparkError } from "../errors";
import { failing } from "../host/door";
import { sql } from "../sql";
import { eachElement, fieldOf, literal, type Named, type Typed, typed } from "../typed";
import { castsImplicitly, widerWithoutText } from "../types/coercion";
import * as T from "../types/type";
import { define, type Functions } from "./definition";
import { ANY, ARRAY, oneOf } from "./parameters";

// Reading one part of an array, a map or a struct.

export function placeOf({ fields }: T.StructType, name: string): number {
  const places = fields.flatMap((field, index) => (sameName(field.name, name) ? index : []));
  if (places.length > 1)
    throw invalid("AMBIGUOUS_REFERENCE_TO_FIELDS", `The struct has two fields called "${name}". Rename one.`);
  if (places[0] !== undefined) return places[0];
  throw invalid(
    "FIELD_NOT_FOUND",
    `The struct has no field "${name}". ${offer(
      name,
      fields.map((field) => field.name),
      "Its fields",
    )}`,
  );
}

/** `owner.name`, which of an array of structs is the array of that field. */
export function fieldNamed(owner: Named, name: string): Named {
  return { ...partOf(owner, { ...literal(name, T.STRING), name }), label: name };
}

function partOf(owner: Named, key: Named): Named {
  const { type } = owner;
  const field = key.type.kind === "string" && typeof key.value === "string" ? key.value : undefined;
  if (type.kind === "struct" && field !== undefined) {
    return { ...fieldOf({ ...owner, type }, placeOf(type, field)), name: `${owner.name}.${field}`, field };
  }
  if (type.kind === "array" && type.element.kind === "struct" && field !== undefined) {
    const read = (item: Typed) => fieldOf(item as Typed<T.StructType>, placeOf(type.element as T.StructType, field));
    const one = read(typed(type.element, owner.sql, type.containsNull));
    return {
      ...typed(T.arrayOf(one.type, one.nullable), eachElement({ ...owner, type }, read), owner.nullable),
      name: `${owner.name}.${field}`,
    };
  }
  const name = `${owner.name}[${key.name}]`;
  if (type.kind === "map") return { ...valueFor({ ...owner, type }, key), name };
  if (type.kind === "array" && (T.isInteger(key.type) || key.type.kind === "void"))
    return { ...fromZero({ ...owner, type }, key), name };
  const remedy =
    { array: "Give it a whole number.", struct: "Give it a field's name." }[type.kind as string] ??
    "Only an array, a map or a struct has parts.";
  throw invalid(
    "INVALID_EXTRACT_BASE_FIELD_TYPE",
    `${owner.name} is ${T.printType(type)}, and has no part ${key.name}. ${remedy}`,
  );
}

function fromZero(array: Typed<T.ArrayType>, index: Typed): Typed {
  return typed(
    array.type.element,
    sql`list_extract(${array}, greatest(${index}::BIGINT + 1, 0))`,
    array.nullableAt?.[Number(index.value ?? -1)],
  );
}

function valueFor(map: Typed<T.MapType>, key: Typed): Typed {
  if (castsImplicitly(key.type, map.type.key))
    return typed(map.type.value, sql`map_extract_value(${map}, ${cast(key, map.type.key)})`);
  throw mismatch(`The map's keys are ${T.printType(map.type.key)}, not ${T.printType(key.type)}. Cast the key.`);
}

const COLLECTION = oneOf<T.ArrayType | T.MapType>(
  "an array or a map",
  ({ kind }) => kind === "array" || kind === "map",
);

const elementAt = define([COLLECTION, ANY], (owner, key) => {
  const { type } = owner;
  const common = widerWithoutText(type.kind === "map" ? type.key : T.INT, key.type);
  if (!common || (type.kind === "array" && common.kind !== "int32")) {
    throw mismatch(
      `${T.printType(type)} has no element at a ${T.printType(key.type)}. Cast that to ${T.printType(type.kind === "map" ? type.key : T.INT)}.`,
    );
  }
  if (type.kind === "map") return valueFor(cast(owner, { ...type, key: common }), key);
  const zero = failing(
    type.element,
    new SparkError(
      "SparkRuntimeException",
      "element_at counts from 1, and has no index 0. Use 1.",
      "INVALID_INDEX_OF_ZERO",
    ),
  );
  const element = sql`list_extract(${owner}, ${key})`;
  return typed(
    type.element,
    key.value ? element : sql`CASE WHEN ${key} = 0 AND ${owner} IS NOT NULL THEN ${zero} ELSE ${element} END`,
    key.value ? owner.nullableAt?.at(Number(key.value) - Number(Number(key.value) > 0)) : true,
  );
});

export const ACCESS: Functions = {
  "[]": define([ANY, ANY], partOf),
  get: define([ARRAY, T.INT], fromZero),
  element_at: elementAt,
  try_element_at: elementAt,
};
