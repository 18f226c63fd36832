// The proleptic Gregorian calendar. An instant is microseconds since 1970, and a date is days since 1970.

export const SECOND = 1_000_000n;
export const MINUTE = 60n * SECOND;
export const HOUR = 60n * MINUTE;
export const DAY = 24n * HOUR;

export const MICROS_IN = { day: DAY, hour: HOUR, minute: MINUTE, second: SECOND } as const;

const DAYS_IN_400_YEARS = 146_097;
const MILLISECONDS_A_DAY = 86_400_000;

export interface Civil {
  year: number;
  month: number;
  day: number;
}

export function floorDivide(value: bigint, by: bigint): bigint {
  return (value - floorModulo(value, by)) / by;
}

export function floorModulo(value: bigint, by: bigint): bigint {
  return ((value % by) + by) % by;
}

/** The calendar repeats every 400 years, which lets `Date` serve for years outside its own range. */
export function daysOf(year: number, month: number, day: number): number {
  const cycles = Math.floor((year - 2000) / 400);
  return Date.UTC(year - cycles * 400, month - 1, day) / MILLISECONDS_A_DAY + cycles * DAYS_IN_400_YEARS;
}

export function civilOf(days: number): Civil {
  const cycles = Math.floor(days / DAYS_IN_400_YEARS);
  const date = new Date((days - cycles * DAYS_IN_400_YEARS) * MILLISECONDS_A_DAY);
  return { year: date.getUTCFullYear() + cycles * 400, month: date.getUTCMonth() + 1, day: date.getUTCDate() };
}

export function daysInMonth(year: number, month: number): number {
  return daysOf(year, month + 1, 1) - daysOf(year, month, 1);
}

/** The date, if the calendar has it. */
export function existingDate(year: number, month: number, day: number): number | undefined {
  const exists = month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month);
  return exists ? daysOf(year, month, day) : undefined;
}

export function dateOf(instant: bigint): number {
  return Number(floorDivide(instant, DAY));
}

export function clockOf(instant: bigint): { hour: number; minute: number; second: number; micros: number } {
  const time = Number(floorModulo(instant, DAY));
  const seconds = Math.floor(time / 1e6);
  return {
    hour: Math.floor(seconds / 3600),
    minute: Math.floor(seconds / 60) % 60,
    second: seconds % 60,
    micros: time % 1e6,
  };
}

export function instantOf(days: number, hour: number, minute: number, second: number, micros = 0): bigint {
  return BigInt(days) * DAY + BigInt(((hour * 60 + minute) * 60 + second) * 1e6 + micros);
}

/** Monday is 0. */
export function weekdayOf(days: number): number {
  return (((days + 3) % 7) + 7) % 7;
}

/** A day that the month lacks becomes its last. */
export function addMonths(instant: bigint, months: number): bigint {
  const { year, month, day } = civilOf(dateOf(instant));
  const days = daysOf(year, month + months, Math.min(day, daysInMonth(year, month + months)));
  return BigInt(days) * DAY + floorModulo(instant, DAY);
}

export function pad(count: number | bigint, width = 2): string {
  return String(count).padStart(width, "0");
}
