import { UserError } from "@/lib/problem/user-error";
import type { Field } from "@/lib/table/data-type";
import type { Answers } from "@/lib/table/files/questions";
import type { PrintedTable } from "@/lib/table/files/text/printed-table";
import { readRoot } from "../read-root";
import { YamlDocument } from "../yaml/document";

export interface CaseFile {
  path: string;
  text: string;
  /** Needed only for a table that has a `file`. */
  readData?: ReadData;
  /** A path that is free for a new data file, without its ending. With none, a table stays in the case however large. */
  sparePath?: string;
}

/** A data file by its path in the project, with what the case says of how to read it. */
export interface DataRequest {
  path: string;
  declared: Field[];
  answers: Answers;
}

export interface DataRows {
  table: PrintedTable;
  /** Why the file cannot be written anew from the table. */
  readOnly: string | null;
}

/** Throws a `UserError`. It is passed in so that a page can read in a worker, and need not load the readers itself. */
export type ReadData = (request: DataRequest) => DataRows;

export class StillReading extends UserError {}

/** A case's new text, and its new data file if the changed table is in one. */
export interface Edited {
  text: string;
  dataFile?: DataFileEdit;
}

export interface DataFileEdit {
  /** As the new text asks for it. */
  request: DataRequest;
  bytes: Uint8Array;
  /** What reading it would give, which spares the reading. */
  rows: DataRows;
}

/** The keys that lead to a table. */
export type TablePath = readonly ["inputs", string] | readonly ["entities" | "events" | "expected"];

export function nameOf(table: TablePath): string {
  return table[1] ?? table[0];
}

/** Throws a `UserError` for broken YAML and for a format that is not ours, since neither can be edited safely. */
export function openCase({ path, text }: CaseFile): YamlDocument {
  const document = new YamlDocument(path, text);
  readRoot(document.source, document.root);
  return document;
}
