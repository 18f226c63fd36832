import type { Problem } from "@/lib/problem/problem";
import { attempt, UserError } from "@/lib/problem/user-error";
import type { DataType } from "@/lib/table/data-type";
import { Ambiguity, type Question } from "@/lib/table/files/questions";
import { parseType } from "@/lib/table/parse-type";
import { fromLiteral } from "@/lib/table/value-text";
import { METHODS, type Method } from "../case";
import { defaultMethod } from "../read-case";
import { wrongLength } from "../read-table";
import type { YamlDocument } from "../yaml/document";
import { isNull } from "../yaml/node";
import { type CaseFile, openCase, type TablePath } from "./case-file";
import { type DraftColumn, type DraftRow, NULL_CELL, textOf } from "./draft";
import { SETTINGS, type Setting } from "./edit-case";
import { WrittenRow } from "./inline-table";
import { openTable } from "./stored-table";

/** A case for grids and forms. Unlike `Case`, it holds text, so it can show a fault where the user can mend it. */
export interface CaseSheets {
  settings: Partial<Record<Setting, string>>;
  /** As written or by default. Null if what is written is no method. */
  method: Method | null;
  /** The inputs, then the entities, the events and the expected table, where the case has them. */
  sheets: Sheet[];
}

export interface Sheet {
  table: TablePath;
  /** The line of the key that names the table. */
  line: number;
  /** The data file that holds the rows, if the case does not. Its rows cannot have notes. */
  file: string | null;
  /** Why the table cannot be shown. It then has no columns or rows, and is to be mended as text. */
  problem: string | null;
  /** If the problem is that the file can be read in several ways. `answerQuestion` then mends it. */
  question: Question | null;
  /** Why an edit would be refused, as for a Parquet file. */
  readOnly: string | null;
  columns: SheetColumn[];
  rows: SheetRow[];
}

export interface SheetColumn {
  name: string;
  typeText: string;
  /** Null if `typeText` names no type, and `problem` then says why. */
  type: DataType | null;
  problem: string | null;
}

export interface SheetRow {
  /** One for each column. The text is null for NULL. */
  cells: { text: string | null; problem: string | null }[];
  note: string | null;
  /** In the file that holds the rows. */
  line: number | null;
  problem: string | null;
}

type RowContent = Omit<SheetRow, "line">;

/** The rows of the large tables that were read last, by their text, so that an edit costs only the rows it changed. */
const remembered = new Map<string, Map<string, RowContent>>();
const FEWEST_REMEMBERED = 1000;
const MOST_REMEMBERED = 4;

/** Gives a problem only where nothing can be shown: for broken YAML, or a format that is not ours. */
export function readSheets(file: CaseFile): { case: CaseSheets; problem: null } | { case: null; problem: Problem } {
  const document = attempt(() => openCase(file));
  if (document instanceof UserError) return { case: null, problem: document.toProblem({ file: file.path }) };

  const given = (path: readonly string[]) => {
    const node = document.entry(path)?.value;
    return node && !isNull(node) ? node : undefined;
  };
  const settings: CaseSheets["settings"] = {};
  for (const key of SETTINGS) {
    const node = given(key.split("."));
    if (node?.kind === "scalar") settings[key] = node.text;
  }
  const method = settings.method ?? defaultMethod({ function: settings.function, events: given(["events"]) });
  const inputs = given(["inputs"]);
  const tables: TablePath[] = [
    ...(inputs?.kind === "pairs" ? inputs.entries.map(({ key }) => ["inputs", key.text] as const) : []),
    ...([["entities"], ["events"], ["expected"]] as const).filter(given),
  ];
  const sheets = tables.map((table) => readSheet(document, table, file));
  return { case: { settings, method: METHODS.find((known) => known === method) ?? null, sheets }, problem: null };
}

function readSheet(document: YamlDocument, table: TablePath, caseFile: CaseFile): Sheet {
  const line = document.source.lineAt(document.entry(table)?.key.start ?? 0);
  const stored = attempt(() => openTable(document, table, caseFile));
  if (stored instanceof UserError) {
    const question = stored instanceof Ambiguity ? stored.question : null;
    return { table, line, file: null, problem: stored.message, question, readOnly: null, columns: [], rows: [] };
  }
  const { draft, file, readOnly } = stored;
  const columns = draft.columns.map(sheetColumn);
  const rows = sheetRows(table, draft.rows, columns);
  return { table, line, file, problem: null, question: null, readOnly, columns, rows };
}

function sheetColumn({ name, type: typeText }: DraftColumn): SheetColumn {
  const type = attempt(() => parseType(typeText));
  return { name, typeText, type: type instanceof UserError ? null : type, problem: messageOf(type) };
}

function sheetRows(table: TablePath, rows: readonly DraftRow[], columns: readonly SheetColumn[]): SheetRow[] {
  if (rows.length < FEWEST_REMEMBERED) return rows.map((row) => ({ ...sheetRow(row, columns), line: row.line }));
  const key = JSON.stringify([table, columns]);
  const before = remembered.get(key);
  const now = new Map<string, RowContent>();
  remembered.delete(key);
  remembered.set(key, now);
  for (const old of [...remembered.keys()].slice(0, -MOST_REMEMBERED)) remembered.delete(old);
  return rows.map((row) => {
    const text = row instanceof WrittenRow ? row.text : undefined;
    const content = (text && before?.get(text)) || sheetRow(row, columns);
    if (text) now.set(text, content);
    return { cells: content.cells, note: content.note, problem: content.problem, line: row.line };
  });
}

function sheetRow(row: DraftRow, columns: readonly SheetColumn[]): RowContent {
  const cells = columns.map(({ type }, at) => {
    const cell = row.cells[at] ?? NULL_CELL;
    return { text: textOf(cell), problem: type && messageOf(attempt(() => fromLiteral(cell.literal, type))) };
  });
  const problem = row.cells.length === columns.length ? null : wrongLength(row.cells.length, columns);
  return { cells, note: row.comment?.slice(1).trim() || null, problem };
}

function messageOf(result: unknown): string | null {
  return result instanceof UserError ? result.message : null;
}
