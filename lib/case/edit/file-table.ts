import { attempt, UserError } from "@/lib/problem/user-error";
import { type Field, printType, STRING } from "@/lib/table/data-type";
import { type DataCells, readDataCells } from "@/lib/table/files/data-file";
import { literalOf } from "@/lib/table/files/records";
import { hasByteOrderMark } from "@/lib/table/files/text/decode";
import { printText, type TextFormat } from "@/lib/table/files/text/print";
import { mention } from "@/lib/table/text";
import { dataPath, type ReadFile, readData } from "../data-path";
import { readAnswers, type TableKeys } from "../read-table";
import { readText } from "../read-values";
import { NO_REMARKS } from "../yaml/comments";
import type { YamlDocument } from "../yaml/document";
import type { Entry } from "../yaml/node";
import type { Edited, TablePath } from "./case-file";
import { type Draft, type DraftColumn, sameColumns, typeOf } from "./draft";
import { draftColumns, writeColumns } from "./inline-table";
import type { StoredTable } from "./stored-table";

const CARRIAGE_RETURN = 13;

/** A table in a data file. An edit writes the whole file anew, with its separator, line breaks and byte order mark. */
export function fileTable(document: YamlDocument, table: TablePath, keys: TableKeys, readFile: ReadFile): StoredTable {
  const { source } = document;
  const file = dataPath(source.file, readText(source, keys.file as Entry));
  const bytes = readData(file, readFile);
  const declared = draftColumns(source, keys.columns);
  const options = { declared: declared.map(fieldOf), answers: readAnswers(source, keys) };
  const content = readDataCells(file, bytes, options);
  const readOnly = whyReadOnly(file, content);

  const columnsOf = ({ columns }: DataCells) =>
    columns.map(
      ({ name, type }) =>
        declared.find((column) => column.name === name) ?? { ...NO_REMARKS, name, type: printType(type) },
    );
  const rows = Array.from({ length: content.rowCount }, (_, row) => ({
    ...NO_REMARKS,
    cells: content.columns.map(({ cells }) => ({ literal: literalOf(cells[row] ?? null) })),
    line: content.lines[row] ?? null,
  }));

  function write(changed: Draft): Edited {
    if (readOnly) throw new UserError(readOnly);
    if (changed.rows.some(({ comment }) => comment !== null)) {
      throw new UserError(`${mention(file)} cannot hold notes. Put the note in the case's description.`);
    }
    const literals = changed.rows.map(({ cells }) => cells.map(({ literal }) => literal));
    const text = printText(content.format as TextFormat, changed.columns.map(fieldOf), literals, {
      delimiter: content.columns.length > 1 ? content.delimiter : undefined,
      lineBreak: bytes.includes(CARRIAGE_RETURN) ? "\r\n" : "\n",
      isMarked: hasByteOrderMark(bytes),
      padsDecimals: content.delimiter === ";" || options.answers.decimal === "comma",
    });

    // The types are declared as soon as the file alone would no longer give the ones that the user sees.
    const written = attempt(() => readDataCells(file, text, options));
    if (written instanceof UserError || !sameColumns(columnsOf(written), changed.columns)) {
      writeColumns(document, table, changed.columns);
    }
    return { text: document.text, dataFile: { path: file, text } };
  }
  return { draft: { columns: columnsOf(content), rows, below: [] }, file, readOnly, write };
}

function whyReadOnly(file: string, { format, notes }: DataCells): string | null {
  const remedy = "Export the table as CSV, and name that file in the case.";
  if (format === "parquet" || format === "xlsx" || format === "show")
    return `${mention(file)} cannot be edited here. ${remedy}`;
  return notes[0] ? `An edit would lose part of ${mention(file)}. ${notes[0].message} ${remedy}` : null;
}

function fieldOf(column: DraftColumn): Field {
  return { name: column.name, type: typeOf(column) ?? STRING };
}
