import { CASE_SUFFIX, isCasePath } from "@/lib/case/case";
import { missingFile } from "@/lib/case/data-path";
import type { CaseFile, DataRequest, DataRows } from "@/lib/case/edit/case-file";
import { readSheets } from "@/lib/case/edit/sheet";
import type { Files } from "@/lib/files/files";
import { UserError } from "@/lib/problem/user-error";
import { dataRowsIn } from "./data-rows";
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
  return typeof text === "string" ? { path, text, readData: (request) => rowsOrThrow(files, request) } : undefined;
}

function rowsOrThrow(files: Files, request: DataRequest): DataRows {
  const rows = dataRowsIn(files, request) ?? missingFile(request.path);
  if (rows instanceof UserError) throw rows;
  return rows;
}

interface Reading {
  /** The data files that it took in, as they then were. */
  data: Map<DataRequest, DataRows | UserError | undefined>;
  result: ReturnType<typeof readSheets>;
  path: string;
}

const readings = new WeakMap<Uint8Array, Reading>();

/** The same object until the case or its data changes, so that typing in another file does not read it again. */
export function sheetsAt(files: Files, path: string): Reading["result"] | undefined {
  const [bytes, file] = [files.get(path), caseFileAt(files, path)];
  if (!bytes || !file) return undefined;
  const last = readings.get(bytes);
  if (last?.path === path && [...last.data].every(([request, rows]) => dataRowsIn(files, request) === rows))
    return last.result;

  const data: Reading["data"] = new Map();
  const readData = (request: DataRequest) => {
    data.set(request, dataRowsIn(files, request));
    return rowsOrThrow(files, request);
  };
  const result = readSheets({ ...file, readData });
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
