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

interface Reading {
  /** The data files that it took in, as they then were. */
  data: Map<string, Uint8Array | undefined>;
  result: ReturnType<typeof readSheets>;
  path: string;
}

const readings = new WeakMap<Uint8Array, Reading>();

/** The same object until the case or its data changes, so that typing in another file does not read it again. */
export function sheetsAt(files: Files, path: string): Reading["result"] | undefined {
  const [bytes, file] = [files.get(path), caseFileAt(files, path)];
  if (!bytes || !file) return undefined;
  const last = readings.get(bytes);
  if (last?.path === path && [...last.data].every(([other, content]) => files.get(other) === content))
    return last.result;

  const data: Reading["data"] = new Map();
  const result = readSheets({ ...file, readFile: (other) => data.set(other, files.get(other)).get(other) });
  readings.set(bytes, { data, result, path });
  return result;
}

/** The view or function that a case tests. Its line is looked for first, since that works in broken YAML too. */
export function subjectOf(files: Files, path: string): string | null {
  const file = caseFileAt(files, path);
  if (!file) return null;
  const plain = /^(?:view|function): +([\w.-]+)\s*(?:#|$)/m.exec(file.text)?.[1];
  if (plain !== undefined) return plain;
  const settings = sheetsAt(files, path)?.case?.settings;
  return settings?.view ?? settings?.function ?? null;
}
