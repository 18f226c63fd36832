import { type DataType, isFloat, isNumeric } from "../data-type";
import { printDecimal, scaled } from "../number-text";
import type { Value } from "../table";
import { printValue } from "../value-text";

export interface Tolerance {
  relative: number;
  absolute: number;
}

/**
 * A cell or a row, split into what must be identical and what must be close. Two are equal when their `exact` is the
 * same and their floats are close one by one, so most of a comparison is hashing.
 */
export interface Signature {
  exact: string;
  floats: readonly number[];
}

/** Returns a value's exact part, and adds its finite floats to `floats`. Without that list they count as exact. */
type Signer = (value: Value, floats?: number[]) => string;

const NO_FLOATS: readonly number[] = [];

/** The rule of Python's `math.isclose`. */
export function isClose(a: number, b: number, { relative, absolute }: Tolerance): boolean {
  return Math.abs(a - b) <= Math.max(absolute, relative * Math.max(Math.abs(a), Math.abs(b)));
}

export function agree(a: Signature, b: Signature, tolerance: Tolerance): boolean {
  return a.exact === b.exact && a.floats.every((float, at) => isClose(float, b.floats[at] as number, tolerance));
}

/** The signatures of a column's cells, for comparison with a column of the `other` type. */
export function signColumn(values: readonly Value[], type: DataType, other: DataType): Signature[] {
  const sign = signer(type, other);
  return values.map((value) => {
    const floats: number[] = [];
    const exact = sign(value, floats);
    return { exact, floats: floats.length ? floats : NO_FLOATS };
  });
}

export function joinSignatures(cells: readonly Signature[]): Signature {
  const floats: number[] = [];
  for (const cell of cells) for (const float of cell.floats) floats.push(float);
  return { exact: cells.map(({ exact }) => exact).join(), floats };
}

function signer(type: DataType, other: DataType): Signer {
  const sign = presentSigner(type, other);
  return (value, floats) => (value === null ? "null" : sign(value, floats));
}

function presentSigner(type: DataType, other: DataType): Signer {
  if (isNumeric(type) && isNumeric(other)) return numberSigner(type, other);
  if (type.kind === "array" && other.kind === "array") {
    const sign = signer(type.element, other.element);
    return (value, floats) => `[${(value as Value[]).map((item) => sign(item, floats))}]`;
  }
  if (type.kind === "map" && other.kind === "map") {
    const signKey = signer(type.key, other.key);
    const signItem = signer(type.value, other.value);
    return (value, floats) => {
      const entries = (value as [Value, Value][]).map(([key, item]) => ({ name: signKey(key), item }));
      return `{${entries.sort(byName).map(({ name, item }) => `${name}:${signItem(item, floats)}`)}}`;
    };
  }
  if (type.kind === "struct" && other.kind === "struct") {
    const fields = type.fields.map(({ name, type: own }, index) => {
      const counterpart = other.fields.find((field) => field.name === name)?.type ?? own;
      return { name: JSON.stringify(name), index, sign: signer(own, counterpart) };
    });
    fields.sort(byName);
    return (value, floats) =>
      `(${fields.map(({ name, index, sign }) => `${name}:${sign((value as Value[])[index] ?? null, floats)}`)})`;
  }
  // The kind is part of the signature, so that the text "1" never equals the number 1.
  if (type.kind === "timestamp") return (value) => `@${value}`;
  return (value) => type.kind + JSON.stringify(printValue(value, type));
}

function numberSigner(type: DataType, other: DataType): Signer {
  if (isFloat(type)) {
    const tolerant = isFloat(other);
    return (value, floats) => {
      if (!tolerant || !floats || !Number.isFinite(value)) return floatText(value as number);
      floats.push(value as number);
      return "~";
    };
  }
  if (type.kind !== "decimal" || type.scale === 0) return String;
  return (value) => {
    const text = printDecimal(value as bigint, type.scale).replace(/\.?0*$/, "");
    return isFloat(other) && text.includes(".") ? fractionAsFloat(text) : text;
  };
}

/** A whole float gives all of its digits, which is how an integer is written too. */
function floatText(value: number): string {
  return Number.isInteger(value) ? String(BigInt(value)) : String(value);
}

/** A decimal equals the float that has its exact value, or that prints as it. 0.1 is 0.1, but 0.1 + 1e-20 is not. */
function fractionAsFloat(text: string): string {
  const places = 100;
  const float = Number(text);
  const isSame = [String(float), float.toFixed(places)].some((form) => scaled(form, 38) === scaled(text, 38));
  return isSame ? floatText(float) : `exactly ${text}`;
}

function byName(a: { name: string }, b: { name: string }): number {
  return a.name < b.name ? -1 : Number(a.name > b.name);
}
