import { UserError } from "@/lib/problem/user-error";
import { type Field, printType } from "@/lib/table/data-type";
import type { Literal } from "@/lib/table/literal";
import { parseType } from "@/lib/table/parse-type";
import type { Table } from "@/lib/table/table";
import { mention } from "@/lib/table/text";
import { fromLiteral, isNested } from "@/lib/table/value-text";
import { wrongLength } from "../table-keys";
import { NO_REMARKS } from "../yaml/comments";
import { type CaseFile, type Edited, openCase, type TablePath } from "./case-file";
import { cellOf, type Draft, EMPTY_DRAFT, hasRemarks } from "./draft";
import { writeToNewFile } from "./file-table";
import { inlineTable, openTable } from "./stored-table";

/** Gives the table other columns and rows. A data file that it had is left as it is. */
export function replaceTable(
  file: CaseFile,
  table: TablePath,
  fields: readonly Field[],
  rows: readonly (readonly Literal[])[],
): Edited {
  const document = openCase(file);
  if (document.entry(table)) document.set(table, { inline: "" });
  // A CSV file holds a list as text, which the case would have to quote.
  const cellIn = ({ type }: Field, literal: Literal) =>
    isNested(type) && literal?.kind === "scalar" ? cellOf(literal.text, type) : { literal };
  return inlineTable(document, table, EMPTY_DRAFT, file).write({
    columns: fields.map(({ name, type }) => ({ ...NO_REMARKS, name, type: printType(type) })),
    rows: rows.map((row) => ({ ...NO_REMARKS, cells: fields.map((field, at) => cellIn(field, row[at] ?? null)) })),
    below: [],
  });
}

/** Moves the rows out of the case, or copies those of a file that cannot be edited. */
export function moveToFile(file: CaseFile, table: TablePath, sparePath: string): Edited {
  const document = openCase(file);
  const { draft } = openTable(document, table, file);
  if (hasRemarks(draft))
    throw new UserError("A data file cannot hold the rows' notes and comments. Remove them first.");
  refuseUnevenRows(draft);
  return writeToNewFile(document, table, draft, sparePath);
}

/** Throws a `UserError` for the first cell that its type cannot read. */
export function tableValues(file: CaseFile, table: TablePath): Table {
  const { draft } = openTable(openCase(file), table, file);
  refuseUnevenRows(draft);
  const columns = draft.columns.map(({ name, type }): Table["columns"][number] => ({
    name,
    type: parseType(type),
    values: [],
  }));
  draft.rows.forEach(({ cells }, row) => {
    for (const [at, { name, type, values }] of columns.entries()) {
      try {
        values.push(fromLiteral(cells[at]?.literal ?? null, type));
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        throw new UserError(`Row ${row + 1}, column ${mention(name)}: ${error.message}`);
      }
    }
  });
  return { columns, rowCount: draft.rows.length };
}

function refuseUnevenRows({ columns, rows }: Draft): void {
  for (const [row, { cells }] of rows.entries()) {
    if (cells.length !== columns.length) throw new UserError(`Row ${row + 1}: ${wrongLength(cells.length, columns)}`);
  }
}
