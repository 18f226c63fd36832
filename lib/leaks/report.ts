import { z } from "zod";
import { locationSchema, problemSchema } from "@/lib/problem/problem";
import { counted } from "@/lib/table/text";

/** In the order in which they run, each with what it says of a feature that fails it. */
const CHECKS = {
  chance: "differs from run to run",
  future: "sees the future",
  periods: "differs between a backfill and scheduled jobs",
  requests: "depends on other requests",
  order: "depends on the order of rows",
  clock: "depends on the clock",
} as const;
export type Check = keyof typeof CHECKS;
export const CHECK_NAMES = Object.keys(CHECKS) as [Check, ...Check[]];

const findingSchema = z.object({
  check: z.enum(CHECK_NAMES),
  /** The evidence is about the first. Empty if whole rows came or went. */
  features: z.array(z.string()),
  /** What was done to the case, and how a value changed. */
  evidence: z.string(),
  remedy: z.string(),
  /** The row to blame, or else the case. */
  location: locationSchema,
  /** That row's place in the case's tables. `input` is null for the events. */
  row: z.object({ input: z.string().nullable(), index: z.int().min(0) }).nullable(),
});
export type Finding = z.infer<typeof findingSchema>;

export const leakReportSchema = z.object({
  path: z.string(),
  /** The view or function that the case names. Null if it cannot be read. */
  subject: z.string().nullable(),
  findings: z.array(findingSchema),
  /** What could not be checked, and why. */
  gaps: z.array(z.string()),
  /** Why the case could not run at all. */
  problems: z.array(problemSchema),
});
export type LeakReport = z.infer<typeof leakReportSchema>;

export function headline({ check, features: [first = "The result", ...others] }: Finding): string {
  return `${first} ${CHECKS[check]}${others.length > 0 ? `, as ${others.length > 1 ? "do" : "does"} ${others.join(", ")}` : ""}`;
}

export function isSuspect({ findings, problems }: LeakReport): boolean {
  return findings.length + problems.length > 0;
}

export function summariseLeaks(reports: readonly LeakReport[]): string {
  const found = reports.flatMap(({ findings }) => findings).length;
  const broken = reports.filter(({ problems }) => problems.length > 0).length;
  const summary = `${counted(found, "finding")} in ${counted(reports.length, "case")}`;
  return broken > 0 ? `${summary}, of which ${broken} could not run` : summary;
}
