import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import type { Files } from "@/lib/files/files";

export function filesOf(texts: Record<string, string>): Files {
  return new Map(Object.entries(texts).map(([path, text]) => [path, new TextEncoder().encode(text)]));
}

export function filesIn(folder: string): Files {
  const paths = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
  return new Map(paths.map((path) => [relative(folder, path), new Uint8Array(readFileSync(path))]));
}

export const CASE = "cases/spend.case.yaml";

export const SPEND = {
  "spend.py": 'from tecton import *\n@batch_feature_view(features=[])\ndef spend(rows):\n    return "SELECT 1"\n',
  "notes.md": "",
  [CASE]: `view: spend
start: 2024-03-01
end: 2024-03-03
inputs:
  rows:
    columns: {user: String, amount: Int64}
    rows:
      - [ana, 1]
      - [bob, 2]
expected:
  columns: {user: String, total: Float64, count: Int64}
  rows:
    - [ana, 1.5, 1]
    - [bob, 2.5, 3]
compare: {ordered: true}
`,
};

/** The files of `SPEND`, with a part of its case replaced. */
export function spendWith(part: string | RegExp, replacement: string, others: Record<string, string> = {}): Files {
  return filesOf({ ...SPEND, [CASE]: SPEND[CASE].replace(part, replacement), ...others });
}
