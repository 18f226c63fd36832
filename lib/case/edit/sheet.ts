import type { Problem } from "@/lib/problem/problem";
import { attempt, UserError } from "@/lib/problem/user-error";
import type { DataType } from "@/lib/table/data-type";
import { Ambiguity, type Question } from "@/lib/table/files/questions";
import { parseType } from "@/lib/table/parse-type";
import { fromLiteral } from "@/lib/table/value-text";
import { METHODS, type Method } from "../case";
import { defaultMethod } from "../read-root";
import { wrongLength } from "../table-keys";
import type { YamlDocument } from "../yaml/document";
import { isNull } from "../yaml/node";
import { type CaseFile, type DataRows, openCase, StillReading, type TablePath } from "./case-file";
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
  data: DataRows | null;
  /** Why the table cannot be shown. It then has no columns or rows, and is to be mended as text. */
  problem: string | null;
  /** Whether the problem is only that the file has not been read yet. */
  isLoading: boolean;
  /** If the problem is that the file can be read in several ways. `answerQuestion` then mends it. */
  question: Question | null;
  columns: SheetColumn[];
  rowCount: number;
  /** A data file's row is read when it is asked for. */
  rowAt(index: number): SheetRow | undefined;
  /** The first row that has a problem, or a cell with one. */
  firstFault: number | null;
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
  problem: string | null;
}

/** The rows of the large tables that were read last, by their text, so that an edit costs only the rows it changed. */
const remembered = new Map<string, Map<string, SheetRow>>();
const FEWEST_REMEMBERED = 1000;
const MOST_REMEMBERED = 4;
/** Enough for several screens. */
const MOST_RECENT_ROWS = 1000;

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
    const why = { problem: stored.message, isLoading: stored instanceof StillReading, question };
    return { table, line, file: null, data: null, columns: [], ...why, ...listed([]) };
  }
  const { draft, file, data } = stored;
  const columns = draft.columns.map(sheetColumn);
  const [firstFault = null] = data?.table.faultyRows ?? [];
  const rows = data
    ? { rowCount: draft.rows.length, rowAt: lazyRows(draft.rows, columns), firstFault }
    : listed(sheetRows(table, draft.rows, columns));
  return { table, line, file, problem: null, isLoading: false, question: null, data, columns, ...rows };
}

export function problemOf({ problem, cells }: SheetRow): string | null {
  return problem ?? cells.find((cell) => cell.problem !== null)?.problem ?? null;
}

function listed(rows: readonly SheetRow[]): Pick<Sheet, "rowCount" | "rowAt" | "firstFault"> {
  const faulty = rows.findIndex((row) => problemOf(row) !== null);
  return { rowCount: rows.length, rowAt: (index) => rows[index], firstFault: faulty < 0 ? null : faulty };
}

function lazyRows(rows: readonly DraftRow[], columns: readonly SheetColumn[]): Sheet["rowAt"] {
  const recent = new Map<number, SheetRow>();
  return (index) => {
    const row = rows[index];
    if (recent.size > MOST_RECENT_ROWS) recent.clear();
    if (row && !recent.has(index)) recent.set(index, sheetRow(row, columns));
    return recent.get(index);
  };
}

function sheetColumn({ name, type: typeText }: DraftColumn): SheetColumn {
  const type = attempt(() => parseType(typeText));
  return { name, typeText, type: type instanceof UserError ? null : type, problem: messageOf(type) };
}

function sheetRows(table: TablePath, rows: readonly DraftRow[], columns: readonly SheetColumn[]): SheetRow[] {
  if (rows.length < FEWEST_REMEMBERED) return rows.map((row) => sheetRow(row, columns));
  const key = JSON.stringify([table, columns]);
  const before = remembered.get(key);
  const now = new Map<string, SheetRow>();
  remembered.delete(key);
  remembered.set(key, now);
  for (const old of [...remembered.keys()].slice(0, -MOST_REMEMBERED)) remembered.delete(old);
  return rows.map((row) => {
    const text = row instanceof WrittenRow ? row.text : undefined;
    const content = (text && before?.get(text)) || sheetRow(row, columns);
    if (text) now.set(text, content);
    return content;
  });
}

function sheetRow({ cells: written, comment }: DraftRow, columns: readonly SheetColumn[]): SheetRow {
  const cells = columns.map(({ type }, at) => {
    const cell = written[at] ?? NULL_CELL;
    return { text: textOf(cell), problem: type && messageOf(attempt(() => fromLiteral(cell.literal, type))) };
  });
  const problem = written.length === columns.length ? null : wrongLength(written.length, columns);
  return { cells, note: comment?.slice(1).trim() || null, problem };
}

function messageOf(result: unknown): string | null {
  return result instanceof UserError ? result.message : null;
}
