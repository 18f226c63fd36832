const MINUTE = 60_000;
const DAY = 24 * 60 * MINUTE;
const UNITS = [
  ["year", 365 * DAY],
  ["month", 30 * DAY],
  ["day", DAY],
  ["hour", 60 * MINUTE],
  ["minute", MINUTE],
] as const;

const FORMAT = new Intl.RelativeTimeFormat("en");

/** Milliseconds from now, which are negative for the past, in words. */
export function relativeTime(offset: number): string {
  const distance = Math.abs(offset);
  const [unit, size] = UNITS.find(([, length]) => distance >= length) ?? [];
  return unit ? FORMAT.format(Math.sign(offset) * Math.round(distance / size), unit) : "just now";
}
