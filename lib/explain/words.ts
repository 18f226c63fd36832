import type { Span } from "@/lib/engine/time-rules";
import { DAY, type Duration, HOUR, type Instant, MICROSECOND, MINUTE, SECOND } from "@/lib/model/time";
import { printTimestamp } from "@/lib/table/time-text";

const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
const MOST_LISTED = 6;

/** As short as it can be without losing anything: `8 Mar`, `8 Mar 10:05`. It has a year only if `near` has another. */
export function timeInWords(time: Instant, near: Instant): string {
  const partsOf = (instant: Instant): string[] =>
    /^(.+)-(\d\d)-(\d\d)T(.*)Z$/.exec(printTimestamp(instant))?.slice(1) ?? [];
  const [year, month, day, clock = ""] = partsOf(time);
  const parts = [Number(day), MONTHS[Number(month) - 1], year !== partsOf(near)[0] && year];
  return [...parts, clock !== "00:00:00" && clock.replace(/^(..:..):00$/, "$1")].filter(Boolean).join(" ");
}

/** In the notation of intervals. An edge just past a whole second is written as that second, with the other bracket. */
export function spanInWords({ from, to }: Span<Instant | null>, near: Instant): string {
  const isJustPast = (time: Instant): boolean => (time - MICROSECOND) % SECOND === 0n;
  const edge = (time: Instant): string => timeInWords(isJustPast(time) ? time - MICROSECOND : time, near);
  const opening = from === null ? "(the beginning" : `${isJustPast(from) ? "(" : "["}${edge(from)}`;
  return `${opening}, ${to === null ? "the end)" : `${edge(to)}${isJustPast(to) ? "]" : ")"}`}`;
}

const UNITS = { d: DAY, h: HOUR, m: MINUTE, s: SECOND };

/** As in a feature's name, such as `1d12h`. What is less than a second is left out. */
export function durationInWords(duration: Duration): string {
  let rest = duration;
  const parts = Object.entries(UNITS).map(([letter, unit]) => {
    const count = rest / unit;
    rest %= unit;
    return count > 0n ? `${count}${letter}` : "";
  });
  return parts.join("") || "0s";
}

/** A long list keeps its two ends. */
export function listInWords(items: readonly string[], separator: string): string {
  return (items.length > MOST_LISTED ? [...items.slice(0, MOST_LISTED - 2), "…", ...items.slice(-1)] : items).join(
    separator,
  );
}
