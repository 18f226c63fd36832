import type { Api } from "./api/api";
import { parse } from "./syntax/parse";
import type { Module } from "./syntax/tree";

export interface Column {
  name: string;
  type: string;
}

/** A table whose columns are known: an input of a case, or the features of a view. */
export interface KnownTable {
  /** As code would call it. */
  name: string;
  /** The view or function that reads it, if that is known. */
  reader?: string;
  columns: readonly Column[];
}

/** The project as it is now. Language help reads nothing else, and never asks the kernel. */
export interface Project {
  api: Api;
  /** The text of each Python file, by its path. */
  texts: ReadonlyMap<string, string>;
  /** The views and services that were last loaded. */
  views: readonly string[];
  tables(): readonly KnownTable[];
}

/** Help is worked out between keystrokes. A longer file is data, and gets none. */
export const LONGEST_FILE = 300_000;

const parsed = new Map<string, Module>();

export function moduleAt({ texts }: Pick<Project, "texts">, path: string): Module | undefined {
  const text = texts.get(path);
  if (text === undefined) return undefined;
  if (parsed.get(path)?.text !== text) parsed.set(path, parse(path, text));
  return parsed.get(path);
}
