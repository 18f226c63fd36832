import { columnNames } from "@/lib/sql/spelling";
import type { Value } from "@/lib/table/table";
import { ENCODED_FROM_DEPTH, writeValue } from "./host/value-text";
import { lambda, quoted, type Sql, sharing, sql, structSql, typeSql } from "./sql";
import {
  type ArrayType,
  arrayOf,
  entryOf,
  holds,
  isFloat,
  isNested,
  type MapType,
  partsOf,
  type StructField,
  type StructType,
  storageOf,
  type Type,
} from "./types/type";

/** An analysed expression: its Spark type, and SQL that gives Spark's value for it. */
export interface Typed<T extends Type = Type> {
  type: T;
  sql: Sql;
  nullable: boolean;
  /** Present if it is known without running anything. */
  value?: Value;
  /** It is an integer cast to float. Spark's optimiser may undo that rounding, if a cast to double follows. */
  isRounded?: boolean;
  /** Of a call of `array`, which elements may be NULL. */
  nullableAt?: boolean[];
}

/** An expression as the user wrote it. */
export interface Named<T extends Type = Type> extends Typed<T> {
  /** How Spark prints it inside the default name of a column. */
  name: string;
  /** Its own name, if it is a column, a field or an alias. */
  label?: string;
  /** The field that it reads, as in `s["a"]`. Only a struct takes that for its name. */
  field?: string;
}

export function typed<T extends Type>(type: T, text: Sql, nullable = true): Typed<T> {
  return { type, sql: text, nullable };
}

export function literal<T extends Type>(value: Value, type: T): Typed<T> {
  return { type, value, nullable: value === null, sql: literalSql(value, type) };
}

function literalSql(value: Value, type: Type): Sql {
  if (value === null) return sql`NULL::${typeSql(type)}`;
  if (typeof value === "boolean") return value ? sql`true` : sql`false`;
  if (type.kind === "int32" && Math.abs(value as number) < 2 ** 31) return sql`${value as number}`;
  return fromText(quoted(writeValue(value, storageOf(type))), type);
}

/** The value of what `writeValue` wrote. */
export function fromText(text: Sql, type: Type): Sql {
  if (type.kind === "string") return text;
  const value = sql`${text}::${typeSql(type)}`;
  if (!holdsEncodedText(type, 0)) return value;
  // In a list of one, so that the text is computed once however many fields are read from it.
  return sql`${eachElement(typed(arrayOf(type), sql`[${value}]`), (one) => ({ sql: decoded(one, 0) }))}[1]`;
}

function holdsEncodedText(type: Type, depth: number): boolean {
  if (!isNested(type)) return type.kind === "string" && depth >= ENCODED_FROM_DEPTH;
  return partsOf(type).some((part) => holdsEncodedText(part, depth + 1));
}

function decoded(operand: Typed, depth: number): Sql {
  const { type } = operand;
  if (!holdsEncodedText(type, depth)) return operand.sql;
  switch (type.kind) {
    case "array":
      return eachElement({ ...operand, type }, (item) => ({ sql: decoded({ ...item, nullable: true }, depth + 1) }));
    case "map":
      return sql`map_from_entries(${eachElement(entriesOf({ ...operand, type }), (entry) => ({ sql: decoded(entry, depth) }))})`;
    case "struct":
      return unlessNull({ ...operand, type }, (struct) =>
        structSql(
          type,
          fieldsOf(struct).map((field) => decoded(field, depth + 1)),
        ),
      );
    default:
      return sql`url_decode(${operand})`;
  }
}

export function fieldOf(struct: Typed<StructType>, index: number): Typed {
  const { type, nullable } = struct.type.fields[index] as StructField;
  const name = quoted(columnNames(struct.type.fields)[index] ?? "");
  return typed(type, sql`struct_extract(${struct}, ${name})`, nullable || struct.nullable);
}

export function fieldsOf(struct: Typed<StructType>): Typed[] {
  return struct.type.fields.map((_, index) => fieldOf(struct, index));
}

/** The array of what `change` makes of each element. */
export function eachElement(array: Typed<ArrayType>, change: (element: Typed) => { sql: Sql }): Sql {
  const { element, containsNull } = array.type;
  return sql`list_transform(${array}, ${lambda((item) => change(typed(element, item, containsNull)).sql)})`;
}

export function entriesOf(map: Typed<MapType>): Typed<ArrayType> {
  return typed(arrayOf(entryOf(map.type), false), sql`map_entries(${map})`, map.nullable);
}

/** NULL if the operand is. `build` may use the operand freely. */
export function unlessNull<Operand extends Typed>(operand: Operand, build: (operand: Operand) => Sql): Sql {
  return sharing([operand], ([shared = operand]) => ({
    sql: operand.nullable ? sql`CASE WHEN ${shared} IS NOT NULL THEN ${build(shared)} END` : build(shared),
  })).sql;
}

/** Where Spark puts equal values together, the one that it keeps has 0.0 for any -0.0. */
export function groupKey(operand: Typed): Sql {
  const { type } = operand;
  // Unlike `+ 0`, this is not simplified away.
  if (isFloat(type)) return sql`CASE WHEN ${operand} = 0 THEN 0 ELSE ${operand} END`;
  if (!holds(type, isFloat)) return operand.sql;
  if (type.kind === "array") return eachElement({ ...operand, type }, (item) => ({ sql: groupKey(item) }));
  return unlessNull(operand as Typed<StructType>, (struct) => structSql(struct.type, fieldsOf(struct).map(groupKey)));
}

/** What to sort by. Inside an array or a struct, DuckDB takes NULL for the largest value, and Spark for the smallest. */
export function orderKey(operand: Typed): Sql {
  const { type } = operand;
  if (!isNested(type) || type.kind === "map") return operand.sql;
  const ranked = (part: Typed) => ({ sql: sql`{present: ${part} IS NOT NULL, key: ${orderKey(part)}}` });
  if (type.kind === "array") return eachElement({ ...operand, type }, ranked);
  return unlessNull(
    { ...operand, type },
    (struct) => sql`{${fieldsOf(struct).map((field, index) => sql`f${index}: ${ranked(field)}`)}}`,
  );
}
