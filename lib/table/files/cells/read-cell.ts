import { attempt, UserError } from "@/lib/problem/user-error";
import type { DataType } from "../../data-type";
import type { Value } from "../../table";
import { fromLiteral, parseValue } from "../../value-text";
import type { Cell } from "../records";

export function readCell(cell: Cell, type: DataType): Value {
  return typeof cell === "string" ? parseValue(cell, type) : fromLiteral(cell, type);
}

export function readsAll(cells: readonly Cell[], type: DataType): boolean {
  const fault = attempt(() => {
    for (const cell of cells) readCell(cell, type);
  });
  return !(fault instanceof UserError);
}
