import { UserError } from "@/lib/problem/user-error";
import type { Table } from "@/lib/table/table";
import { counted } from "@/lib/table/text";
import { type CellAt, type ExplainedRow, type Explanation, plainly } from "./explanation";
import { type Found, show } from "./inquiry";
import { columnOf } from "./match-rows";
import { verdict } from "./verdicts";
import { listInWords } from "./words";

/** A cell that a function returned, given its tables directly. With `isRowByRow`, row n of each is one request. */
export function explainReturned(
  name: string,
  inputs: ReadonlyMap<string, Table>,
  output: Table,
  at: CellAt,
  isRowByRow: boolean,
): Explanation {
  const value = show(findCell(output, at));
  const { row } = at;
  const given = [...inputs].flatMap(([input, { columns, rowCount }]) =>
    isRowByRow
      ? columns.map((column) => `${input}.${column.name} ${show({ column, row })}`)
      : `${counted(rowCount, "row")} of ${input}`,
  );
  const rows = (isRowByRow ? [...inputs.keys()] : []).map(
    (input): ExplainedRow => ({ ...verdict("used"), time: null, value: "", life: null, source: { input, row } }),
  );
  const sentence = `${value} is what ${name} returned${given.length > 0 ? ` for ${listInWords(given, ", ")}` : ""}`;
  return { ...plainly(at.column, value, sentence), rows };
}

/** The output may have changed since the cell was chosen. */
export function findCell(table: Table, { row, column: name }: CellAt): Found {
  const column = columnOf(table, name);
  if (!column || !(row >= 0 && row < table.rowCount))
    throw new UserError("The output no longer has this cell. Select another.");
  return { column, row };
}
