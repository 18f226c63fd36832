import { cast } from "../casts/cast";
import { base64Of, hexOf } from "../casts/to-text";
import { badArgument, badValue, invalid, mismatch, refusal } from "../errors";
import { onHost } from "../host/door";
import { literal, type Typed } from "../typed";
import { castsImplicitly } from "../types/coercion";
import * as T from "../types/type";
import { choose } from "./conditional";
import { type Definition, define, type Functions, hosted, nullable } from "./definition";
import { ANY, constant, many, maybe, oneOf } from "./parameters";
import { equalOrBothNull } from "./predicates";

const { BINARY, STRING, INT, BIGINT } = T;

/** Like Java's MIME decoder, it passes over foreign characters. */
function fromBase64(text: string): Uint8Array | undefined {
  const [, digits = "", padding = "", after] = /^([^=]*)(=*)(.*)$/.exec(text.replace(/[^A-Za-z0-9+/=]/g, "")) ?? [];
  const missing = (4 - (digits.length % 4)) % 4;
  const isValid = missing < 3 && !after && (padding === "" || (missing > 0 && padding.length >= missing));
  return isValid ? Uint8Array.from(atob(digits), (byte) => byte.charCodeAt(0)) : undefined;
}

function fromHex(text: string): Uint8Array | undefined {
  const pairs = text.padStart(text.length + (text.length % 2), "0").match(/../g) ?? [];
  return /^[0-9a-f]*$/i.test(text) ? Uint8Array.from(pairs, (pair) => Number.parseInt(pair, 16)) : undefined;
}

function encode(text: string, charset: string): Uint8Array {
  const units = text.split("").map((unit) => unit.charCodeAt(0));
  const narrow = (limit: number) =>
    Uint8Array.from([...text], (one) => (one.charCodeAt(0) < limit ? one.charCodeAt(0) : 63));
  switch (charsetOf(charset)) {
    case "utf-8":
      return new TextEncoder().encode(text);
    case "us-ascii":
      return narrow(128);
    case "iso-8859-1":
      return narrow(256);
    case "utf-16le":
      return Uint8Array.from(units.flatMap((unit) => [unit & 255, unit >> 8]));
    default:
      return Uint8Array.from(
        [...(charsetOf(charset) === "utf-16" && text ? [0xfeff] : []), ...units].flatMap((unit) => [
          unit >> 8,
          unit & 255,
        ]),
      );
  }
}

function decode(bytes: Uint8Array, charset: string): string {
  const name = charsetOf(charset);
  if (name === "us-ascii" || name === "iso-8859-1")
    return Array.from(bytes, (byte) => (byte > 127 && name === "us-ascii" ? "\ufffd" : String.fromCharCode(byte))).join(
      "",
    );
  if (name !== "utf-16") return new TextDecoder(name, { ignoreBOM: true }).decode(bytes);
  return new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? "utf-16le" : "utf-16be").decode(bytes);
}

function charsetOf(name: string): string {
  const known = name
    .toLowerCase()
    .replace(/^utf8$/, "utf-8")
    .replace(/^ascii$/, "us-ascii");
  if (/^(utf-8|us-ascii|iso-8859-1|utf-16(be|le)?)$/.test(known)) return known;
  throw refusal(`The character set "${name}"`, "Use UTF-8, UTF-16, US-ASCII or ISO-8859-1.");
}

/** The number is taken as 64 bits without a sign, unless the new base is negative. */
function convertBase(text: string, from: number, to: number): string | undefined {
  const trimmed = text.replace(/^ +| +$/g, "");
  if (trimmed === "" || [from, Math.abs(to)].some((base) => base < 2 || base > 36)) return undefined;
  const isNegative = trimmed.startsWith("-");
  const largest = 2n ** 64n - 1n;
  let value = 0n;
  for (const character of trimmed.slice(Number(isNegative))) {
    const digit = Number.parseInt(character, from);
    if (Number.isNaN(digit)) break;
    value = value * BigInt(from) + BigInt(digit);
  }
  const signed = BigInt.asIntN(64, value > largest ? largest : value);
  if (to < 0)
    return `${isNegative || signed < 0n ? "-" : ""}${(signed < 0n ? -signed : signed).toString(-to).toUpperCase()}`;
  return BigInt.asUintN(64, isNegative ? (signed < 0n ? -1n : -signed) : signed)
    .toString(to)
    .toUpperCase();
}

function toBinary(orNull: boolean): Definition {
  return define([STRING, maybe(constant(STRING))], (text, given) => {
    const format = given ? given.value?.toLowerCase() : "hex";
    if (format === undefined) return literal(null, BINARY);
    const strictBase64 = (digits: string) => (/^[A-Za-z0-9+/=\s]*$/.test(digits) ? fromBase64(digits) : undefined);
    const read =
      format === "hex"
        ? fromHex
        : format === "base64"
          ? strictBase64
          : /^utf-?8$/.test(format) && ((all: string) => encode(all, "utf-8"));
    if (!read)
      throw invalid("INVALID_ARG_VALUE", `"${format}" is not a format of to_binary. Use hex, base64 or utf-8.`);
    const run = (value: string) => {
      const bytes = read(value);
      if (bytes || orNull) return bytes;
      throw badArgument(`"${value}" is not valid ${format}. Use try_to_binary to get NULL for it.`);
    };
    return {
      ...onHost(`to_binary ${format} ${orNull}`, [text], BINARY, run),
      nullable: orNull || format === "hex" || text.nullable,
    };
  });
}

/** Oracle's `decode(value, sought, result, …, otherwise)`. */
function lookUp([value, ...rest]: [Typed, ...Typed[]]): Typed {
  return choose(
    rest.map((arg, index) => (index % 2 === 0 && index < rest.length - 1 ? equalOrBothNull(value, arg) : arg)),
  );
}

const HEX_INPUT = oneOf<T.Type, bigint | Uint8Array>("a number, a string or binary", (type) =>
  T.isNumeric(type) ? BIGINT : (type.kind === "string" || type.kind === "binary" || type.kind === "void") && BINARY,
);

export const ENCODINGS: Functions = {
  // In lines of 76 characters, as Spark 3.5 writes it.
  base64: hosted([BINARY], STRING, (bytes) => base64Of(bytes).replace(/.{76}(?=.)/g, "$&\r\n")),
  unbase64: hosted([STRING], BINARY, (text) => {
    const bytes = fromBase64(text);
    if (bytes) return bytes;
    throw badValue(`"${text}" is not valid base64. Use try_to_binary to get NULL for it.`);
  }),
  hex: hosted([HEX_INPUT], STRING, (value) =>
    (typeof value === "bigint" ? BigInt.asUintN(64, value).toString(16) : hexOf(value)).toUpperCase(),
  ),
  unhex: nullable(hosted([STRING], BINARY, fromHex)),
  bin: hosted([BIGINT], STRING, (value) => BigInt.asUintN(64, value).toString(2)),
  conv: nullable(hosted([STRING, INT, INT], STRING, convertBase)),
  encode: hosted([STRING, STRING], BINARY, encode),
  decode: define([ANY, ANY, many(ANY, 0)], (value, second, rest) => {
    if (rest.length > 0) return lookUp([value, second, ...rest]);
    if (!castsImplicitly(value.type, BINARY))
      throw mismatch(`decode cannot take ${T.printType(value.type)}. Give it binary.`);
    return onHost("decode", [cast(value, BINARY), cast(second, STRING)], STRING, decode);
  }),
  to_binary: toBinary(false),
  try_to_binary: toBinary(true),
};
