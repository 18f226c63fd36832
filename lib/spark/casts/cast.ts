import type { Value } from "@/lib/table/table";
import { mismatch, refusal } from "../errors";
import { failing, onHost } from "../host/door";
import { type Sql, sharing, sql, structSql, typeSql } from "../sql";
import { isUtc } from "../time/settings";
import { namedTime } from "../time/text";
import { eachElement, entriesOf, fieldsOf, literal, type Typed, typed, unlessNull } from "../typed";
import { holdsAll, widest } from "../types/coercion";
import * as T from "../types/type";
import { castValue } from "./cast-value";

// Every cast, written or implied, comes through here.

export function cast<To extends T.Type>(operand: Typed, to: To, strict = false): Typed<To> {
  const from = operand.type;
  if (T.sameType(from, to)) return { ...operand, type: to };
  if (!canCast(from, to)) {
    throw mismatch(`Spark cannot cast ${T.printType(from)} to ${T.printType(to)}. Convert it with a function.`);
  }
  if (strict && isLaxOnly(from, to)) {
    throw mismatch(`try_cast cannot turn ${T.printType(from)} into ${T.printType(to)}. Convert it with a function.`);
  }
  if (from.kind === "void") return literal(null, to);
  const named =
    T.isTime(to) && typeof operand.value === "string" ? namedTime(operand.value, !T.isInstant(to)) : undefined;
  if (named !== undefined) return cast(literal(named, T.isInstant(to) ? to : T.TIMESTAMP_NTZ), to);
  const nullable = operand.nullable || (strict ? !isWidening(from, to) : mayFail(from, to));
  const inSql = T.isNested(to)
    ? castNested(operand, to, strict)
    : operand.value === undefined && castPlainly(operand, to, strict);
  const isRounded = to.kind === "float32" && (from.kind === "int32" || from.kind === "int64");
  if (inSql) return { ...typed(to, inSql, nullable), isRounded };
  const run = (value: Value) => castValue(value, from, to, strict);
  return { ...onHost(strict ? "try_cast" : "cast", [operand], to, run), nullable };
}

/** Brings operands to their common type. `what` names them for the error. */
export function unify(
  operands: readonly Typed[],
  what: string,
  merge?: Parameters<typeof widest>[1],
): { type: T.Type; operands: Typed[] } {
  const types = operands.map(({ type }) => type);
  const type = widest(types, merge);
  if (type) return { type, operands: operands.map((operand) => cast(operand, type)) };
  throw mismatch(`${what} mix ${[...new Set(types.map(T.printType))].join(" and ")}. Cast them to one type.`);
}

function canCast(from: T.Type, to: T.Type): boolean {
  if (from.kind === "void" || to.kind === "string") return true;
  if (from.kind === "array" && to.kind === "array") return canCast(from.element, to.element);
  if (from.kind === "map" && to.kind === "map") return canCast(from.key, to.key) && canCast(from.value, to.value);
  if (from.kind === "struct" && to.kind === "struct") {
    const types = to.fields.map(({ type }) => type);
    return (
      from.fields.length === types.length && from.fields.every(({ type }, at) => canCast(type, types[at] as T.Type))
    );
  }
  if (from.kind === to.kind) return true;
  if (T.isNested(from) || T.isNested(to) || to.kind === "void" || to.kind === "calendar") return false;
  if (from.kind === "string") return true;
  if (to.kind === "binary") return T.isInteger(from);
  if (to.kind === "date") return from.kind === "timestamp";
  const isExact = (type: T.Type) => T.isInteger(type) || type.kind === "decimal";
  if (T.isInterval(to)) return isExact(from);
  if (T.isInterval(from)) return from.kind !== "calendar" && isExact(to);
  const isZoneless = (type: T.Type) => type.kind === "timestamp" && type.zoneless;
  return from.kind === "date" || !(from.kind === "binary" || isZoneless(from) || isZoneless(to));
}

/** try_cast allows only the casts of ANSI mode, which lacks these. */
function isLaxOnly(from: T.Type, to: T.Type): boolean {
  if (from.kind === "date") return to.kind === "bool" || T.isNumeric(to);
  const kinds = [from.kind, to.kind];
  return (kinds.includes("bool") && kinds.includes("timestamp")) || (T.isInteger(from) && to.kind === "binary");
}

/** Whether Spark marks the result as nullable. */
function mayFail(from: T.Type, to: T.Type): boolean {
  if (to.kind === "string") return false;
  if (from.kind === "string") return to.kind !== "binary";
  if (from.kind === "date") return !T.isInstant(to);
  if (to.kind === "date") return !T.isInstant(from);
  if (to.kind === "decimal") {
    const hasRoom = from.kind === "decimal" && to.precision - to.scale > from.precision - from.scale;
    return from.kind !== "bool" && !hasRoom && !holdsAll(from, to);
  }
  return (
    (T.isFloat(from) && to.kind === "timestamp") || ((T.isFloat(from) || from.kind === "decimal") && T.isInteger(to))
  );
}

/** The casts that Spark takes to be safe, so that try_cast does not make them nullable. */
function isWidening(from: T.Type, to: T.Type): boolean {
  if (from.kind === "void" || T.sameType(from, to)) return true;
  if (T.isNested(from) || T.isNested(to)) {
    const parts = T.partsOf(to);
    return from.kind === to.kind && T.partsOf(from).every((part, at) => isWidening(part, parts[at] as T.Type));
  }
  if (to.kind === "decimal") return holdsAll(from, to);
  if (T.isNumeric(from) && T.isNumeric(to)) return from.kind !== "decimal" && widest([from, to])?.kind === to.kind;
  if (T.isTime(from) && to.kind === "timestamp") return true;
  const isEpoch = [from, to].some(T.isInstant) && [from.kind, to.kind].includes("int64");
  return isEpoch || from.kind === to.kind || to.kind === "string" || (from.kind === "string" && to.kind === "binary");
}

/** Keeps the low bits of a wider integer, as Java does. */
export function wrapSql(wide: Sql, to: T.IntegerType): Sql {
  const half = 1n << BigInt(T.INTEGER_BITS[to.kind] - 1);
  return sql`(((${wide} + ${half}) & ${2n * half - 1n}) - ${half})::${typeSql(to)}`;
}

/** The wider integer that `wrapSql` was given. A long sum then wraps only once, which gives the same low bits. */
export function unwrapped({ type, sql: text }: Typed): Sql | undefined {
  const [before = "", after = ""] = T.isInteger(type) ? wrapSql(sql`?`, type).split("?") : [];
  return before && text.startsWith(before) && text.endsWith(after)
    ? (text.slice(before.length, -after.length) as Sql)
    : undefined;
}

/** The casts that are common, and for which plain SQL gives Spark's answer. */
function castPlainly(operand: Typed, to: T.Type, strict: boolean): Sql | undefined {
  const from = operand.type;
  const native = sql`${operand}::${typeSql(to)}`;
  if (T.isTime(from) && T.isTime(to)) return isUtc() || T.isInstant(from) === T.isInstant(to) ? native : undefined;
  if (to.kind === "decimal") return holdsAll(from, to) ? native : undefined;
  if (to.kind === "string") return T.isInteger(from) || from.kind === "bool" ? native : undefined;
  if (to.kind === "float64" && from.kind === "decimal")
    return from.precision <= 15 ? native : sql`${operand}::VARCHAR::DOUBLE`;
  if (to.kind === "float64" && T.isFloat(from)) return operand.isRounded ? widenedIfExact(operand) : native;
  if (to.kind === "int64" && from.kind === "timestamp")
    return sql`(epoch_us(date_trunc('second', ${operand})) // 1000000)`;
  if (!T.isInteger(from) && from.kind !== "bool") return undefined;
  if (!T.isInteger(to)) return T.isFloat(to) || to.kind === "bool" ? native : undefined;
  if (from.kind === "bool" || (T.isInteger(from) && T.INTEGER_BITS[from.kind] < T.INTEGER_BITS[to.kind])) return native;
  return strict ? undefined : wrapSql(sql`${operand}::HUGEINT`, to);
}

function widenedIfExact(float: Typed): Sql {
  const what = "An integer above 16 million that is cast to float, and then used as a double,";
  const error = refusal(what, "Whether Spark rounds it depends on its plan. Cast it straight to double.");
  return sharing([float], ([shared = float]) => ({
    sql: sql`CASE WHEN abs(${shared}) >= ${2 ** 24} THEN ${failing(T.DOUBLE, error)} ELSE ${shared}::DOUBLE END`,
  })).sql;
}

/** Part by part. DuckDB's own cast would match fields by name, where Spark goes by position. */
function castNested(operand: Typed, to: T.ArrayType | T.MapType | T.StructType, strict: boolean): Sql {
  if (to.kind === "array") return eachElement(operand as Typed<T.ArrayType>, (item) => cast(item, to.element, strict));
  if (to.kind === "map") {
    const entries = entriesOf(operand as Typed<T.MapType>);
    return sql`map_from_entries(${cast(entries, T.arrayOf(T.entryOf(to)), strict)})`;
  }
  const types = to.fields.map(({ type }) => type);
  return unlessNull(operand as Typed<T.StructType>, (struct) =>
    structSql(
      to,
      fieldsOf(struct).map((field, index) => cast(field, types[index] as T.Type, strict)),
    ),
  );
}
