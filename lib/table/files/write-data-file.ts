import { fieldsOf, rowsOf, type Table } from "../table";
import { printValue, toLiteral } from "../value-text";
import type { Format } from "./formats";
import { writeParquet } from "./parquet/write";
import { type Dialect, textLayout } from "./text/print";
import { writeXlsx } from "./xlsx/write";

const FOR_SPREADSHEET: Dialect = { isMarked: true, guardsText: true, lineBreak: "\r\n" };

/**
 * A file that `readDataFile` reads back as the same table, given its types. With `forSpreadsheet`, text in a CSV or TSV
 * file stays text in Excel and Sheets, at the price of marks that other programs would take for part of it.
 */
export function writeDataFile(table: Table, format: Format, { forSpreadsheet = false } = {}): Uint8Array {
  if (format === "parquet") return writeParquet(table);
  if (format === "xlsx") return writeXlsx(table);
  if (format === "show") return new TextEncoder().encode(printShow(table));
  const fields = fieldsOf(table);
  const rows = rowsOf(table).map((row) => fields.map(({ type }, at) => toLiteral(row[at] ?? null, type)));
  const dialect = forSpreadsheet && (format === "csv" || format === "tsv") ? FOR_SPREADSHEET : {};
  const { head, row, between, tail } = textLayout(format, fields, dialect);
  return new TextEncoder().encode(head + rows.map(row).join(between) + tail);
}

/** In the frame of Spark's `show()`. It is for reading: the frame cannot keep line breaks or spaces around a cell. */
function printShow({ columns, rowCount }: Table): string {
  const padded = columns.map(({ name, type, values }) => {
    const texts = [name, ...values.map((value) => (value === null ? "NULL" : printValue(value, type)))];
    const lines = texts.map((text) => text.replaceAll("\n", "\\n").replaceAll("\r", "\\r"));
    const width = lines.reduce((most, { length }) => Math.max(most, length), 3);
    return lines.map((text) => text.padEnd(width));
  });
  const border = `+${padded.map(([name = ""]) => "-".repeat(name.length)).join("+")}+\n`;
  const [header, ...rows] = Array.from(
    { length: rowCount + 1 },
    (_, at) => `|${padded.map((texts) => texts[at]).join("|")}|\n`,
  );
  return border + header + border + rows.join("") + border;
}
