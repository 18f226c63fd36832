import type { Case } from "@/lib/case/case";
import { type Anatomy, anatomyOf, NO_ANATOMY } from "@/lib/leaks/anatomy";
import { runChecks, steadied } from "@/lib/leaks/check-case";
import { Inquiry } from "@/lib/leaks/inquiry";
import type { Check, LeakReport } from "@/lib/leaks/report";
import { SECOND } from "@/lib/model/time";
import { UserError } from "@/lib/problem/user-error";
import type { Table } from "@/lib/table/table";
import { problemOf } from "./judge";
import { type CaseRunner, unlessFaulty } from "./runner";

/** Reruns a case in all the ways that must not change its output. What it expects plays no part. */
export function checkLeaks(runner: CaseRunner, path: string, skipped: readonly Check[]): LeakReport {
  const { case: given, problems } = runner.read(path);
  const nothing: LeakReport = { path, subject: given?.subject ?? null, findings: [], gaps: [], problems: [] };
  if (!given) return { ...nothing, problems };
  if (given.error !== null) return { ...nothing, gaps: ["The case expects an error, so it has no output to check."] };

  const spec = steadied(given, BigInt(Math.floor(Date.now() / 1000)) * SECOND);
  const isDirect = spec.events === null && spec.range === null;
  let anatomy: Anatomy = NO_ANATOMY;
  // The user's function may retrieve features itself, but the case's own run ends last.
  const first = unlessFaulty(() =>
    runner.run(spec, (ended, tables) => {
      if (ended.result && !isDirect) anatomy = anatomyOf(ended, tables);
    }),
  );
  if (first instanceof UserError) return { ...nothing, problems: [problemOf(spec, first)] };

  const keys = spec.events?.table.columns.map(({ name }) => name) ?? (isDirect ? [] : first.keys);
  const inquiry = new Inquiry(spec, cared(spec, first.output), keys, anatomy, (variant) =>
    unlessFaulty(() => cared(spec, runner.run(variant).output)),
  );
  runChecks(inquiry, skipped);
  return { ...nothing, findings: inquiry.findings, gaps: [...inquiry.gaps] };
}

/** A plain function may stamp its rows with the time of loading, in a column that its case leaves out. */
function cared({ method, compare, expected }: Case, output: Table): Table {
  if (method !== "function" || compare.columns === "all" || !expected) return output;
  const listed = new Set(expected.table.columns.map(({ name }) => name));
  return { ...output, columns: output.columns.filter(({ name }) => listed.has(name)) };
}
