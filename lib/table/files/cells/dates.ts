import { MILLISECONDS_A_DAY, printTimestamp } from "../../time-text";

const MONTHS = "january february march april may june july august september october november december".split(" ");

const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /i;
const CLOCK =
  /(?:T|,? +(?:at )?)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?(?:\s?([ap])\.?m\.?)? ?(?:Z|(?:UTC|GMT)?([+-]\d\d(?::?\d\d)?)?)$/i;
const NUMERIC = /^(\d{4}|\d\d?)([/.-])(\d\d?)\2(\d{4}|\d\d?)$/;
const DAY_FIRST = /^(?<day>\d\d?)(?:st|nd|rd|th|\.)?[ /-]?(?<month>[a-z]{3,9})\.?,?[ /-]?(?<year>\d{4}|\d\d)$/i;
const MONTH_FIRST = /^(?<month>[a-z]{3,9})\.?[ /-](?<day>\d\d?)(?:st|nd|rd|th)?,?[ /-](?<year>\d{4}|\d\d)$/i;

/** No date is longer, and the patterns are slow on a long run of spaces. */
const LONGEST = 80;

/** As in Excel, 29 is 2029 and 30 is 1930. */
const FIRST_SHORT_YEAR = 30;

/** 1 January 1970, in a spreadsheet's count of days. */
export const SERIAL_OF_1970 = 25_569;

type Day = [year: string, month: string, day: string];

/** A date or a time in ISO 8601, or undefined if the text is none with its numbers in that order. */
export function respellDate(text: string, order: string, isSure: boolean): string | undefined {
  if (text.length > LONGEST) return undefined;
  const clock = CLOCK.exec(text);
  const parts = splitDay(text.slice(0, clock?.index).replace(WEEKDAY, ""), order, isSure);
  if (!parts) return undefined;
  const [written, month, day] = parts.map(Number) as [number, number, number];
  const year = parts[0].length === 4 ? written : written + (written < FIRST_SHORT_YEAR ? 2000 : 1900);
  if (new Date(Date.UTC(year, month - 1, day)).getUTCMonth() !== month - 1) return undefined;
  const date = `${pad(year, 4)}-${pad(month)}-${pad(day)}`;
  if (!clock) return date;

  const [, hour, minute, second = "00", fraction, half, offset = "Z"] = clock;
  if (half && Number(hour) > 12) return undefined;
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
  return `${date}T${pad(hours)}:${minute}:${second}${fraction ? `.${fraction}` : ""}${offset}`;
}

/** A time from a number, and what the number counts. The ranges do not overlap, and each covers 1973 to 2173. */
export function timeFromNumber(text: string): { time: string; unit: string } | undefined {
  const [, whole = "", fraction = ""] = /^([1-9]\d*)(?:\.(\d+))?$/.exec(text) ?? [];
  if (whole.length === 5) return { time: fromSerial(Number(text)), unit: "a spreadsheet's count of days" };
  if (whole.length === 8 && /^(19|2\d)/.test(whole) && !fraction) {
    return { time: whole.replace(/(....)(..)(..)/, "$1-$2-$3"), unit: "year, month and day" };
  }
  const step = Math.floor((whole.length - 9) / 3);
  const unit = ["seconds", "milliseconds", "microseconds", "nanoseconds"][step];
  if (!unit || whole.length % 3 === 2) return undefined;
  const point = whole.length - 3 * step;
  const second = printTimestamp(BigInt(whole.slice(0, point)) * 1_000_000n);
  const rest = (whole.slice(point) + fraction).replace(/0+$/, "");
  return { time: rest ? second.replace("Z", `.${rest}Z`) : second, unit: `${unit} since 1970` };
}

/** To the millisecond, which is all that a spreadsheet keeps. */
export function fromSerial(serial: number): string {
  return printTimestamp(BigInt(Math.round((serial - SERIAL_OF_1970) * MILLISECONDS_A_DAY)) * 1000n);
}

function splitDay(text: string, order: string, isSure: boolean): Day | undefined {
  const [, first = "", mark, second = "", third = ""] = NUMERIC.exec(text) ?? [];
  if (!mark) {
    const { year = "", month = "", day = "" } = (DAY_FIRST.exec(text) ?? MONTH_FIRST.exec(text))?.groups ?? {};
    const at = MONTHS.findIndex((name) => name.startsWith(month.toLowerCase()));
    return month && at >= 0 ? [year, String(at + 1), day] : undefined;
  }
  if (first.length === 4) return [first, second, third];
  // 1.2.10 is more likely a version, and 10-20-30 a code.
  if (third.length < 4 && mark !== "/" && !isSure) return undefined;
  if (order === "ymd") return first.length === 2 && third.length < 4 ? [first, second, third] : undefined;
  if (third.length === 1) return undefined;
  return order === "dmy" ? [third, second, first] : [third, first, second];
}

function pad(count: number, width = 2): string {
  return String(count).padStart(width, "0");
}
