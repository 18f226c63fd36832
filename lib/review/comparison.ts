import type { Case } from "@/lib/case/case";
import { readCase } from "@/lib/case/read-case";
import { Dependencies } from "@/lib/dependencies/dependencies";
import { differingPaths, type Files } from "@/lib/files/files";
import { jsonWithDigits } from "@/lib/table/json-with-digits";
import { type ChangedCase, caseHashes, changedCases } from "./changed-cases";
import { loosening } from "./loosening";
import { type TableChange, tableChanges } from "./table-changes";

export interface CaseComparison extends ChangedCase {
  /** Null where the case is not there, or cannot be read. */
  before: Case | null;
  after: Case | null;
  tables: TableChange[];
  loosened: string[];
  /** The changed files that it depends on, other than itself. */
  files: string[];
  /** Whether the case's own file says something new that its tables do not show. */
  hasNewSettings: boolean;
}

export interface Comparison {
  before: Files;
  after: Files;
  cases: CaseComparison[];
  /** The changed files on which no case depends. */
  otherFiles: string[];
  /** The views and functions that the newer files have a case for. */
  subjects: ReadonlySet<string>;
}

export function compareProjects(before: Files, after: Files): Comparison {
  const [old, current] = [new Dependencies(before), new Dependencies(after)];
  const differing = differingPaths(before, after);
  const cases = changedCases(caseHashes(old), caseHashes(current)).map((change): CaseComparison => {
    const { path, kind } = change;
    const [was, now] = [kind === "new" ? null : read(before, path), kind === "deleted" ? null : read(after, path)];
    const needed = new Set([
      ...(kind === "new" ? [] : old.filesOf(path)),
      ...(kind === "deleted" ? [] : current.filesOf(path)),
    ]);
    const tables = tableChanges(was, now);
    return {
      ...change,
      before: was,
      after: now,
      tables,
      loosened: was && kind === "changed" ? loosening(was, now, tables) : [],
      files: differing.filter((file) => file !== path && needed.has(file)),
      hasNewSettings: !was || !now || settingsOf(was) !== settingsOf(now),
    };
  });
  const covered = new Set(cases.flatMap(({ path, files }) => [path, ...files]));
  const subjects = new Set(current.roles.cases.flatMap((path) => current.subjectOf(path) ?? []));
  return { before, after, cases, otherFiles: differing.filter((path) => !covered.has(path)), subjects };
}

function read(files: Files, path: string): Case | null {
  return readCase(path, files.get(path) ?? "", (file) => files.get(file)).case;
}

function settingsOf({ inputs, entities, events, expected, locations, ...settings }: Case): string {
  return jsonWithDigits(settings);
}
