import { LIMITS, UNSAVED_LIMITS } from "@/lib/files/limits";
import type { Problem } from "@/lib/problem/problem";
import { readDataCells } from "@/lib/table/files/data-file";
import { ENDINGS } from "@/lib/table/files/formats";
import type { QuestionKey } from "@/lib/table/files/questions";
import type { ReadOptions } from "@/lib/table/files/records";
import { type CaseFile, type Edited, openCase, type TablePath } from "./case-file";
import { cellsAt, readDataRows } from "./data-rows";
import { answerQuestion } from "./edit-case";
import { nameFile } from "./file-table";
import { replaceTable } from "./whole-table";

export interface Imported extends Edited {
  rowCount: number;
  /** What was left out or assumed. */
  notes: Problem[];
}

/** Makes a file's table one of the case's. A cell that its type cannot read is kept, for the user to mend. */
export function importTable(
  file: CaseFile,
  table: TablePath,
  name: string,
  content: Uint8Array | string,
  options: ReadOptions,
  mostBytes = (content.length <= LIMITS.fileBytes ? LIMITS : UNSAVED_LIMITS).fileBytes,
): Imported {
  const found = readDataCells(name, content, options);
  const { rowCount, notes } = found;
  const fields = found.columns.map(({ name, type }) => ({ name, type }));
  const rows = Array.from({ length: rowCount }, (_, row) => cellsAt(found, row));
  const edited = replaceTable(file, table, fields, rows);
  if ((edited.dataFile?.bytes.length ?? 0) <= mostBytes) return { ...edited, rowCount, notes };

  // As CSV it would pass a limit that the file is within, so the file joins the project as it came.
  const { answers = {} } = options;
  const request = { path: `${file.sparePath}${ENDINGS[found.format]}`, declared: fields, answers };
  const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
  const document = openCase({ ...file, text: edited.text });
  nameFile(document, table, request.path);
  const text = Object.entries(answers).reduce(
    (text, [key, answer]) => answerQuestion({ ...file, text }, table, key as QuestionKey, answer),
    document.text,
  );
  return { text, dataFile: { request, bytes, rows: readDataRows(request, bytes) }, rowCount, notes };
}
