import * as T from "./type";

// Which type Spark brings two types to, with ANSI mode off.

const NUMBER_ORDER: T.Type["kind"][] = ["int8", "int16", "int32", "int64", "float32", "float64"];
const INTEGER_DIGITS = { int8: 3, int16: 5, int32: 10, int64: 20 };

type Merge = (a: T.Type, b: T.Type) => T.Type | undefined;

export function asDecimal(type: T.IntegerType | T.FloatType | T.DecimalType): T.DecimalType {
  if (T.isFloat(type)) return type.kind === "float32" ? T.decimal(14, 7) : T.decimal(30, 15);
  return type.kind === "decimal" ? type : T.decimal(INTEGER_DIGITS[type.kind], 0);
}

export function widerDecimal(a: T.DecimalType, b: T.DecimalType): T.DecimalType {
  const scale = Math.max(a.scale, b.scale);
  return T.decimal(Math.max(a.precision - a.scale, b.precision - b.scale) + scale, scale);
}

export function holdsAll(from: T.Type, to: T.DecimalType): boolean {
  if (!T.isInteger(from) && from.kind !== "decimal") return false;
  const { precision, scale } = asDecimal(from);
  return to.scale >= scale && to.precision - to.scale >= precision - scale;
}

function widerScalar(a: T.Type, b: T.Type): T.Type | undefined {
  if (a.kind === "void") return b;
  if (b.kind === "void" || (!T.isNested(a) && T.sameType(a, b))) return a;
  if (T.isNumeric(a) && T.isNumeric(b)) {
    if (a.kind !== "decimal" && b.kind !== "decimal") return last(NUMBER_ORDER, a.kind, b.kind) === a.kind ? a : b;
    return T.isFloat(a) || T.isFloat(b) ? T.DOUBLE : widerDecimal(asDecimal(a), asDecimal(b));
  }
  if (T.isTime(a) && T.isTime(b)) return a.kind === "date" ? b : b.kind === "date" ? a : T.TIMESTAMP;
  if (a.kind === "duration" && b.kind === "duration") {
    const from = last(T.DAY_TIME_UNITS.toReversed(), a.from, b.from);
    return { kind: "duration", from, to: last(T.DAY_TIME_UNITS, a.to, b.to) };
  }
  return a.kind === "months" && b.kind === "months" ? T.MONTHS : undefined;
}

function last<Item>(order: readonly Item[], a: Item, b: Item): Item {
  return order.indexOf(a) >= order.indexOf(b) ? a : b;
}

function widerNested(a: T.Type, b: T.Type, merge: Merge): T.Type | undefined {
  if (a.kind === "array" && b.kind === "array") {
    const element = merge(a.element, b.element);
    return element && T.arrayOf(element, a.containsNull || b.containsNull);
  }
  if (a.kind === "map" && b.kind === "map") {
    const [key, value] = [merge(a.key, b.key), merge(a.value, b.value)];
    return key && value && T.mapOf(key, value, a.containsNull || b.containsNull);
  }
  if (a.kind !== "struct" || b.kind !== "struct" || a.fields.length !== b.fields.length) return undefined;
  const fields = a.fields.flatMap(({ name, type, nullable }, index) => {
    const other = b.fields[index] as T.StructField;
    const merged = name.toLowerCase() === other.name.toLowerCase() ? merge(type, other.type) : undefined;
    return merged ? { name, type: merged, nullable: nullable || other.nullable } : [];
  });
  return fields.length === a.fields.length ? T.structOf(fields) : undefined;
}

/** For most array functions. A decimal goes only with its own type, or with an integer that it holds. */
export const tightest: Merge = (a, b) => {
  const [decimal, other] = a.kind === "decimal" ? [a, b] : [b, a];
  if (decimal.kind !== "decimal") return widerScalar(a, b) ?? widerNested(a, b, tightest);
  const fits = other.kind === "void" || T.sameType(a, b) || (T.isInteger(other) && holdsAll(other, decimal));
  return fits ? decimal : undefined;
};

/** For `greatest`, `array_contains` and the like, which never turn a number into text. */
export const widerWithoutText: Merge = (a, b) => widerScalar(a, b) ?? widerNested(a, b, widerWithoutText);

/** For `coalesce`, CASE, IN, UNION and the like. */
export const wider: Merge = (a, b) => {
  const printable = (type: T.Type) => T.isNumeric(type) || T.isTime(type) || T.isInterval(type);
  if ((a.kind === "string" && printable(b)) || (b.kind === "string" && printable(a))) return T.STRING;
  return widerScalar(a, b) ?? widerNested(a, b, wider);
};

/** Text goes first, since an int and a date have a common type only once one of them is text. */
export function widest(types: readonly T.Type[], merge: Merge = wider): T.Type | undefined {
  const ordered = [...types.filter(({ kind }) => kind === "string"), ...types.filter(({ kind }) => kind !== "string")];
  return ordered.reduce<T.Type | undefined>((found, type) => found && merge(found, type), T.VOID);
}

/** In a comparison, text is read as the other side's type: `'3.9' = 3` is true. */
export function comparisonType(a: T.Type, b: T.Type): T.Type | undefined {
  const other = a.kind === "string" ? b : b.kind === "string" ? a : undefined;
  if (other && other.kind !== "void" && !T.isNested(other) && !T.isInterval(other))
    return other.kind === "decimal" ? T.DOUBLE : other;
  return T.isNested(a) ? tightest(a, b) : widerWithoutText(a, b);
}

/** The same but for the names of fields. */
export function sameShape(a: T.Type, b: T.Type): boolean {
  if (a.kind === "array" && b.kind === "array") return sameShape(a.element, b.element);
  if (a.kind !== "struct" || b.kind !== "struct") return T.sameType(a, b);
  const others = b.fields.map(({ type }) => type);
  return a.fields.length === others.length && a.fields.every(({ type }, at) => sameShape(type, others[at] as T.Type));
}

/** The first of two types of the same shape, in which a part may be NULL if it may in either. */
export function withNullsOf(a: T.Type, b: T.Type): T.Type {
  if (a.kind === "array" && b.kind === "array")
    return T.arrayOf(withNullsOf(a.element, b.element), a.containsNull || b.containsNull);
  if (a.kind === "map" && b.kind === "map")
    return T.mapOf(withNullsOf(a.key, b.key), withNullsOf(a.value, b.value), a.containsNull || b.containsNull);
  if (a.kind !== "struct" || b.kind !== "struct") return a;
  const fields = a.fields.map((field, at) => {
    const { type, nullable } = b.fields[at] as T.StructField;
    return { ...field, type: withNullsOf(field.type, type), nullable: field.nullable || nullable };
  });
  return { kind: "struct", fields };
}

/** Whether a function that wants `to` takes `from` without being asked to cast. */
export function castsImplicitly(from: T.Type, to: T.Type): boolean {
  if (from.kind === "array" && to.kind === "array") return castsImplicitly(from.element, to.element);
  if (from.kind === "struct") return T.printType(from).toLowerCase() === T.printType(to).toLowerCase();
  if (from.kind === "void" || from.kind === to.kind) return true;
  if (to.kind === "string") return !T.isNested(from) && from.kind !== "calendar";
  if (from.kind === "string") return T.isNumeric(to) || T.isTime(to) || to.kind === "binary";
  return (T.isNumeric(from) && T.isNumeric(to)) || (T.isTime(from) && T.isTime(to));
}
