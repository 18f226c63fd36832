import { refusal } from "../errors";
import * as C from "../time/calendar";

// Dates and times as text, by Snowflake's format elements or by the forms that it detects.

const MONTHS = "January February March April May June July August September October November December".split(" ");
const SHORT_MONTHS = MONTHS.map((name) => name.slice(0, 3));
const DAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];

type Fields = C.Civil & ReturnType<typeof C.clockOf> & { weekday: number; afternoon: number };

interface Element {
  print(fields: Fields): string;
  /** Absent if the element cannot be read. */
  pattern?: string;
  read?(text: string): Partial<Fields>;
}

function digits(field: keyof Fields, width = 2): Element {
  return {
    print: (fields) => C.pad(fields[field], width),
    pattern: `\\d{1,${width}}`,
    read: (text) => ({ [field]: Number(text) }),
  };
}

function worded(field: keyof Fields, words: string[], first: number): Element {
  return {
    print: (fields) => words[fields[field] - first] ?? "",
    pattern: words.join("|"),
    read: (text) => ({ [field]: words.findIndex((word) => word.toLowerCase() === text.toLowerCase()) + first }),
  };
}

/** Whichever way a month is printed, it may be read in full or by three letters. */
function monthName(words: string[]): Element {
  const { pattern, read } = worded("month", SHORT_MONTHS, 1);
  return {
    ...worded("month", words, 1),
    pattern: `${MONTHS.join("|")}|${pattern}`,
    read: (text) => ({ ...read?.(text.slice(0, 3)) }),
  };
}

function fraction(width: number): Element {
  return {
    print: ({ micros }) => C.pad(micros, 6).padEnd(9, "0").slice(0, width),
    pattern: "\\d{1,9}",
    read: (text) => ({ micros: microsOf(text) }),
  };
}

function microsOf(text: string): number {
  if (/[1-9]/.test(text.slice(6))) throw refusal("A time with nanoseconds", "Keep to six digits after the point.");
  return Number(text.slice(0, 6).padEnd(6, "0"));
}

/** Longer names come before those that they start with. */
const ELEMENTS: Record<string, Element> = {
  YYYY: digits("year", 4),
  YY: { print: ({ year }) => C.pad(year % 100) },
  MMMM: monthName(MONTHS),
  MON: monthName(SHORT_MONTHS),
  MM: digits("month"),
  DD: digits("day"),
  DY: worded("weekday", DAYS, 0),
  HH24: digits("hour"),
  HH12: { ...digits("hour"), print: ({ hour }) => C.pad(hour % 12 || 12) },
  HH: digits("hour"),
  AM: worded("afternoon", ["AM", "PM"], 0),
  PM: worded("afternoon", ["AM", "PM"], 0),
  MI: digits("minute"),
  SS: digits("second"),
  ...Object.fromEntries([1, 2, 3, 4, 5, 6, 7, 8, 9].map((width) => [`FF${width}`, fraction(width)])),
  FF: fraction(9),
};

const PIECE = new RegExp(`(${Object.keys(ELEMENTS).join("|")})|"([^"]*)"|([-/:.,_ ]|T(?=HH))|(.+)`, "gis");

function piecesOf(format: string): (Element | string)[] {
  return [...format.matchAll(PIECE)].map(([, name = "", quoted, mark, rest]) => {
    const piece = ELEMENTS[name.toUpperCase()] ?? quoted ?? mark;
    if (piece !== undefined) return piece;
    throw refusal(`'${rest}' in the format '${format}'`, "Use the elements that docs/snowflake.md lists.");
  });
}

export function printTime(instant: bigint, format: string): string {
  const [days, clock] = [C.dateOf(instant), C.clockOf(instant)];
  const fields = { ...C.civilOf(days), ...clock, weekday: C.weekdayOf(days), afternoon: Number(clock.hour >= 12) };
  return piecesOf(format)
    .map((piece) => (typeof piece === "string" ? piece : piece.print(fields)))
    .join("");
}

/** Gives nothing if the text does not fit. Spaces between the pieces do not count. */
export function readFormatted(text: string, format: string): bigint | undefined {
  let rest = text;
  const fields: Partial<Fields> = {};
  for (const piece of piecesOf(format)) {
    rest = rest.trimStart();
    if (typeof piece === "string") {
      if (!rest.startsWith(piece.trim())) return undefined;
      rest = rest.slice(piece.trim().length);
      continue;
    }
    if (!piece.read) throw refusal(`Reading a year of two digits, in '${format}',`, "Write the year in full.");
    const [found] = new RegExp(`^(?:${piece.pattern})`, "i").exec(rest) ?? [];
    if (found === undefined) return undefined;
    Object.assign(fields, piece.read(found));
    rest = rest.slice(found.length);
  }
  return rest.trim() ? undefined : instantOf(fields);
}

function instantOf(fields: Partial<Fields>): bigint | undefined {
  const { year = 1970, month = 1, day = 1, hour = 0, minute = 0, second = 0, micros, afternoon } = fields;
  const days = C.existingDate(year, month, day);
  if (days === undefined || hour > (afternoon === undefined ? 23 : 12) || minute > 59 || second > 59) return undefined;
  return C.instantOf(days, afternoon === undefined ? hour : (hour % 12) + 12 * afternoon, minute, second, micros);
}

const ISO =
  /^(\d{4})-(\d\d?)-(\d\d?)(?:[ T](\d\d?)(?::(\d\d?)(?::(\d\d?)(?:\.(\d{1,9}))?)?(?: ?(?:Z|[+-]\d\d(?::?\d\d)?))?)?)?$/;

const OTHER_FORMS: [RegExp, string][] = [
  [/^\d\d?-[a-z]{3,9}-\d{4}$/i, "DD-MON-YYYY"],
  [/^\d\d?\/\d\d?\/\d{4}$/, "MM/DD/YYYY"],
  [/^\d\d?\/\d\d?\/\d{4} \d\d?:\d\d:\d\d$/, "MM/DD/YYYY HH24:MI:SS"],
];

/** A TIMESTAMP_NTZ keeps the clock's reading, and drops any offset. Gives nothing if Snowflake cannot read the text. */
export function readTime(written: string): bigint | undefined {
  const text = written.trim();
  const iso = ISO.exec(text);
  if (iso) {
    const [year, month, day, hour, minute, second] = iso.slice(1, 7).map((part) => Number(part ?? 0));
    return instantOf({ year, month, day, hour, minute, second, micros: microsOf(iso[7] ?? "") });
  }
  if (/^\d+$/.test(text)) return fromEpoch(BigInt(text));
  const format = OTHER_FORMS.find(([form]) => form.test(text))?.[1];
  if (format) return readFormatted(text, format);
  if (!/\d/.test(text)) return undefined;
  throw refusal(`Detecting the format of '${text}'`, "Give the format, as in TO_DATE(text, 'YYYY/MM/DD').");
}

/** The seconds in a thousand years of 365 days. A larger count is of milliseconds, and so on. */
const MOST_SECONDS = 31_536_000_000n;

function fromEpoch(count: bigint): bigint {
  const perSecond = [1n, 1000n, C.SECOND].find((unit) => count < MOST_SECONDS * unit) ?? 1000n * C.SECOND;
  return fromSeconds(count, perSecond);
}

export function fromSeconds(count: bigint, perSecond: bigint): bigint {
  if ((count * C.SECOND) % perSecond === 0n) return (count * C.SECOND) / perSecond;
  throw refusal("A time with nanoseconds", "Round it to microseconds.");
}
