/** As Spark, the engine, pandas and Python's dicts put it. */
const LACKED =
  /Column "(.+?)" cannot be resolved|has no (?:column )?"(.+?)"|'DataFrame' object has no attribute '(\w+)'/;

/** The column that a failed run's message says is missing. */
export function columnLackedIn(message: string): string | undefined {
  return LACKED.exec(message)?.slice(1).find(Boolean);
}
