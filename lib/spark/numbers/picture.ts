import { magnitude } from "@/lib/table/number-text";
import { badArgument, mismatch, refusal } from "../errors";
import { type DecimalType, decimal, MAX_PRECISION } from "../types/type";
import type { Exact } from "./exact";

// The formats of to_number and to_char, such as S$999,990.00.

export interface Picture {
  type: DecimalType;
  /** S is a plus or a minus, MI only a minus, and PR puts a negative number in angle brackets. */
  sign: "" | "S" | "MI" | "PR";
  isSignFirst: boolean;
  hasDollar: boolean;
  /** The digits between commas. A group that starts with 0 is always written in full. */
  groups: string[];
  hasPoint: boolean;
}

const PICTURE = /^(S|MI|)(\$?)((?:[09]+(?:[,G][09]+)*)?)(?:([.D])([09]*))?(S|MI|PR|)$/;

export function readPicture(text: string): Picture {
  const [, first, dollar, whole = "", point, places = "", last] = PICTURE.exec(text.toUpperCase()) ?? [];
  const groups = whole.match(/\d+/g) ?? [];
  const precision = groups.join("").length + places.length;
  if (precision === 0 || precision > MAX_PRECISION || (first && last)) {
    throw mismatch(
      `"${text}" is not a format of numbers. Write one like S$999,990.00, with one sign and 1 to 38 digits.`,
    );
  }
  const type = decimal(precision, places.length);
  const sign = (first || last) as Picture["sign"];
  return { type, sign, isSignFirst: first !== "", hasDollar: dollar !== "", groups, hasPoint: point !== undefined };
}

const NUMBER = /^([<+-]?)(\$?)([\d, ]*)(?:(\.)([\d ]*))?([>+-]?)$/;
// biome-ignore lint/suspicious/noControlCharactersInRegex: Java counts these as white space.
const BLANKS = /[\t-\r\x1c-\x1f]/g;

/** The digits of the number at the picture's scale. Nothing, if the text does not fit. */
export function parseNumber(text: string, picture: Picture): bigint | undefined {
  if (/(?![\d ])[\p{Nd}\p{Z}]/u.test(text))
    throw refusal("Reading a number with digits or spaces beyond ASCII", "Replace them first.");
  const [, before, dollar, whole = "", point, fraction = "", after] = NUMBER.exec(text.replace(BLANKS, " ")) ?? [];
  if (before === undefined) return undefined;
  const [groups, places] = [whole.replaceAll(" ", "").split(","), fraction.replaceAll(" ", "")];
  const { scale } = picture.type;
  if (picture.groups.length === 0 && whole !== "")
    throw refusal(`Reading "${text}" by a format that starts with its point`, "Put a 9 before the point.");
  const signs = `${before}0${after}`;
  const fits =
    signsOf(picture).includes(signs) &&
    // A dollar is not missed at the end of the text.
    (picture.hasDollar ? dollar !== "" || text === before : dollar === "") &&
    (picture.hasPoint || !point) &&
    (scale === 0 ? fraction === "" : places.length <= scale) &&
    groupsFit(groups, picture.groups);
  if (!fits) return undefined;
  const digits = groups.join("") + places.padEnd(scale, "0");
  if (digits === "") throw badArgument(`"${text}" has no digits, and Spark fails on it. Make it NULL first.`);
  return /[-<]/.test(signs) ? -BigInt(digits) : BigInt(digits);
}

/** The ways in which a sign may stand around a number, here 0. */
function signsOf({ sign, isSignFirst }: Picture): string[] {
  if (sign === "PR") return ["0", "<0>"];
  const marks = { "": [""], S: ["", "+", "-"], MI: ["", "-"] }[sign];
  return marks.map((mark) => (isSignFirst ? `${mark}0` : `0${mark}`));
}

function groupsFit(given: string[], wanted: string[]): boolean {
  return (
    given.length <= Math.max(wanted.length, 1) &&
    wanted.every((group, at) => {
      const { length } = given.at(at - wanted.length) ?? "";
      return group.startsWith("0") ? length === group.length : length <= group.length;
    })
  );
}

/** Spark never rounds: a number with too many digits, on either side of the point, is shown as hashes. */
export function printNumber({ digits, scale }: Exact, picture: Picture): string {
  const { precision, scale: places } = picture.type;
  const all = String(magnitude(digits)).padStart(scale, "0");
  let whole = all.slice(0, all.length - scale).replace(/^0+/, "");
  let fraction = all.slice(all.length - scale).replace(/0+$/, "");
  if (whole.length > precision - places || fraction.length > places)
    [whole, fraction] = ["#".repeat(precision - places), "#".repeat(places)];

  const [before, after] = marksOf(picture, digits < 0n);
  const start = `${before}${picture.hasDollar ? "$" : ""}${grouped(whole.padStart(precision - places), picture.groups)}`;
  // A sign keeps close to its digits, unless a dollar is between them.
  const left = start.replace(/^([<+-])( +)/, "$2$1");
  const text = picture.hasPoint
    ? `${left.replace(/ $/, "0")}${places ? "." : " "}${fraction.padEnd(places, "0")}`
    : left;
  return /^[>+-]/.test(after) ? text.replace(/ *$/, (spaces) => after + spaces) : text + after;
}

function marksOf({ sign, isSignFirst }: Picture, isNegative: boolean): [before: string, after: string] {
  if (sign === "PR") return isNegative ? ["<", ">"] : ["", "  "];
  const mark = sign && (isNegative ? "-" : sign === "S" ? "+" : " ");
  return isSignFirst ? [mark, ""] : ["", mark];
}

function grouped(padded: string, groups: string[]): string {
  const digits = [...padded];
  return groups.reduce((text, group) => {
    const part = digits.splice(0, group.length).join("");
    const comma = text && (/\d$/.test(text) ? "," : " ");
    return text + comma + (group.startsWith("0") ? part.replaceAll(" ", "0") : part);
  }, "");
}
