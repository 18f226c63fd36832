import { CASE_SUFFIX, isCasePath } from "@/lib/case/case";
import type { CaseFile } from "@/lib/case/edit/case-file";
import { readSheets } from "@/lib/case/edit/sheet";
import type { Files } from "@/lib/files/files";
import { textOf } from "./file-text";

export function casePaths(files: Files): string[] {
  return [...files.keys()].filter(isCasePath).sort();
}

export function caseName(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1, -CASE_SUFFIX.length);
}

/** Undefined for a file that is not UTF-8 text, which can run but cannot be edited. */
export function caseFileAt(files: Files, path: string): CaseFile | undefined {
  const bytes = files.get(path);
  const text = bytes && textOf(bytes);
  return typeof text === "string" ? { path, text, readFile: (other) => files.get(other) } : undefined;
}

/** The view or function that a case tests. Its line is looked for first, since that works in broken YAML too. */
export function subjectOf(files: Files, path: string): string | null {
  const file = caseFileAt(files, path);
  if (!file) return null;
  const plain = /^(?:view|function): +([\w.-]+)\s*(?:#|$)/m.exec(file.text)?.[1];
  if (plain !== undefined) return plain;
  const settings = readSheets(file).case?.settings;
  return settings?.view ?? settings?.function ?? null;
}
