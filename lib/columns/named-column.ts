import type { UserError } from "@/lib/problem/user-error";

/** As Spark, the engine, pandas and Python's dicts put it. */
const LACKED =
  /Column "(.+?)" cannot be resolved|has no (?:column )?"(.+?)"|'DataFrame' object has no attribute '(\w+)'/;

/** Most of our messages quote the column first, and Python's have it after one of these words. */
const NAMED = /(?:"|(?:attribute|name|KeyError:) ')([\p{L}\p{N}_.]+)["']/u;

/** The column that a failed run says is missing. */
export function columnLackedIn({ message }: UserError): string | undefined {
  return LACKED.exec(message)?.slice(1).find(Boolean);
}

/** The column that a failed run is likely to be about, whether it is missing or not. */
export function columnNamedIn(fault: UserError): string | undefined {
  // That is about a variable. pandas has another error for a name in a query.
  if (fault.message.startsWith("NameError")) return undefined;
  return columnLackedIn(fault) ?? NAMED.exec(fault.message)?.[1];
}
