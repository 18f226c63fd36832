import { addMonths, DAY } from "./calendar";
import { fromLocal, type Zone } from "./zones";

// Arithmetic in a zone, as Java's ZonedDateTime does it.

export type Span = [months: number, days: number, micros: bigint];

/** The whole days of a length count as days, which a change of the clocks makes longer or shorter. */
export function spanOf(length: Span | number | bigint): Span {
  if (typeof length === "object") return length;
  return typeof length === "number" ? [length, 0, 0n] : [0, Number(length / DAY), length % DAY];
}

/** Changes the time on the clock. Of two instants with the new time, the one with the old offset is taken. */
export function onClock(instant: bigint, zone: Zone, change: (clock: bigint) => bigint): bigint {
  const offset = zone(instant);
  const clock = change(instant + offset);
  return zone(clock - offset) === offset ? clock - offset : fromLocal(clock, zone);
}

export function moved(instant: bigint, [months, days, micros]: Span, zone: Zone): bigint {
  const byMonths = onClock(instant, zone, (clock) => addMonths(clock, months));
  return onClock(byMonths, zone, (clock) => clock + BigInt(days) * DAY) + micros;
}
