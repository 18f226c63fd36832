import { attempt, UserError } from "@/lib/problem/user-error";
import { compareTables } from "@/lib/table/compare";
import { printType, sameType } from "@/lib/table/data-type";
import type { Column, Table, Value } from "@/lib/table/table";
import { mention } from "@/lib/table/text";
import { fromLiteral, toLiteral } from "@/lib/table/value-text";
import { dataPath } from "../data-path";
import { readCompare } from "../read-settings";
import { NO_REMARKS } from "../yaml/comments";
import type { YamlDocument } from "../yaml/document";
import { entryOf, type Node } from "../yaml/node";
import { type CaseFile, type Edited, openCase, StillReading } from "./case-file";
import { copyRow, type Draft, type DraftRow, EMPTY_DRAFT, typeOf, without } from "./draft";
import { inlineTable, openTable, type StoredTable } from "./stored-table";

const EXPECTED = ["expected"] as const;

/**
 * Makes the output the expected table, with the smallest change that does so: rows and columns keep their order, rows
 * their notes, and cells that passed their text. `keys` tells a changed row from a new one, as in `compareTables`.
 */
export function acceptOutput(file: CaseFile, output: Table, keys: readonly string[] = []): Edited {
  const document = openCase(file);
  const options = readCompare(document.source, document.entry(["compare"]));
  document.remove(["error"]);
  const stored = openExpected(document, file);
  // Each row's cells are read once, since they are told apart by identity.
  const draft = { ...stored.draft, rows: stored.draft.rows.map((row) => copyRow(row, {})) };
  const columns = chooseColumns(draft, output, options.columns === "listed");

  const old = readableCells(draft);
  const diff = compareTables(old.table, { ...output, columns }, { ...options, ordered: false, keys });
  const { kept, orphans } = without(draft.rows, (at) => diff.rows[at]?.kind === "missing", copyRow);
  const oldPlaces = columns.map(({ name, type }) => {
    const hasType = old.table.columns.some((column) => column.name === name && sameType(column.type, type));
    return hasType ? draft.columns.findIndex((column) => column.name === name) : -1;
  });
  const rows = diff.rows
    .filter((row) => row.kind !== "missing")
    .map((row, at) => {
      const before: DraftRow = kept[at] ?? { ...NO_REMARKS, cells: [] };
      const cells = columns.map(({ name, type, values }, column) => {
        const cell = before.cells[oldPlaces[column] as number];
        const passed = cell && !old.unreadable.has(cell) && !(row.kind === "changed" && row.columns.includes(name));
        return passed ? cell : { literal: toLiteral(values[row.actual] ?? null, type) };
      });
      return { ...copyRow(before, { cells }), place: options.ordered ? row.actual : at };
    });

  return stored.write({
    columns: columns.map(({ name, type }) => ({
      ...(draft.columns.find((column) => column.name === name) ?? NO_REMARKS),
      name,
      type: printType(type),
    })),
    rows: rows.sort((a, b) => a.place - b.place),
    below: orphans,
  });
}

/** The table moves into the case if its file cannot be rewritten, or is the data of another table too. */
function openExpected(document: YamlDocument, file: CaseFile): StoredTable {
  const stored = attempt(() => openTable(document, EXPECTED, file));
  if (stored instanceof StillReading) throw stored;
  const isOwn = !(stored instanceof UserError) && !(stored.file && countUses(document, stored.file) > 1);
  if (isOwn && !stored.data?.readOnly) return stored;
  if (document.entry(EXPECTED)) document.set(EXPECTED, { inline: "" });
  const moved = inlineTable(document, EXPECTED, EMPTY_DRAFT, file);
  return stored instanceof UserError ? moved : { ...moved, draft: stored.draft };
}

function countUses(document: YamlDocument, path: string): number {
  const valuesOf = (node?: Node) => (node?.kind === "pairs" ? node.entries.map(({ value }) => value) : []);
  return [...valuesOf(document.root), ...valuesOf(document.entry(["inputs"])?.value)]
    .map((table) => entryOf(table, "file")?.value)
    .filter((file) => file?.kind === "scalar" && attempt(() => dataPath(document.source.file, file.text)) === path)
    .length;
}

function chooseColumns(draft: Draft, output: Table, listedOnly: boolean): Column[] {
  const listed = draft.columns.flatMap(({ name }) => output.columns.filter((column) => column.name === name));
  const columns = listedOnly && listed.length ? listed : [...new Set([...listed, ...output.columns])];
  const repeated = columns.find(({ name }, at) => columns.findIndex((column) => column.name === name) < at);
  if (repeated)
    throw new UserError(`The output has two columns named ${mention(repeated.name)}. Rename one in the code.`);
  return columns;
}

/** The old table as far as it can be read. A cell that cannot be read counts as NULL. */
function readableCells({ columns, rows }: Draft) {
  const unreadable = new Set<unknown>();
  const readable = columns.flatMap((column, at): Column[] => {
    const type = typeOf(column);
    if (!type) return [];
    const values = rows.map(({ cells }): Value => {
      const value = attempt(() => fromLiteral(cells[at]?.literal ?? null, type));
      if (!(value instanceof UserError)) return value;
      unreadable.add(cells[at]);
      return null;
    });
    return [{ name: column.name, type, values }];
  });
  return { table: { columns: readable, rowCount: rows.length }, unreadable };
}
