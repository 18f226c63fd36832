import { cast } from "../casts/cast";
import { invalid, mismatch } from "../errors";
import { onHost } from "../host/door";
import { lambda, sql } from "../sql";
import { floorModulo } from "../time/calendar";
import { findInterval } from "../time/intervals";
import { entriesOf, fieldOf, fieldsOf, literal, type Typed, typed } from "../typed";
import { typeToJson } from "../types/json";
import * as T from "../types/type";
import { placeOf } from "./access";
import { type Definition, define, type Functions, generator } from "./definition";
import { ANY, constant, many, maybe, oneOf, STRUCT, TIME } from "./parameters";
import { structFrom } from "./structs";

const COLLECTION = oneOf<T.ArrayType | T.MapType>(
  "an array or a map",
  ({ kind }) => kind === "array" || kind === "map",
);
const STRUCTS = oneOf<T.ArrayType>(
  "an array of structs",
  (type) => type.kind === "array" && type.element.kind === "struct",
);

function exploding(withPosition: boolean): Definition {
  return generator([COLLECTION], ({ type, ...collection }) => {
    const items = type.kind === "map" ? entriesOf({ ...collection, type }) : { ...collection, type };
    const row = (text: Typed["sql"], place: Typed["sql"]) => {
      const item = typed(items.type.element, text, items.type.containsNull);
      const parts =
        type.kind === "map"
          ? fieldsOf(item as Typed<T.StructType>).map((part, at) => ({ ...part, name: at ? "value" : "key" }))
          : [{ ...item, name: "col" }];
      return structFrom([
        ...(withPosition ? [{ ...typed(T.INT, sql`(${place} - 1)::INTEGER`, false), name: "pos" }] : []),
        ...parts,
      ]);
    };
    return typed(
      T.arrayOf(row(sql``, sql``).type, false),
      sql`list_transform(${items}, ${lambda((item, place) => row(item, place).sql, 2)})`,
    );
  });
}

const stack = generator([constant(T.INT), many(ANY)], ({ value: count }, values) => {
  if (count === null || count < 1) throw mismatch(`stack cannot make ${count} rows. Give it 1 or more.`);
  const width = Math.ceil(values.length / count);
  const types = Array.from({ length: width }, (_, column) => {
    const found = values
      .filter(({ type }, index) => index % width === column && type.kind !== "void")
      .map(({ type }) => type);
    const [type = T.VOID] = found;
    if (new Set(found.map((one) => JSON.stringify(typeToJson(one)))).size <= 1) return type;
    const names = [...new Set(found.map(T.printType))];
    const mixed = names.length > 1 ? names.join(" and ") : `${names} with and without NULLs`;
    throw mismatch(`Column ${column + 1} of stack mixes ${mixed}. Cast its values to one type.`);
  });
  const row = (index: number) =>
    structFrom(
      types.map((type, at) => ({
        ...cast(values[index * width + at] ?? literal(null, type), type),
        nullable: true,
        name: `col${at}`,
      })),
    );
  return typed(T.arrayOf(row(0).type, false), sql`[${Array.from({ length: count }, (_, index) => row(index))}]`);
});

function lengthOf({ value }: { value: string | null }): bigint {
  const interval = findInterval(value ?? "");
  if (typeof interval?.value === "bigint") return interval.value;
  throw invalid(
    "CANNOT_PARSE_INTERVAL",
    `"${value}" is not the length of a window. Write one like "10 minutes", in units up to weeks.`,
  );
}

const LENGTH = constant(T.STRING);

/** Windows are laid out from 1970, so one of 7 days starts on a Thursday. */
const timeWindow = generator([TIME, LENGTH, maybe(LENGTH), maybe(LENGTH)], (time, length, every, offset) => {
  const [size, slide, shift] = [lengthOf(length), lengthOf(every ?? length), offset ? lengthOf(offset) : 0n];
  if (slide <= 0n || slide > size || shift >= slide || -shift >= slide) {
    throw mismatch(
      "A window's slide must be above 0 and at most its size, and its start within one slide. Change them.",
    );
  }
  const span = T.structOf(["start", "end"].map((name) => ({ name, type: time.type })));
  const rows = T.arrayOf(T.structOf([{ name: "window", type: span, nullable: false }]), false);
  return onHost(`window ${size} ${slide} ${shift}`, [time], rows, (instant: bigint) => {
    const windows = [];
    for (let start = instant - floorModulo(instant - shift, slide); start + size > instant; start -= slide)
      windows.push([[start, start + size]]);
    return windows;
  });
});

const inline = generator([STRUCTS], ({ type, sql: text }) => typed(type, text));
const outer = (definition: Definition) => ({ ...definition, outer: true });

export const GENERATORS: Functions = {
  explode: exploding(false),
  explode_outer: outer(exploding(false)),
  posexplode: exploding(true),
  posexplode_outer: outer(exploding(true)),
  inline,
  inline_outer: outer(inline),
  stack,
  window: timeWindow,
  window_time: define([STRUCT], (window) => {
    const end = fieldOf(window, placeOf(window.type, "end"));
    return { ...end, sql: sql`(${end} - INTERVAL 1 MICROSECOND)` };
  }),
};
