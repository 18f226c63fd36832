import type { ReadFile } from "../data-path";
import { readRoot } from "../read-case";
import { YamlDocument } from "../yaml/document";

export interface CaseFile {
  path: string;
  text: string;
  /** Needed only for a table that has a `file`. */
  readFile?: ReadFile;
}

/** A case's new text, and the new text of its data file if the changed table is in one. */
export interface Edited {
  text: string;
  dataFile?: { path: string; text: string };
}

/** The keys that lead to a table. */
export type TablePath = readonly ["inputs", string] | readonly ["entities" | "events" | "expected"];

/** Throws a `UserError` for broken YAML and for a format that is not ours, since neither can be edited safely. */
export function openCase({ path, text }: CaseFile): YamlDocument {
  const document = new YamlDocument(path, text);
  readRoot(document.source, document.root);
  return document;
}
