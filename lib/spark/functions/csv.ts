import { cellToValue } from "../csv/cell";
import { csvOptions, lineReader } from "../csv/line";
import { badValue, mismatch } from "../errors";
import { onHost } from "../host/door";
import * as T from "../types/type";
import { define, type Functions, internal, printed } from "./definition";
import { typeToRead } from "./json";
import { constant, exactly, MAP, maybe } from "./parameters";

const PARAMETERS = [exactly(T.STRING), constant(T.STRING), maybe(constant(MAP))] as const;

export const CSV_FUNCTIONS: Functions = {
  from_csv: printed(
    ([text]) => `from_csv(${text})`,
    define(PARAMETERS, (text, schema, given) => {
      const [type, options] = [typeToRead(schema.value), csvOptions(given?.value ?? [])];
      if (type.kind !== "struct")
        throw mismatch('from_csv needs named columns. Write a schema like "id int, name string".');
      const mode = options.mode.toUpperCase();
      if (mode === "DROPMALFORMED") throw mismatch("from_csv cannot drop a row. Use the mode PERMISSIVE or FAILFAST.");
      const cellsOf = lineReader(options);
      const read = onHost(`from_csv${JSON.stringify(options)}`, [text], type, (line: string) => {
        const cells = cellsOf(line);
        const values = type.fields.map((field, at) => {
          const cell = cells[at] ?? null;
          return cell === null ? null : cellToValue(cell, field.type, options);
        });
        if (mode === "FAILFAST" && (cells.length !== values.length || values.includes(undefined)))
          throw badValue(
            `The CSV row ${line.slice(0, 80)} does not fit the schema. Mend it, or use the mode PERMISSIVE.`,
          );
        return values.map((value) => value ?? null);
      });
      return { ...read, nullable: text.nullable };
    }),
  ),
  /** For the reader of files, which cuts the lines itself. */
  csv_cell: internal(
    define(PARAMETERS, (text, schema, given) => {
      const [type, options] = [typeToRead(schema.value), csvOptions(given?.value ?? [])];
      const run = (cell: string) => cellToValue(cell, type, options);
      return { ...onHost(`csv_cell${JSON.stringify(options)}`, [text], type, run), nullable: true };
    }),
  ),
};
