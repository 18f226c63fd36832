import { printDecimal } from "@/lib/table/number-text";
import type { Value } from "@/lib/table/table";
import { toText } from "../casts/to-text";
import { badArgument, refusal } from "../errors";
import { type Exact, exactFromText, exactOf, rescale } from "../numbers/exact";
import { INTEGER_BITS, isFloat, isInteger, isNumeric, printType, type Type } from "../types/type";

// Java's String.format and DecimalFormat.

const SPECIFIER = /%(?:(\d+)\$)?([-#+ 0,(<]*)(\d+)?(?:\.(\d+))?(.?)/gs;

export function formatString(format: string, values: Value[], types: Type[]): string {
  let next = 0;
  return format.replace(
    SPECIFIER,
    (whole, place: string | undefined, flags: string, width = 0, places: string | undefined, letter: string) => {
      if (letter === "%" || letter === "n") return letter === "%" ? "%" : "\n";
      if (!/[sdfexob]/i.test(letter) || /[#(<]/.test(flags))
        throw refusal(`The format ${whole}`, "Use %s, %d, %f, %e, %x, %o or %b.");
      const index = place ? Number(place) - 1 : next++;
      const [value, type] = [values[index], types[index]];
      if (value === undefined || !type)
        throw badArgument(`The format "${format}" has no argument for ${whole}. Give it one.`);
      const precision = places === undefined ? undefined : Number(places);
      const text = convert(letter.toLowerCase(), value, type, precision);
      if (text === undefined)
        throw badArgument(`The format ${whole} cannot take ${printType(type)}. Cast the argument.`);
      const padded = pad(
        /[dfexo]/i.test(letter) && /^-?[\da-f]/.test(text) ? decorate(text, flags, Number(width)) : text,
        flags,
        Number(width),
      );
      return letter === letter.toLowerCase() ? padded : padded.toUpperCase();
    },
  );
}

function convert(letter: string, value: Value, type: Type, precision: number | undefined): string | undefined {
  if (letter === "b") return String(value !== null && value !== false);
  if (value === null) return "null".slice(0, precision);
  if (!isNumeric(type) && type.kind !== "string" && type.kind !== "bool")
    throw refusal(`Formatting ${printType(type)}`, "Cast it to a string.");
  if (letter === "s") return toText(value, type).slice(0, precision);
  if (isInteger(type) && letter === "d") return String(value);
  if (isInteger(type) && "xo".includes(letter))
    return BigInt.asUintN(INTEGER_BITS[type.kind], BigInt(value as number)).toString(letter === "x" ? 16 : 8);
  if (!isFloat(type) || !"fe".includes(letter)) return undefined;
  const exact = exactOf(Math.abs(value as number), type);
  if (!exact) return String(value);
  return (
    signOf(value) +
    (letter === "f" ? printDecimal(rescale(exact, precision ?? 6), precision ?? 6) : scientific(exact, precision ?? 6))
  );
}

function signOf(value: Value): string {
  return (value as number) < 0 || Object.is(value, -0) ? "-" : "";
}

function scientific({ digits, scale }: Exact, places: number): string {
  const length = String(digits).length;
  const rounded = String(rescale({ digits, scale: length - 1 }, places));
  const exponent = digits === 0n ? 0 : length - 1 - scale + (rounded.length - places - 1);
  return `${printDecimal(BigInt(rounded.slice(0, places + 1)), places)}e${exponent < 0 ? "-" : "+"}${String(Math.abs(exponent)).padStart(2, "0")}`;
}

function grouped(number: string, size = 3): string {
  return number.replace(/\d+/, (whole) => whole.replace(new RegExp(`\\B(?=(\\d{${size}})+$)`, "g"), ","));
}

function decorate(number: string, flags: string, width: number): string {
  const sign = number.startsWith("-") ? "-" : (/[+ ]/.exec(flags)?.[0] ?? "");
  const digits = number.replace(/^-/, "");
  return (
    sign + (flags.includes(",") ? grouped(digits) : digits).padStart(flags.includes("0") ? width - sign.length : 0, "0")
  );
}

function pad(text: string, flags: string, width: number): string {
  return flags.includes("-") ? text.padEnd(width) : text.padStart(width);
}

/** A pattern is made of #, 0, commas and a point, as in `#,##0.00`. Ties go to the even digit. */
export function formatNumber(value: number | bigint, type: Type, pattern: string): string {
  const [, whole, required = "", spare = ""] = /^([#,]*[0,]*)(?:\.(0*)(#*))?$/.exec(pattern || "#,##0") ?? [];
  if (whole === undefined) throw refusal(`The number format "${pattern}"`, "Use only #, 0, commas and a point.");
  const places = required.length + spare.length;
  const size = value < 0 ? -value : value;
  const shortest = exactOf(size, type);
  if (!shortest) return Number.isNaN(value) ? "NaN" : `${signOf(value)}∞`;
  // 2.675 is no tie, since the double is a little less.
  const exact =
    isFloat(type) && shortest.scale > places ? (exactFromText(Number(size).toFixed(100)) as Exact) : shortest;
  const [before = "", after = ""] = printDecimal(rescale(exact, places, "halfEven"), places).split(".");
  const fraction = after.replace(/0+$/, "").padEnd(required.length, "0");
  const least = whole.replace(/[#,]/g, "").length || (required ? 0 : 1);
  const digits = before.replace(/^0$/, "").padStart(least, "0");
  const group = whole.includes(",") ? whole.length - 1 - whole.lastIndexOf(",") : 0;
  return `${signOf(value)}${group ? grouped(digits, group) : digits}${fraction && "."}${fraction}`;
}
