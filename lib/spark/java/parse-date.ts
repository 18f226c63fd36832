import { refusal, SparkError } from "../errors";
import { civilOf, daysOf, existingDate, instantOf } from "../time/calendar";
import { settings } from "../time/settings";
import { findZone, fromLocal } from "../time/zones";
import { MONTHS, type Piece, readPattern } from "./date-pattern";
import { remembering } from "./remembering";

// Spark reads a time with Java's strict parser. If that fails where the lax one of Spark 2 would not, it is an error.

type Field = { letter: string; count: number };
type Reader = { shape: RegExp; read(text: string, zoneless: boolean): bigint | undefined };

const readersOf = remembering((pattern) => ({ strict: reader(pattern, false), lax: reader(pattern, true) }));

/** Nothing, if the text does not fit. */
export function parseDate(text: string, pattern: string, zoneless = false): bigint | undefined {
  const { strict, lax } = readersOf(pattern);
  const instant = strict.read(text, zoneless);
  if (instant !== undefined || settings().isParserCorrected) return instant;
  if (lax.read(text, zoneless) === undefined) return undefined;
  throw upgradeError(text, pattern);
}

/** For text in JSON or CSV that could not be read. There the lax parser also took days such as February 30. */
export function failIfOnceRead(text: string, pattern: string): void {
  if (!settings().isParserCorrected && readersOf(pattern).lax.shape.test(text)) throw upgradeError(text, pattern);
}

function upgradeError(text: string, pattern: string): SparkError {
  const message = `Spark 3 fails to parse "${text}" as ${pattern}, though Spark 2 could. Make the pattern fit the whole text, with one letter for a field of one or two digits.`;
  return new SparkError(
    "SparkUpgradeException",
    message,
    "INCONSISTENT_BEHAVIOR_CROSS_VERSION.PARSE_DATETIME_BY_NEW_PARSER",
  );
}

function isNumber(piece: Piece | undefined): boolean {
  return (
    piece !== undefined &&
    "letter" in piece &&
    ("yDdhHkKmsS".includes(piece.letter) || ("ML".includes(piece.letter) && piece.count < 3))
  );
}

function reader(pattern: string, isLax: boolean): Reader {
  const fields: Field[] = [];
  const source = (pieces: Piece[]): string =>
    pieces
      .map((piece, index) => {
        if ("text" in piece)
          return piece.text.replace(/\W/g, (one) => `\\u${one.charCodeAt(0).toString(16).padStart(4, "0")}`);
        if ("optional" in piece) return isLax ? `\\[${source(piece.optional)}\\]` : `(?:${source(piece.optional)})?`;
        fields.push(isLax && piece.letter === "S" ? { letter: "milli", count: 3 } : piece);
        if (!isLax || !isNumber(piece)) return `(${fieldSource(piece, pattern, isLax)})`;
        return `[ \\t]*(${isNumber(pieces[index + 1]) ? `\\d{${piece.count}}` : "\\d+(?!\\d)"})`;
      })
      .join("");
  const shape = new RegExp(`^${source(readPattern(pattern))}${isLax ? "" : "$"}`, "i");
  const read = (text: string, zoneless: boolean) => {
    const match = shape.exec(text);
    return match ? resolve(fields, match.slice(1), zoneless) : undefined;
  };
  return { shape, read };
}

const OFFSETS = [
  "[+-]\\d\\d(?:\\d\\d)?",
  "[+-]\\d{4}",
  "[+-]\\d\\d:\\d\\d",
  "[+-]\\d{4}(?:\\d\\d)?",
  "[+-]\\d\\d:\\d\\d(?::\\d\\d)?",
];

function fieldSource({ letter, count }: Field, pattern: string, isLax: boolean): string {
  const digits = count === 1 ? "\\d{1,9}" : "\\d\\d";
  switch (letter) {
    case "y":
      return count === 2
        ? digits
        : count < 4
          ? `-?\\d{${count},9}`
          : `\\d{${count}}|[+]\\d{${count + 1},9}|-\\d{${count},9}`;
    case "M":
    case "L": {
      const short = MONTHS.map((name) => name.slice(0, 3));
      return count > 2 ? (isLax ? [...MONTHS, ...short] : count === 4 ? MONTHS : short).join("|") : digits;
    }
    case "D":
      return count === 1 ? digits : `\\d{${count},3}`;
    case "S":
      return `\\d{1,${count}}`;
    case "a":
      return "AM|PM";
    case "X":
      return `Z|${OFFSETS[count - 1]}`;
    case "x":
      return OFFSETS[count - 1] ?? "";
    case "Z":
      return count === 5
        ? `Z|${OFFSETS[4]}`
        : count === 4
          ? "GMT(?:[+-]\\d\\d:\\d\\d)?"
          : `[+-]\\d{4}${isLax ? "|UTC|GMT" : ""}`;
    case "V":
    case "z":
      return "[\\w/+:-]+";
    case "G":
    case "O":
      throw refusal(`Parsing ${letter} in a date pattern`, "Remove that part of the text first.");
    case "E":
    case "F":
    case "Q":
    case "q":
      throw new SparkError(
        "SparkUpgradeException",
        `Spark cannot parse ${letter} in the date pattern "${pattern}". Remove that part of the text first.`,
      );
    default:
      return digits;
  }
}

const RANGES: Record<string, [number, number]> = {
  H: [0, 23],
  k: [1, 24],
  h: [1, 12],
  K: [0, 11],
  m: [0, 59],
  s: [0, 59],
  milli: [0, 999],
};

function resolve(fields: Field[], texts: (string | undefined)[], zoneless: boolean): bigint | undefined {
  const found: Record<string, number> = {};
  let zone = findZone(settings().zone);
  for (const [index, { letter, count }] of fields.entries()) {
    const text = texts[index];
    if (text === undefined) continue;
    if ("XxZVz".includes(letter)) {
      // Which region Java takes a name such as CST for depends on its locale data.
      if (letter === "z" && /^(?!UTC|GMT)[a-z]{2,5}$/i.test(text))
        throw refusal(`Parsing the zone name "${text}"`, "Use an offset or a region.");
      zone = findZone(text.replace(/^z$/, "Z"));
      continue;
    }
    const value = numberOf(letter, count, text);
    const [least, most] = RANGES[letter] ?? [value, value];
    const key = letter === "L" ? "M" : letter;
    if (value < least || value > most || (found[key] ?? value) !== value) return undefined;
    found[key] = value;
  }
  const {
    y: year = 1970,
    M: month,
    d: day,
    D: dayOfYear,
    a: half,
    m: minute = 0,
    s: second = 0,
    S: micros = 0,
  } = found;
  const days = dayOfYear === undefined ? existingDate(year, month ?? 1, day ?? 1) : daysOf(year, 1, dayOfYear);
  if (days === undefined || !zone) return undefined;
  const civil = civilOf(days);
  const hour = found.H ?? (found.k === undefined ? ((found.h ?? found.K ?? 0) % 12) + 12 * (half ?? 0) : found.k % 24);
  const agrees = civil.year === year && civil.month === (month ?? civil.month) && civil.day === (day ?? civil.day);
  if (!agrees || (half !== undefined && half !== Math.floor(hour / 12))) return undefined;
  const local = instantOf(days, hour, minute, second, micros);
  return zoneless ? local : fromLocal(local, zone);
}

function numberOf(letter: string, count: number, text: string): number {
  if (letter === "a") return Number(/^p/i.test(text));
  if (letter === "S") return Number(text.padEnd(6, "0").slice(0, 6));
  if (/^[a-z]/i.test(text)) return MONTHS.findIndex((name) => name.toLowerCase().startsWith(text.toLowerCase())) + 1;
  return Number(text) + (letter === "y" && count === 2 && text.length === 2 ? 2000 : 0);
}
