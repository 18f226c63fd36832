import { SCALAR_NAMES } from "@/lib/spark/types/type";
import type { DataType } from "@/lib/table/data-type";
import { rowsOf, type Table } from "@/lib/table/table";
import { bracketed, indented, pythonComment, pythonString, pythonValue, type Use } from "./python-text";

/** A table as a Python constant: one row a line, each with its note. */
export function tableText(
  constant: string,
  table: Table,
  { notes, isExpected, use }: { notes: readonly (string | null)[]; isExpected: boolean; use: Use },
): string {
  const columns = table.columns.map(({ name, type }) => `${pythonString(name)}: ${pythonString(sparkType(type))}`);
  const rows = rowsOf(table).map((row, at) => {
    const cells = table.columns.map(({ type }, column) => pythonValue(row[column] ?? null, type, use, isExpected));
    const note = notes[at];
    return `(${cells.join(", ")}${cells.length === 1 ? "," : ""}),${note ? `  ${pythonComment(note)}` : ""}`;
  });
  const list = rows.length > 0 ? `[\n${indented(rows.join("\n"))}\n]` : "[]";
  return `${constant} = ${use("Table")}(\n${indented(`${bracketed("{", columns, "}", 5)},\n${list},`)}\n)`;
}

function sparkType(type: DataType): string {
  switch (type.kind) {
    case "decimal":
      return `decimal(${type.precision}, ${type.scale})`;
    case "array":
      return `array<${sparkType(type.element)}>`;
    case "map":
      return `map<${sparkType(type.key)}, ${sparkType(type.value)}>`;
    case "struct":
      return `struct<${type.fields.map(({ name, type }) => `${fieldName(name)}: ${sparkType(type)}`).join(", ")}>`;
    case "timestamp":
      return "timestamp";
    case "duration":
      return "interval day to second";
    default:
      return SCALAR_NAMES[type.kind];
  }
}

function fieldName(name: string): string {
  return /^[A-Za-z_]\w*$/.test(name) ? name : `\`${name.replaceAll("`", "``")}\``;
}
