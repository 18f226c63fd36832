import { formatProblem } from "@/lib/problem/problem";
import type { Case } from "./case";
import type { ReadFile } from "./data-path";
import type { CaseFile, Edited } from "./edit/case-file";
import { dataReader } from "./edit/data-rows";
import type { Sheet, SheetRow } from "./edit/sheet";
import { readCase } from "./read-case";

export const PATH = "cases/a.case.yaml";

export function caseFile(
  text: string,
  files: Record<string, string | Uint8Array> = {},
): CaseFile & { readFile: ReadFile } {
  const readFile = (path: string) => {
    const content = files[path];
    return typeof content === "string" ? new TextEncoder().encode(content) : content;
  };
  return { path: PATH, text, readFile, readData: dataReader(readFile) };
}

export function sheetRows(sheet: Sheet | undefined): (SheetRow | undefined)[] {
  return Array.from({ length: sheet?.rowCount ?? 0 }, (_, index) => sheet?.rowAt(index));
}

/** The case and its data file after an edit, as `caseFile` takes them. */
export function filesAfter({ text, dataFile }: Edited): [string, Record<string, string>] {
  return [text, dataFile ? { [dataFile.request.path]: Buffer.from(dataFile.bytes).toString() } : {}];
}

/** Throws if the case has a problem. */
export function caseOf(...given: Parameters<typeof caseFile>): Case {
  const { path, text, readFile } = caseFile(...given);
  const result = readCase(path, text, readFile);
  if (result.case && result.problems.length === 0) return result.case;
  throw new Error(`${result.problems.map(formatProblem).join("\n")}\n${text}`);
}

export function problemsOf(...given: Parameters<typeof caseFile>): string[] {
  const { path, text, readFile } = caseFile(...given);
  return readCase(path, text, readFile).problems.map(formatProblem);
}

/** The example of the manual, with a comment in each place where one may stand. */
export const SAMPLE = `# About this case
format: 1
view: user_spend
method: events                # events | transformation
inputs:                       # by parameter
  transactions:
    columns: {user_id: String, amount: Float64, timestamp: Timestamp}
    rows:  # two purchases
      - [u1, 1,  2024-03-01T23:59:59.999999Z]  # counted

      # The next day
      - [u1, 10, 2024-03-02T00:00:00Z]         # not counted
      # - [u1, 100, 2024-03-03T00:00:00Z]
events:
  columns: {user_id: String, timestamp: Timestamp}
  rows:
    - [ 'u1',   2024-03-02T00:00:00Z ]
expected:
  columns: {user_id: String, total: Float64}
  rows:
    - [u1, 1.0]  # one purchase
    - [u2, 0.3]  # 0.1 + 0.2
    - [u3, 7]    # gone soon
`;
