import { fromLocal, toLocal, type Zone, zoneNamed } from "./zones";

/** The settings of a session that change results. As in Spark, an expression keeps those of its analysis. */
export interface Settings {
  /** spark.sql.session.timeZone */
  zone: string;
  /** spark.sql.legacy.timeParserPolicy is CORRECTED, so text that only Spark 2 could parse is NULL. */
  isParserCorrected: boolean;
}

const DEFAULTS: Settings = { zone: "UTC", isParserCorrected: false };

let current = DEFAULTS;

export function settings(): Settings {
  return current;
}

export function withSettings<Result>(given: Settings, run: () => Result): Result {
  const before = current;
  current = given;
  try {
    return run();
  } finally {
    current = before;
  }
}

/** What tells the settings from any others. For the defaults it is empty. */
export function settingsText(): string {
  return `${current.zone === DEFAULTS.zone ? "" : ` in ${current.zone}`}${current.isParserCorrected ? " corrected" : ""}`;
}

/** Then an instant and its clock time are one number, and DuckDB's own functions are right for both. */
export function isUtc(): boolean {
  return /^(UTC|Etc\/UTC|GMT|Z|\+00:00)$/.test(current.zone);
}

export function sessionZone(): Zone {
  return zoneNamed(current.zone);
}

/** What the session's clocks show at an instant. */
export function clockTime(instant: bigint): bigint {
  return toLocal(instant, sessionZone());
}

/** When the session's clocks show a time. */
export function instantAt(clock: bigint): bigint {
  return fromLocal(clock, sessionZone());
}
