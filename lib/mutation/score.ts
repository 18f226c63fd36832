import type { ViewReport } from "./mutate";

export interface Score {
  total: number;
  tried: number;
  killed: number;
  /** Rounded down, so that 100 means all. `null` until every mutant has been tried, and if there is none. */
  percent: number | null;
}

export function scoreOf(reports: readonly ViewReport[]): Score {
  const total = reports.reduce((sum, { mutants }) => sum + mutants.length, 0);
  const outcomes = reports.flatMap((report) => report.outcomes);
  const killed = outcomes.filter(({ killedBy }) => killedBy !== null).length;
  const percent = total > 0 && outcomes.length === total ? Math.floor((100 * killed) / total) : null;
  return { total, tried: outcomes.length, killed, percent };
}

export function scoreInWords({ total, tried, killed, percent }: Score): string {
  if (total === 0) return "no mistakes to make";
  return percent === null ? `${tried} of ${total} tried` : `${percent}%, ${killed} of ${total} caught`;
}
