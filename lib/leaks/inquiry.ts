import type { Case } from "@/lib/case/case";
import { UserError } from "@/lib/problem/user-error";
import type { Table } from "@/lib/table/table";
import type { Anatomy } from "./anatomy";
import { type Change, changesBetween } from "./changes";
import type { Check, Finding } from "./report";
import { pickRows, tableOf } from "./rows";

/** A case's output, or the fault that kept it from running. */
export type Rerun = (spec: Case) => Table | UserError;

type Evidence = Pick<Finding, "remedy"> & {
  /** What was done to the case, such as `when the clock is a year later`. */
  cause: string;
  /** Whatever must be said before the change. */
  setting?: string;
  row?: Finding["row"];
};

/** The checks of one case: what they work from, and what they have found. */
export class Inquiry {
  readonly findings: Finding[] = [];
  readonly gaps = new Set<string>();

  constructor(
    /** Its clock is frozen, so that only what a check varies can change the output. */
    readonly spec: Case,
    readonly output: Table,
    private readonly keys: readonly string[],
    readonly anatomy: Anatomy,
    readonly rerun: Rerun,
  ) {}

  /** A realtime view that is given its inputs, in which row n of each belongs to one request. */
  get isDirect(): boolean {
    return this.spec.method === "transformation" && this.spec.range === null;
  }

  /** How a variant's output differs from the case's own, or from just one row of that. */
  changesIn(variant: Case, row?: number): Change[] | UserError {
    const after = this.rerun(variant);
    if (after instanceof UserError) return after;
    return changesBetween(row === undefined ? this.output : pickRows(this.output, [row]), after, this.keys, row);
  }

  /** Leaves out the features that have failed this check already. */
  news(check: Check, changes: readonly Change[]): Change[] {
    const known = this.findings.filter((finding) => finding.check === check);
    return changes.filter(({ feature }) =>
      feature === null ? known.length === 0 : !known.some(({ features }) => features.includes(feature)),
    );
  }

  /** Records one finding for all the changes that are new. */
  flag(check: Check, changes: readonly Change[], { cause, setting = "", remedy, row = null }: Evidence): void {
    const fresh = this.news(check, changes);
    const first = fresh.find(({ feature }) => feature !== null) ?? fresh[0];
    if (!first) return;
    const rows = row && tableOf(this.spec, row.input).rows;
    this.findings.push({
      check,
      features: fresh.flatMap(({ feature }) => feature ?? []),
      evidence: `${setting}${first.words} ${cause}.`,
      remedy,
      location: rows ? { file: rows.file, line: rows.lines[row.index] } : this.spec.locations.view,
      row,
    });
  }

  /** A variant that cannot run proves nothing either way. `how` says what was done to the case. */
  failed(how: string, fault: UserError): void {
    this.gaps.add(`Not checked ${how}, since the case then fails: ${fault.message}`);
  }
}
