import { format, inspect } from "node:util";
import { LOG_LEVELS, type LogLevel, settings } from "./settings";

/** Writes one line of JSON to the standard error. Give it no secret, and none of a project's contents. */
export function log(level: LogLevel, message: string, fields: Record<string, unknown> = {}): void {
  if (LOG_LEVELS.indexOf(level) < LOG_LEVELS.indexOf(settings().logLevel)) return;
  const entry = { time: new Date().toISOString(), level, message, ...fields };
  process.stderr.write(`${JSON.stringify(entry, (_, value) => (value instanceof Error ? inspect(value) : value))}\n`);
}

/** Next reports a page's failure on the console, over many lines, and has no setting for another way. */
export function logConsole(): void {
  for (const level of ["warn", "error"] as const) {
    console[level] = (...words) => log(level, "console", { text: format(...words) });
  }
}

/** `start` is by `performance.now()`. */
export function logRequest(fields: Record<string, unknown>, status: number, start: number): void {
  const level = status >= 500 ? "error" : status >= 400 ? "warn" : "info";
  log(level, "request", { ...fields, status, ms: Math.round(performance.now() - start) });
}
