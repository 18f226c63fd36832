import { SparkError } from "../errors";
import { DAY, daysOf, floorDivide, instantOf, SECOND } from "./calendar";

/** How far the zone's clocks are ahead of UTC at an instant, in microseconds. */
export type Zone = (instant: bigint) => bigint;

/** Java's abbreviations. JavaScript knows some of them, but not with the same meanings. */
const SHORT_NAMES = new Map(
  `ACT Australia/Darwin,AET Australia/Sydney,AGT America/Argentina/Buenos_Aires,ART Africa/Cairo,AST America/Anchorage,
  BET America/Sao_Paulo,BST Asia/Dhaka,CAT Africa/Harare,CNT America/St_Johns,CST America/Chicago,CTT Asia/Shanghai,
  EAT Africa/Addis_Ababa,ECT Europe/Paris,IET America/Indiana/Indianapolis,IST Asia/Kolkata,JST Asia/Tokyo,
  MIT Pacific/Apia,NET Asia/Yerevan,NST Pacific/Auckland,PLT Asia/Karachi,PNT America/Phoenix,PRT America/Puerto_Rico,
  PST America/Los_Angeles,SST Pacific/Guadalcanal,VST Asia/Ho_Chi_Minh,EST -05:00,MST -07:00,HST -10:00,
  Z +0,UT +0,UTC +0,GMT +0`
    .split(",")
    .map((pair) => pair.trim().split(" ") as [string, string]),
);

const OFFSET = /^(?:UTC|GMT|UT)?([+-])(?:(\d\d?)(?::(\d\d?)(?::(\d\d))?)?|(\d\d)(\d\d)(\d\d)?)$/;
const FURTHEST_SECONDS = 18 * 3600;

export const UTC: Zone = () => 0n;

const known = new Map<string, Zone | undefined>();

export function findZone(name: string): Zone | undefined {
  if (!known.has(name)) {
    const id = SHORT_NAMES.get(name) ?? name;
    known.set(name, /^(UTC|GMT|UT)?[+-]/.test(id) ? fixedZone(id) : namedZone(id));
  }
  return known.get(name);
}

export function zoneNamed(name: string): Zone {
  const zone = findZone(name);
  if (zone) return zone;
  throw new SparkError("DateTimeException", `"${name}" is not a time zone. Write one like Europe/Paris or +05:30.`);
}

function fixedZone(id: string): Zone | undefined {
  const [, sign, ...digits] = OFFSET.exec(id) ?? [];
  const [hours = 0, minutes = 0, seconds = 0] = digits.filter(Boolean).map(Number);
  const total = hours * 3600 + minutes * 60 + seconds;
  if (!sign || minutes > 59 || seconds > 59 || total > FURTHEST_SECONDS) return undefined;
  const offset = BigInt(sign === "-" ? -total : total) * SECOND;
  return () => offset;
}

function namedZone(timeZone: string): Zone | undefined {
  const format = formatIn(timeZone);
  if (!format) return undefined;
  // Java minds the case of a name, and JavaScript does not.
  const spelled = format.resolvedOptions().timeZone;
  if (/^[a-z]/.test(timeZone) || (spelled !== timeZone && spelled.toLowerCase() === timeZone.toLowerCase())) return;

  const exact: Zone = (instant) => {
    const seconds = floorDivide(instant, SECOND);
    const text = format.format(Number(seconds) * 1000);
    const [month = 0, day = 0, year = 0, hour = 0, minute = 0, second = 0] = (text.match(/\d+/g) ?? []).map(Number);
    return instantOf(daysOf(text.includes("B") ? 1 - year : year, month, day), hour, minute, second) - seconds * SECOND;
  };
  // Asking is slow, and on most days the answer does not change.
  const atMidnight = new Map<bigint, bigint>();
  const startOf = (day: bigint) => atMidnight.get(day) ?? (atMidnight.set(day, exact(day * DAY)).get(day) as bigint);
  return (instant) => {
    const day = floorDivide(instant, DAY);
    return startOf(day) === startOf(day + 1n) ? startOf(day) : exact(instant);
  };
}

function formatIn(timeZone: string): Intl.DateTimeFormat | undefined {
  const n = "numeric";
  try {
    const parts = { era: "short", year: n, month: n, day: n, hour: n, minute: n, second: n } as const;
    return new Intl.DateTimeFormat("en-US", { timeZone, hourCycle: "h23", ...parts });
  } catch {
    return undefined;
  }
}

export function toLocal(instant: bigint, zone: Zone): bigint {
  return instant + zone(instant);
}

/** A time that the clocks show twice is the earlier instant. One that they skip is read by the offset before the gap. */
export function fromLocal(local: bigint, zone: Zone): bigint {
  const [before, after] = [zone(local - DAY), zone(local + DAY)];
  return local - (zone(local - before) !== before && zone(local - after) === after ? after : before);
}
